namespace SpecializedQmc.Tests.Judges;

/// <summary>The randomizations as docs/seeded-output.md defines them, with no shortcut: every digit goes through its own permutation.</summary>
internal sealed class SeededJudge(ulong key, int coordinate, int b, int m)
{
    private const ulong Golden = 0x9E3779B97F4A7C15;

    private ulong _state = Derive(key, 2 * (ulong)coordinate);

    public static ulong Key(long seed) => Mix((ulong)seed + Golden);

    public static ulong ReplicateKey(ulong key, int replicate) => Derive(key, 2 * (ulong)replicate + 1);

    public int[] Apply(Randomization randomization, int[] y) => randomization switch
    {
        Randomization.None => y,
        Randomization.DigitPermutation when b > 2 => [.. y.Select(digit => b <= 256 ? Shuffle(b)[digit] : Feistel(b, digit, Word()))],
        Randomization.DigitalShift or Randomization.DigitPermutation => [.. RandomDigits().Zip(y, (e, digit) => (digit + e) % b)],
        Randomization.LinearScramble => Linear(y),
        _ => b == 2 ? NestedBinary(y) : Nested(y),
    };

    public int[] MonteCarlo(long index) => Bits(Mix(Mix((ulong)index * Golden + Next()) ^ Next()));

    public long LatticeShift(long denominator) => (long)((UInt128)Next() * (ulong)denominator >> 64);

    /// <summary>The stratum of a point in a Latin hypercube, and the 52 bits of its place there.</summary>
    public (long Stratum, int[] Place) Hypercube(long index, int n)
    {
        int[] place = MonteCarlo(index);
        return (((long)Feistel(n, (int)index, Word()) + Below(n)) % n, place);
    }

    private static ulong Mix(ulong x)
    {
        x = (x ^ x >> 30) * 0xBF58476D1CE4E5B9;
        x = (x ^ x >> 27) * 0x94D049BB133111EB;
        return x ^ x >> 31;
    }

    private static ulong Derive(ulong key, ulong label) => Mix(key ^ Mix((label + 1) * Golden));

    private static int[] Bits(ulong draw) => [.. Enumerable.Range(0, 52).Select(r => (int)(draw >> (63 - r) & 1))];

    private static uint Fold(uint x, int shift) => x ^ x >> shift;

    private static uint Round(uint x, uint k) => Fold((x ^ k) * 0x7FEB352D, 15) * 0x846CA68B;

    private static uint Hash(uint prefix, uint k1, uint k2) => Round(Fold((prefix ^ k1) * 0xED5AD4BB, 16), k2);

    private static int Take(ref uint u, int n)
    {
        uint product = u * (uint)n;
        u = product & 0xFFFFFF;
        return (int)(product >> 24);
    }

    private static int Feistel(int n, int x, uint key)
    {
        int p = Math.Max(int.Log2(Math.Max(n, 256)) / 2, int.Log2(n) - 14);
        uint range = (uint)((Math.Max(n, 256) - 1) >> p) + 1;
        int w = Enumerable.Range(1, 20).Last(bits => (long)range << bits <= 1L << 32);
        (uint high, uint low, uint k) = ((uint)x >> p, (uint)x % (1u << p), key);
        for (int i = 0; i < 4; i++)
        {
            k = k * 0x9E3779B1 + 0x7F4A7C15;
            high = (high + ((Round(low, k) >> (32 - w)) * range >> w)) % range;
            low ^= Round(high + 32768, k) >> (32 - p);
        }

        x = (int)(high << p | low);
        return x < n ? x : Feistel(n, x, key);
    }

    private ulong Next() => Mix(_state += Golden);

    private uint Word() => (uint)(Next() >> 32);

    private uint[] Words(int count) => [.. Enumerable.Range(0, count).Select(_ => Word())];

    private int Below(int n) => (int)((UInt128)Next() * (uint)n >> 64);

    private int[] RandomDigits() => b == 2 ? Bits(Next()) : [.. Enumerable.Range(0, m).Select(_ => Below(b))];

