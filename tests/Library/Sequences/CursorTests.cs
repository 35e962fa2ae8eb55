using System.Buffers;
using CsCheck;

namespace SpecializedQmc.Tests.Sequences;

public class CursorTests
{
    private static readonly QmcSequence Sequence = new HaltonSequence(3);

    [Fact]
    public void A_foreach_over_a_moved_cursor_harms_neither_it_nor_later_cursors()
    {
        using (PointCursor cursor = Sequence.Points(0, 1000))
        {
            cursor.MoveNext();
            ReadOnlySpan<double> first = cursor.Current;
            long next = 1;
            foreach (ReadOnlySpan<double> point in cursor)
            {
                Assert.Equal(Sequence.Take(next++, 1), point);
            }

            Assert.Equal(1000, next);
            Assert.Equal(Sequence.Take(0, 1), first);
        }

        using PointCursor a = Sequence.Points(0, 100);
        using PointCursor b = Sequence.Points(5000, 100);
        while (a.MoveNext() && b.MoveNext())
        {
            Assert.Equal([.. Sequence.Take(a.Index, 1), .. Sequence.Take(b.Index, 1)], (double[])[.. a.Current, .. b.Current]);
        }
    }

    [Fact]
    public void Disposing_copies_returns_the_buffer_once()
    {
        PointCursor cursor = Sequence.Points(0, 10);
        cursor.MoveNext();
        PointCursor copy = cursor;
        cursor.Dispose();
        copy.Dispose();
        Assert.NotSame(ArrayPool<double>.Shared.Rent(1024), ArrayPool<double>.Shared.Rent(1024));
    }

    [Fact]
    public void Any_mix_of_copying_moving_and_disposing_leaves_every_cursor_at_its_own_point()
    {
        const int Count = 3000;
        double[] expected = Sequence.Take(0, Count);
        Gen<(int Action, int Steps)> operation = Gen.Select(Gen.Int[0, 5], Gen.Int[1, 500]);
        Gen.Select(Gen.Int[0, 3].Select(i => new[] { 0, 3, 4, 60 }[i]), operation.Array[1, 30]).Seeded(300, drawn =>
        {
            PointCursor a = Sequence.Points(0, Count, new double[drawn.Item1]);
            PointCursor b = a;
            (long atA, long atB) = (-1, -1);
            foreach ((int action, int steps) in drawn.Item2)
            {
                switch (action)
                {
                    case 0 or 1:
                        atA = Move(ref a, atA, steps);
                        break;
                    case 2:
                        atB = Move(ref b, atB, steps);
                        break;
                    case 3:
                        b = a;
                        atB = atA;
                        break;
                    case 4:
                        b.Dispose();
                        atB = Count;
                        break;
                    default:
                        ScribbleOnThePool();
                        break;
                }

                Check(a, atA);
                Check(b, atB);
            }
        });

        static long Move(ref PointCursor cursor, long at, int steps)
        {
            for (int i = 0; i < steps; i++)
            {
                Assert.Equal(++at < Count, cursor.MoveNext());
            }

            return at;
        }

        static void ScribbleOnThePool()
        {
            double[] rented = ArrayPool<double>.Shared.Rent(1024);
            rented.AsSpan(0, 1000).Fill(7);
            ArrayPool<double>.Shared.Return(rented);
        }

        void Check(PointCursor cursor, long at)
        {
            if (at is >= 0 and < Count)
            {
                Assert.Equal(at, cursor.Index);
                Assert.Equal(expected.AsSpan((int)at * 3, 3), cursor.Current);
            }
        }
    }

    [Fact]
    public void A_cursor_that_has_not_moved_can_be_enumerated_again_and_with_indices()
    {
        PointCursor cursor = Sequence.Points(5, 3);
        List<double> seen = [];
        foreach (ReadOnlySpan<double> point in cursor)
        {
            seen.Add(point[1]);
        }

        foreach ((long index, ReadOnlySpan<double> point) in cursor.WithIndex())
        {
            seen.AddRange(index, point[1]);
        }

        double[] values = [.. Enumerable.Range(5, 3).Select(index => Sequence.GetCoordinate(index, 1))];
        Assert.Equal([.. values, 5, values[0], 6, values[1], 7, values[2]], seen);
    }
}
