using System.Linq.Expressions;
using System.Runtime.CompilerServices;

namespace SpecializedQmc.Tests.Quality;

/// <summary>
/// In TValue and CheckCqe, one thread's finding lowers the bound on |k| of every other's sweep, at any moment.
/// Real threads seldom hit a given moment, so this drives the runtime's internal sweep with a scripted bound.
/// </summary>
public class PruningTests
{
    private const string WholeSet = "SpecializedQmc.Quality.WholeSet, SpecializedQmc";
    private const string PairVisitor = "SpecializedQmc.Quality.PairVisitor, SpecializedQmc";
    private const int Dimensions = 3;
    private const int FirstBound = 5;

    private static readonly PointSet Points = PointSet.From(new MonteCarloSequence(Dimensions, seed: 1), 0, 32);

    [Theory]
    [InlineData(2)]
    [InlineData(-1)]
    public void A_bound_that_falls_at_any_moment_loses_nothing_within_it(int finalBound)
    {
        int readsOfASweep = 0;
        Sweep(() =>
        {
            readsOfASweep++;
            return FirstBound;
        });
        Assert.True(readsOfASweep > 50);

        // Up to |k| = 2 there are at most 4 cells for the 32 points, so every such k has pairs.
        string[] expected = [.. PairJudge.Vectors(Dimensions, 2).Where(k => k.Sum() > 0 && k.Sum() <= finalBound).Select(Name).Order()];
        for (int moment = 0; moment < readsOfASweep; moment++)
        {
            int reads = 0;
            List<int[]> visited = Sweep(() => reads++ < moment ? FirstBound : finalBound);
            Assert.Equal(expected, visited.Where(k => k.Sum() <= finalBound).Select(Name).Order());
        }
    }

    private static string Name(int[] k) => string.Join(',', k);

    private static List<int[]> Sweep(Func<int> bound)
    {
        List<int[]> visited = [];
        Action<ReadOnlySpan<int>, double, long> record = (k, _, _) => visited.Add([.. new int[Dimensions - k.Length], .. k]);
        object visitor = Activator.CreateInstance(Type.GetType(PairVisitor), bound, record);
        Delegate visitorFrom = Expression.Lambda(Expression.Constant(visitor), Expression.Parameter(typeof(int))).Compile();

        object set = NewWholeSet(Points, [2], new() { Threads = 1 }, budget: long.MaxValue);
        set.GetType().GetMethod("VisitAll").Invoke(set, [visitorFrom]);
        return visited;
    }

    [UnsafeAccessor(UnsafeAccessorKind.Constructor)]
    [return: UnsafeAccessorType(WholeSet)]
    private static extern object NewWholeSet(PointSet points, ReadOnlySpan<int> bases, RunOptions options, long budget);
}
