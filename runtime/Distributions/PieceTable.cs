using System.Numerics;
using SpecializedQmc.Special;

namespace SpecializedQmc.Distributions;

/// <summary>A quantile function made of <see cref="Piece"/>s. A guide table finds the piece of each u, and lanes evaluate them.</summary>
internal readonly struct PieceTable : ILaneFunction
{
    // A piece's row is loaded in three groups: anchor, offset, 1 / mass, start x | width, q0, q1, q2 | q3, q4, q5, q6.
    private const int RowLength = 12;
    private const int SecondGroup = 4;
    private const int ThirdGroup = 8;

    /// <summary>Adding this and taking it off rounds t to a multiple of <see cref="Piece.ShareStep"/>.</summary>
    private const double ToCoarseShare = Piece.ShareStep * Lanes.TwoTo52;

    private readonly GuideTable _guide;
    private readonly double[] _rows;

    public PieceTable(List<Piece> pieces)
    {
        _rows = [.. pieces.SelectMany(RowOf)];
        double[] ends = new double[pieces.Count];
        double highest = 0;
        for (int i = 0; i < ends.Length; i++)
        {
            // Rounding in the CDF must not put the ends out of order.
            highest = Math.Clamp(LastProbability(pieces[i].End.Tails), highest, 1);
            ends[i] = highest;
        }

        ends[^1] = 1;
        _guide = new(ends, RowLength);
    }

    [MethodImpl(AggressiveInlining)]
    public T Of<T>(T probability)
        where T : struct, IArithmetic<T>
    {
        T u = default(ToInside).Of(probability);
        _guide.FindEach(u, out GuideTable.LaneAnswers starts);
        return Evaluate(u, _rows, (ReadOnlySpan<int>)starts);
    }

    /// <summary>The same for at most <see cref="Law.LongestSpan"/> values, with the search as a pass of its own.</summary>
    [MethodImpl(AggressiveOptimization)]
    public void InPasses(ReadOnlySpan<double> uniforms, Span<double> values)
    {
        Span<int> starts = stackalloc int[Law.LongestSpan];
        default(ToInside).Apply(uniforms, values);
        _guide.FindEach(values, starts);
        int done = Lanes.Use512 ? WholeVectors<Doubles512>(values, starts)
            : Vector.IsHardwareAccelerated ? WholeVectors<Doubles>(values, starts)
            : 0;
        WholeVectors<OneDouble>(values[done..], starts[done..]);
    }

    /// <summary>The largest u that does not pass a knot. Near 1, rounding up would hand a whole small tail to the wrong piece.</summary>
    private static double LastProbability(Tails end)
    {
        // In the upper half, Lower is 1 − Upper rounded, and 1 − Lower is exact.
        bool wasRoundedUp = end.Upper < end.Lower && 1 - end.Lower < end.Upper;
        return wasRoundedUp ? Math.BitDecrement(end.Lower) : end.Lower;
    }

    private static double[] RowOf(Piece piece)
    {
        // The piece starts at u = anchor + offset. In the upper half that is 1 less the tail, whose digits a sum would lose.
        Tails start = piece.Start.Tails;
        (double anchor, double offset) = start.Lower < start.Upper ? (0, start.Lower) : (1, -start.Upper);

        // A width that was rounded up could carry a value past the start of the next piece.
        double width = piece.Start.X + piece.Width > piece.End.X ? Math.BitDecrement(piece.Width) : piece.Width;
        return [anchor, offset, 1 / piece.Mass, piece.Start.X, width, .. piece.Bend];
    }

    [MethodImpl(AggressiveInlining)]
    private static T Evaluate<T>(T u, Unchecked<double> rows, Unchecked<int> starts)
        where T : struct, IArithmetic<T>
    {
        TableRows.LoadFour(rows, starts, out T anchor, out T offset, out T perMass, out T startX);
        T t = T.Min(T.Max((u - anchor - offset) * perMass, default), T.Of(1));
        t = t + T.Of(ToCoarseShare) - T.Of(ToCoarseShare);

        // q(t) in pairs of terms (Estrin).
        T square = t * t;
        TableRows.LoadFour(rows + SecondGroup, starts, out T width, out T q0, out T q1, out T q2);
        T lowTerms = q0 + q1 * t + q2 * square;
        TableRows.LoadFour(rows + ThirdGroup, starts, out T q3, out T q4, out T q5, out T q6);
        T highTerms = q3 + q4 * t + (q5 + q6 * t) * square;
        T q = lowTerms + highTerms * (square * t);
        return startX + width * (t + (t - square) * q);
    }

    /// <summary>Turns probabilities into values, and returns how many it has done.</summary>
    [MethodImpl(AggressiveOptimization | NoInlining)]
    private int WholeVectors<T>(Span<double> values, Unchecked<int> starts)
        where T : struct, IArithmetic<T>
    {
        Unchecked<double> rows = _rows;
        int whole = values.Length & -T.Count;
        for (nint i = 0; i < whole; i += T.Count)
        {
            Evaluate(T.Load(values, i), rows, starts + i).Store(values, i);
        }

        return whole;
    }
}
