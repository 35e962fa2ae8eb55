#!/usr/bin/env bash
# Prints the table of ratios with more contenders in it.
#
#   bench/compare.sh [--all-widths] [--no-peers] [--release COMMIT] [--only REGEX]
#
# The peers are QuantLib, Boost, GSL and SciPy, and need these Debian packages:
# g++ libquantlib0-dev libboost-dev libgsl-dev python3-scipy
set -euo pipefail
cd "$(dirname "$0")"
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

settings=("")
with_peers=true
release=
arguments=()
while [ $# -gt 0 ]; do
    case $1 in
        --all-widths) settings+=(DOTNET_PreferredVectorBitWidth=512 DOTNET_EnableAVX512=0 DOTNET_EnableAVX2=0) ;;
        --no-peers) with_peers=false ;;
        --release) release=${2:?--release needs a commit} && shift ;;
        *) arguments+=("$1") ;;
    esac
    shift
done

dotnet build -c Release --verbosity quiet >&2

# Today's benchmark is built inside the release, so both run the same rows.
if [ -n "$release" ]; then
    git -C .. archive "$release" | tar -x -C "$work" --exclude=bench
    mkdir "$work/bench"
    cp ./*.cs ./*.csproj "$work/bench"
    dotnet build "$work/bench" -c Release --verbosity quiet >&2
    arguments+=(--release "$work/bench/bin/Release/net10.0/SpecializedQmc.Bench.dll")
fi

if $with_peers; then
    g++ -std=c++17 -O3 -march=native peers/peers.cpp -o "$work/peers" -lQuantLib -lgsl -lgslcblas
    "$work/peers" > "$work/peers.tsv"
    g++ -std=c++17 -O3 -march=native peers/asian.cpp -o "$work/asian" -lQuantLib
    "$work/asian" >> "$work/peers.tsv"
    /usr/bin/python3 peers/scipy_peers.py >> "$work/peers.tsv"
    arguments+=(--peers "$work/peers.tsv")
fi

for setting in "${settings[@]}"; do
    printf '\nSetting: %s\n' "${setting:-default}"
    env ${setting:+"$setting"} dotnet run -c Release --no-build -- "${arguments[@]}"
done
