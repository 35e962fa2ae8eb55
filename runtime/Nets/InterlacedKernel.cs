using SpecializedQmc.CompilerServices;

namespace SpecializedQmc.Nets;

/// <summary>Interlaces the components of a kernel in base 2 after it has scrambled them, which is Dick's order (2011).</summary>
internal sealed class InterlacedKernel(SequenceKernel components, int order)
    : SequenceKernel(components.Dimensions / order, components.Capacity, isRandomized: true)
{
    private const int PointsAtOnce = 256;

    private readonly Interlacer _interlacer = Interlacer.OfOrder(order);
    private SequenceKernel _components = components;

    internal override bool TakesPassingKeys => true;

    [MethodImpl(AggressiveOptimization | NoInlining)]
    internal override double Coordinate(long index, int dimension, ulong? passingKey)
    {
        ulong numerator = 0;
        for (int place = 0; place < order; place++)
        {
            double component = _components.Coordinate(index, dimension * order + place, passingKey);
            numerator |= _interlacer.Spread(BinarySteps.NumeratorOf(1 + component), place);
        }

        return BinarySteps.OnePlus(numerator) - 1;
    }

    internal override void Point(long index, Span<double> point, ulong? passingKey) => PointByCoordinates(index, point, passingKey);

    internal override void Fill(long start, in Columns columns, ulong? passingKey)
    {
        if (Lanes.Use512)
        {
            Fill<Doubles512>(start, columns, passingKey);
        }
        else
        {
            Fill<Doubles>(start, columns, passingKey);
        }
    }

    private protected override void Prepare() => _components = _components.WithKey(Key);

    [MethodImpl(AggressiveOptimization | NoInlining)]
    private void Fill<T>(long start, in Columns columns, ulong? passingKey)
        where T : struct, IDoubles<T>
    {
        Span<double> scrambled = Lanes.Align(stackalloc double[Rules.MaxInterlacing * PointsAtOnce + Lanes.MaxDoubles]);
        for (int j = columns.First; j < columns.End; j++)
        {
            for (int done = 0; done < columns.Length; done += PointsAtOnce)
            {
                int count = Math.Min(PointsAtOnce, columns.Length - done);
                _components.Fill(start + done, new(scrambled, stride: PointsAtOnce, j * order, (j + 1) * order, count), passingKey);
                Span<double> values = columns.Part(j, done, count);
                for (int i = 0; i < count; i += T.Count)
                {
                    // The low bits of 1 + x are the numerator of x.
                    T onePlus = T.Of(1);
                    for (int place = 0; place < order; place++)
                    {
                        onePlus |= _interlacer.Spread(T.Of(1) + T.Load(scrambled, place * PointsAtOnce + i), place);
                    }

                    (onePlus - T.Of(1)).StoreFirst(values, i, count - i);
                }
            }
        }
    }
}
