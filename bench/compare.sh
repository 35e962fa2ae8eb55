#!/usr/bin/env bash
# Prints the table of ratios with QuantLib, Boost, GSL and SciPy in it.
# Needs these Debian packages: g++ libquantlib0-dev libboost-dev libgsl-dev python3-scipy
#
#   bench/compare.sh [--all-widths] [--only REGEX]
set -euo pipefail
cd "$(dirname "$0")"
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

settings=("")
if [ "${1:-}" = --all-widths ]; then
    settings+=(DOTNET_PreferredVectorBitWidth=512 DOTNET_EnableAVX512=0 DOTNET_EnableAVX2=0)
    shift
fi

dotnet build -c Release --verbosity quiet >&2
g++ -std=c++17 -O3 -march=native peers/peers.cpp -o "$work/peers" -lQuantLib -lgsl -lgslcblas
"$work/peers" > "$work/peers.tsv"
/usr/bin/python3 peers/scipy_peers.py >> "$work/peers.tsv"
for setting in "${settings[@]}"; do
    printf '\nSetting: %s\n' "${setting:-default}"
    env ${setting:+"$setting"} dotnet run -c Release --no-build -- --peers "$work/peers.tsv" "$@"
done
