using System.ComponentModel;
using SpecializedQmc.CompilerServices;
using SpecializedQmc.Quality;
using static System.FormattableString;

namespace SpecializedQmc;

/// <summary>
/// Scores every projection of a point set by its largest C_b(k), and gives the criteria c and c̄ of Faure, Dong and
/// Lemieux. It gives the same results as a class with a <see cref="CbEvaluatorAttribute"/>, and is safe to share.
/// </summary>
public class CbEvaluator
{
    private readonly CbKernel _kernel;

    /// <summary>Creates an evaluator configured at run time.</summary>
    /// <param name="dimensions">The number of coordinates.</param>
    /// <param name="digitBase">The base in which cells are counted. The default is 2.</param>
    /// <param name="projectionSize">The number d of coordinates in a projection.</param>
    /// <param name="window">The most by which the first and last coordinate of a projection may differ. The default is no limit.</param>
    /// <param name="bases">One base per coordinate, instead of <paramref name="digitBase"/>.</param>
    /// <exception cref="ArgumentException">The configuration is wrong; the message says how to mend it.</exception>
    public CbEvaluator(int dimensions, int? digitBase = null, int projectionSize = 2, int? window = null, int[]? bases = null)
        : this(CreateKernel(new(dimensions, digitBase, projectionSize, window, bases)))
    {
    }

    /// <summary>For generated code only.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    protected CbEvaluator(CbKernel kernel)
    {
        ArgumentNullException.ThrowIfNull(kernel);
        _kernel = kernel;
    }

    /// <summary>The number of coordinates that a point set must have.</summary>
    public int Dimensions => _kernel.Configuration.Bases.Length;

    /// <summary>Scores a point set.</summary>
    /// <param name="points">The points.</param>
    /// <param name="maxLevel">The bound on |k|. The default is none.</param>
    /// <param name="definition">Which vectors k count, and how they are averaged.</param>
    /// <param name="options">Threads, progress and cancellation.</param>
    /// <param name="budget">The most steps to take, each one point at one level. The default is a few minutes on one core.</param>
    /// <exception cref="BudgetExceededException">The work is past the budget.</exception>
    public CbCriterion Evaluate(
        PointSet points,
        int? maxLevel = null,
        CbDefinition definition = CbDefinition.Tabulated,
        RunOptions? options = null,
        long budget = 50_000_000_000)
    {
        PointSet.RequirePairs(points);
        Fault.ThrowIfAny(Rules.Defined(definition, nameof(definition)));
        if (points.Dimensions != Dimensions)
        {
            string problem = Invariant($"The points have {points.Dimensions} coordinates, but this evaluator is for {Dimensions}.");
            throw new ArgumentException($"{problem} Use one of the same dimension count.", nameof(points));
        }

        if (maxLevel < 1)
        {
            throw new ArgumentOutOfRangeException(
                nameof(maxLevel), maxLevel, "The bound on |k| leaves no non-zero k. Use 1 or more, or no bound.");
        }

        if (definition == CbDefinition.Written && (maxLevel is null or < 2 || _kernel.Configuration.ProjectionSize < 2))
        {
            throw new ArgumentException(
                "The written definition averages over vectors with two or more non-zero components. "
                    + "Give a maxLevel and a projection size of 2 or more.",
                nameof(definition));
        }

        return new CriterionRun(_kernel, points, maxLevel, definition, options ?? RunOptions.Default, budget).Evaluate();
    }

    private static CbKernel CreateKernel(CbConfiguration configuration)
    {
        Fault.ThrowIfAny(configuration.Validate());
        return new([.. configuration.Bases], configuration.ProjectionSize, configuration.Window);
    }
}
