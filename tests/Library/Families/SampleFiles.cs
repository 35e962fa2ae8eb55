namespace SpecializedQmc.Tests.Families;

/// <summary>Small files in each format.</summary>
internal static class SampleFiles
{
    /// <summary>The first eight points of Sobol's sequence in three dimensions, but for Joe and Kuo's formats, which go on.</summary>
    public static readonly Dictionary<string, string> Nets = new()
    {
        ["k.txt"] = "# dnet\n2 # base\n3\n3 # k\n4\n8 4 2\n8 12 10\n8 12 6\n",
        ["power.txt"] = "# Sobol\n# dnet\n# Three columns\n2\n3\n8\n64\n"
            + "9223372036854775808 4611686018427387904 2305843009213693952\n"
            + "9223372036854775808 13835058055282163712 11529215046068469760\n"
            + "9223372036854775808 13835058055282163712 6917529027641081857\n",
        ["soboljk.txt"] = "# soboljk\n2 1 0 1\n3 2 1 1 3\n",
        ["joe-kuo.3"] = "d s a m_i\n2 1 0 1\n3 2 1 1 3\n",
        ["latnet-net.txt"] = "# Merit: 1\n# Parameters for a digital net in base 2\n3 # dimensions\n3\n3\n4 2 1\n4 6 5\n4 6 3\n",
        ["latnet-jk.txt"] = "# Parameters for Sobol points, in JK format\n3 # dimensions\n# d a m\n2 1 0 1\n3 2 1 1 3\n",
        ["latnet-jk-k.txt"] = "# Parameters for Sobol points, in JK format\n3\n3\n2 1 0 1\n3 2 1 1 3\n",
        ["shop.col"] = $"1 2 4\n1 3 5\n1 3 {System.Numerics.BigInteger.Pow(2, 159) + 6}\n",
    };

    /// <summary>The vector (1, 3, 5) with eight points.</summary>
    public static readonly Dictionary<string, string> Lattices = new()
    {
        ["lattice.txt"] = "# lattice\n3 # dimensions\n8 # 2^3\n# the vector\n1\n3\n5\n",
        ["latnet-lattice.txt"] = "# Merit: 1\n# Parameters for an embedded lattice rule\n3\n8\n1\n3\n5\n",
        ["lattice-1-2-8.3"] = "1 1\n2 3\n3 5\n",
    };

    public static IEnumerable<(string Name, string Text)> All => Nets.Concat(Lattices).Select(pair => (pair.Key, pair.Value));

    public static QmcSequence Load(string path) =>
        Path.GetFileName(path).Contains("lattice", StringComparison.Ordinal) ? LatticeSequence.Load(path) : DigitalNetSequence.Load(path);

    public static QmcSequence Load(string name, string text)
    {
        using var file = new TemporaryFile(text, name);
        return Load(file.Path);
    }
}