    private int Within(long limit) => Enumerable.Range(1, 40).First(k => Judge.Power(b, k) > limit) - 1;

    private int[] Shuffle(int n)
    {
        int[] table = [.. Enumerable.Range(0, n)];
        for (int i = 0; i < n; i++)
        {
            int j = Below(i + 1);
            (table[i], table[j]) = (table[j], table[i]);
        }

        return table;
    }

    private int[] Linear(int[] y)
    {
        int[] z = RandomDigits();
        for (int c = 0; c < m; c++)
        {
            int[] bits = b == 2 ? Bits(Next()) : null;
            for (int r = c; r < m; r++)
            {
                long entry = b == 2 ? r == c ? 1 : bits[r] : r == c ? 1 + Below(b - 1) : Below(b);
                z[r] = (int)((z[r] + entry * y[c]) % b);
            }
        }

        return z;
    }

    private int[] Nested(int[] y)
    {
        (int g, int exact) = (Within(1 << 26), Within(1L << 32));
        uint k = Word();
        uint[] chunkKeys = Words((m + g - 1) / g);
        ulong[] draws = [.. y.Select(_ => Next())];
        int[] table = b is > 7 and <= 256 ? Shuffle(b - 1) : null;
        int[] z = new int[m];
        uint prefix = 0;
        for (int r = 0; r < m; r++)
        {
            uint fraction = Hash(prefix, k, chunkKeys[r / g]) * (uint)Judge.Power(b, r % g);
            z[r] = ((int)((ulong)fraction * (uint)b >> 32) + (y[r] == 0 ? 0 : Rho(y[r], Hash(prefix, k, (uint)(draws[r] >> 32)), table))) % b;
            prefix += (uint)y[r] * (r < exact ? (uint)Judge.Power(b, exact - 1 - r) : (uint)draws[r] | 1);
        }

        return z;
    }

    private int Rho(int y, uint hash, int[] table)
    {
        (int n, uint u) = (b - 1, hash >> 8);
        if (b > 256)
        {
            return 1 + Feistel(n, y - 1, hash);
        }

        if (b <= 7)
        {
            for (int k = 2; k <= n; k++)
            {
                int other = 1 + Take(ref u, k);
                y = y == k ? other : y == other ? k : y;
            }

            return y;
        }

        (int k3, int k2, int k1) = (Take(ref u, n), Take(ref u, n), Take(ref u, n));
        int x = (table[(table[(y - 1 + k1) % n] + k2) % n] + k3) % n;
        return Judge.IsPrime(b) ? PowerModulo(Enumerable.Range(2, b).First(root => Enumerable.Range(1, n - 1).All(e => PowerModulo(root, e) != 1)), x) : x + 1;

        int PowerModulo(int root, int exponent) => (int)System.Numerics.BigInteger.ModPow(root, exponent, b);
    }

    private int[] NestedBinary(int[] y)
    {
        (uint k, uint weight, uint[] chunkKeys, uint[] subtreeKeys) = (Word(), Word() | 1, Words(2), Words(9));
        ulong[] root = [Next(), Next(), Next(), Next()];
        return [.. y.Select((digit, r) => digit ^ Flip(r))];

        int Number(int from, int to) => y[from..to].Aggregate(0, (sum, digit) => 2 * sum + digit);

        int Flip(int r)
        {
            if (r < 8)
            {
                int node = (1 << r) + Number(0, r);
                return (int)(root[node / 64] >> (node % 64) & 1);
            }

            (int subtree, int level) = Math.DivRem(r - 8, 5);
            uint prefix = Enumerable.Range(0, r - level).Aggregate(0u, (sum, i) => sum + (uint)y[i] * (i < 28 ? 1u << (27 - i) : weight << (55 - i)));
            uint flip = Fold(Hash(prefix, k, chunkKeys[r / 28]), 16) >> (31 - r % 28);
            int path = Number(r - level, r);
            return (int)(path == 0 ? flip : flip ^ Fold(Hash(prefix, k, subtreeKeys[subtree]), 16) >> (new[] { 0, 1, 5, 13 }[level - 1] + path - 1)) & 1;
        }
    }
}
