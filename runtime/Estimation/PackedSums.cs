namespace SpecializedQmc.Estimation;

/// <summary>
/// One exact sum for each output, immutable and in a single array: the parts of each sum, then a 0, which no part is.
/// An <see cref="ExactSum"/> for each of millions of outputs and replicates would take four times the memory.
/// </summary>
internal readonly struct PackedSums
{
    /// <summary>Null stands for sums that are all 0.</summary>
    private readonly double[]? _parts;

    private PackedSums(double[] parts) => _parts = parts;

    /// <param name="outputs">The number of sums.</param>
    /// <param name="addTerms">Adds the terms of an output to an empty sum.</param>
    public static PackedSums Of(int outputs, Action<int, ExactSum> addTerms)
    {
        var sum = new ExactSum();
        List<double> parts = new(3 * outputs);
        for (int output = 0; output < outputs; output++)
        {
            sum.Clear();
            addTerms(output, sum);
            parts.AddRange(sum.Parts);
            parts.Add(0);
        }

        return new([.. parts]);
    }

    public PackedSums Plus(PackedSums other, int outputs)
    {
        if (_parts is null || other._parts is null)
        {
            return _parts is null ? other : this;
        }

        Reader first = Read();
        Reader second = other.Read();
        return Of(outputs, (_, sum) =>
        {
            sum.Add(first.Next());
            sum.Add(second.Next());
        });
    }

    /// <summary>Writes each sum over <paramref name="points"/> to <c>means[output][replicate]</c>.</summary>
    public void WriteMeans(long points, double[][] means, int replicate)
    {
        Reader reader = Read();
        var sum = new ExactSum();
        foreach (double[] ofOutput in means)
        {
            sum.Clear();
            sum.Add(reader.Next());
            ofOutput[replicate] = sum.TakeMean(points);
        }
    }

    public Reader Read() => new(_parts);

    /// <summary>Gives the parts of one sum after another.</summary>
    public sealed class Reader(double[]? parts)
    {
        private int _at;

        public ReadOnlySpan<double> Next()
        {
            if (parts is null)
            {
                return [];
            }

            int start = _at;
            while (parts[_at] != 0)
            {
                _at++;
            }

            int end = _at;
            _at++;
            return parts.AsSpan(start..end);
        }
    }
}
