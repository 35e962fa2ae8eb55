using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;
using static System.Runtime.CompilerServices.Unsafe;

namespace SpecializedQmc.Simd;

/// <summary>
/// Gives each lane its own row of a table. Loading several neighbouring entries of each row and transposing them takes a
/// quarter of the loads that a gather for each column would.
/// </summary>
internal static class TableRows
{
    /// <summary>In lane i, <c>table[starts[i]]</c>.</summary>
    [MethodImpl(AggressiveInlining)]
    public static T LoadOne<T>(Unchecked<double> table, Unchecked<int> starts)
        where T : struct, IArithmetic<T> => T.Count switch
        {
            1 => T.Load(table, starts[0]),
            2 => BitCast<Vector128<double>, T>(TwoEntries(table, starts)),
            4 => BitCast<Vector256<double>, T>(FourEntries(table, starts)),
            _ => BitCast<Vector512<double>, T>(Gathering.Join(FourEntries(table, starts), FourEntries(table, starts + 4))),
        };

    /// <summary>In lane i, the four entries from <c>table[starts[i]]</c> on.</summary>
    [MethodImpl(AggressiveInlining)]
    public static void LoadFour<T>(Unchecked<double> table, Unchecked<int> starts, out T first, out T second, out T third, out T fourth)
        where T : struct, IArithmetic<T>
    {
        if (T.Count == Vector512<double>.Count)
        {
            const byte EvenQuarters = 0x88;
            const byte OddQuarters = 0xDD;
            Vector512<double> rows02 = TwoRowsOfFour(table, starts[0], starts[2]);
            Vector512<double> rows13 = TwoRowsOfFour(table, starts[1], starts[3]);
            Vector512<double> rows46 = TwoRowsOfFour(table, starts[4], starts[6]);
            Vector512<double> rows57 = TwoRowsOfFour(table, starts[5], starts[7]);
            Vector512<double> earlyEven = Avx512F.UnpackLow(rows02, rows13);
            Vector512<double> earlyOdd = Avx512F.UnpackHigh(rows02, rows13);
            Vector512<double> lateEven = Avx512F.UnpackLow(rows46, rows57);
            Vector512<double> lateOdd = Avx512F.UnpackHigh(rows46, rows57);
            first = BitCast<Vector512<double>, T>(Avx512F.Shuffle4x128(earlyEven, lateEven, EvenQuarters));
            second = BitCast<Vector512<double>, T>(Avx512F.Shuffle4x128(earlyOdd, lateOdd, EvenQuarters));
            third = BitCast<Vector512<double>, T>(Avx512F.Shuffle4x128(earlyEven, lateEven, OddQuarters));
            fourth = BitCast<Vector512<double>, T>(Avx512F.Shuffle4x128(earlyOdd, lateOdd, OddQuarters));
        }
        else
        {
            LoadTwo(table, starts, out first, out second);
            LoadTwo(table + 2, starts, out third, out fourth);
        }
    }

    [MethodImpl(AggressiveInlining)]
    private static void LoadTwo<T>(Unchecked<double> table, Unchecked<int> starts, out T first, out T second)
        where T : struct, IArithmetic<T>
    {
        if (T.Count == 1)
        {
            first = T.Load(table, starts[0]);
            second = T.Load(table, starts[0] + 1);
        }
        else if (T.Count == Vector128<double>.Count)
        {
            Vector128<double> row0 = table.Read<Vector128<double>>(starts[0]);
            Vector128<double> row1 = table.Read<Vector128<double>>(starts[1]);
            first = BitCast<Vector128<double>, T>(Transposition.FirstOfEach(row0, row1));
            second = BitCast<Vector128<double>, T>(Transposition.SecondOfEach(row0, row1));
        }
        else
        {
            Vector256<double> rows02 = TwoRowsOfTwo(table, starts[0], starts[2]);
            Vector256<double> rows13 = TwoRowsOfTwo(table, starts[1], starts[3]);
            first = BitCast<Vector256<double>, T>(Avx.UnpackLow(rows02, rows13));
            second = BitCast<Vector256<double>, T>(Avx.UnpackHigh(rows02, rows13));
        }
    }

    [MethodImpl(AggressiveInlining)]
    private static Vector128<double> TwoEntries(Unchecked<double> table, Unchecked<int> starts) =>
        Vector128.Create(table[starts[0]], table[starts[1]]);

    [MethodImpl(AggressiveInlining)]
    private static Vector256<double> FourEntries(Unchecked<double> table, Unchecked<int> starts) =>
        Gathering.Join(TwoEntries(table, starts), TwoEntries(table, starts + 2));

    [MethodImpl(AggressiveInlining)]
    private static Vector512<double> TwoRowsOfFour(Unchecked<double> table, int lower, int upper) =>
        Gathering.Join(table.Read<Vector256<double>>(lower), table.Read<Vector256<double>>(upper));

    [MethodImpl(AggressiveInlining)]
    private static Vector256<double> TwoRowsOfTwo(Unchecked<double> table, int lower, int upper) =>
        Gathering.Join(table.Read<Vector128<double>>(lower), table.Read<Vector128<double>>(upper));
}
