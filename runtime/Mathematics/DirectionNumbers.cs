namespace SpecializedQmc.Mathematics;

/// <summary>
/// Sobol' direction numbers by S. Joe and F. Y. Kuo (new-joe-kuo-6.21201; see THIRD-PARTY-NOTICES.md).
/// A row is a primitive polynomial, as bits, followed by one initial number m_k for each degree.
/// </summary>
internal static class DirectionNumbers
{
    public const int MaxDimensions = 21201;

    private const int PolynomialBits = 19;

    /// <summary>
    /// The rows of the first coordinates. The resource is a stream of bits, lowest first, from coordinate 1
    /// on: the polynomial, then each m_k without its lowest bit, which is always 1, in k − 1 bits.
    /// </summary>
    public static int[][] Rows(int dimensions)
    {
        using Stream stream = typeof(DirectionNumbers).Assembly.GetManifestResourceStream("JoeKuo.bin")!;
        int pending = 0;
        int available = 0;

        int[][] rows = new int[dimensions][];
        rows[0] = [1];
        for (int j = 1; j < dimensions; j++)
        {
            int polynomial = Read(PolynomialBits);
            int[] row = rows[j] = new int[Radix.DigitsWithin(2, polynomial) + 1];
            row[0] = polynomial;
            for (int k = 1; k < row.Length; k++)
            {
                row[k] = 2 * Read(k - 1) + 1;
            }
        }

        return rows;

        int Read(int width)
        {
            for (; available < width; available += 8)
            {
                pending |= stream.ReadByte() << available;
            }

            int value = pending & ((1 << width) - 1);
            pending >>= width;
            available -= width;
            return value;
        }
    }

    /// <summary>The columns of a row's generating matrix, each as a 52-bit numerator.</summary>
    public static ulong[] Columns(int[] row, PointOrder order)
    {
        int degree = row.Length - 1;
        ulong[] columns = new ulong[Radix.BinaryDigits];
        for (int c = 0; c < columns.Length; c++)
        {
            if (degree == 0 || c < degree)
            {
                columns[c] = (ulong)(degree == 0 ? 1 : row[c + 1]) << (Radix.BinaryDigits - 1 - c);
                continue;
            }

            // Sobol's recurrence: v_c = v_(c−d) / 2^d ⊕ Σ a_k·v_(c−k), where the a_k are the polynomial's coefficients.
            columns[c] = columns[c - degree] >> degree;
            for (int k = 1; k <= degree; k++)
            {
                columns[c] ^= columns[c - k] * (ulong)((row[0] >> (degree - k)) & 1);
            }
        }

        if (order == PointOrder.GrayCode)
        {
            // Bit c of the index is in bits c and c − 1 of its Gray code.
            for (int c = columns.Length - 1; c > 0; c--)
            {
                columns[c] ^= columns[c - 1];
            }
        }

        return columns;
    }
}
