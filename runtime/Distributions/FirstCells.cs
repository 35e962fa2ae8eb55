namespace SpecializedQmc.Distributions;

/// <summary>
/// The cells from which a density's integral is refined. Its scale is not known, so they widen geometrically away from each
/// landmark: the finite bounds, the peaks that the user names, and 0.
/// </summary>
internal sealed class FirstCells(Density density)
{
    /// <summary>2^(1/16). The samples of a cell's parts then lie under a hundredth of their distance from the landmark apart.</summary>
    private const double Growth = 1.0442737824274138;

    /// <summary>The first cell's width, as a share of the landmark's size or of 1. Refinement finds anything narrower.</summary>
    private const double FirstWidth = 1.0 / (1 << 30);

    /// <summary>Between two landmarks no cell is wider than this share of their distance.</summary>
    private const double WidestShare = 1.0 / 128;

    /// <summary>An infinite side ends after this many cells in a row with a negligible share of the mass so far.</summary>
    private const int EmptyCellsToEnd = 160;
    private const double NegligibleShare = 1e-30;

    /// <summary>A density must have died away by here. A little farther out x² overflows, which would pass for its end.</summary>
    private const double Far = 1e150;
    private const double MostInFarCell = 1e-16;

    private readonly List<double> _edges = [];
    private double _mass;

    /// <summary>The edges of the cells, rising.</summary>
    public double[] Edges(ReadOnlySpan<double> peaks)
    {
        double[] candidates = [density.Low, density.High, Math.Clamp(0, density.Low, density.High), .. peaks];
        double[] landmarks = [.. candidates.Where(double.IsFinite).Distinct().Order()];
        _edges.AddRange(landmarks);
        foreach ((double left, double right) in landmarks.Zip(landmarks.Skip(1)))
        {
            double halfway = left / 2 + right / 2;
            AddBetween(left, halfway);
            AddBetween(right, halfway);
        }

        // The sides take turns, so that an empty one can end as soon as the other has found the mass.
        List<IEnumerator<double>> sides = [];
        if (double.IsInfinity(density.Low))
        {
            sides.Add(TowardsInfinity(landmarks[0], direction: -1));
        }

        if (double.IsInfinity(density.High))
        {
            sides.Add(TowardsInfinity(landmarks[^1], direction: 1));
        }

        while (sides.Count > 0)
        {
            foreach (IEnumerator<double> side in sides.ToArray())
            {
                if (side.MoveNext())
                {
                    _edges.Add(side.Current);
                }
                else
                {
                    sides.Remove(side);
                }
            }
        }

        return [.. _edges.Distinct().Order()];
    }

    private static double FirstDistance(double landmark) => FirstWidth * (landmark == 0 ? 1 : Math.Max(Math.Abs(landmark), 1e-290));

    private void AddBetween(double landmark, double halfway)
    {
        double reach = Math.Abs(halfway - landmark);
        double widest = Math.Max(2 * WidestShare * reach, double.Epsilon);
        double previous = landmark;
        for (double distance = FirstDistance(landmark); distance < reach; distance = Math.Min(distance * Growth, distance + widest))
        {
            double edge = landmark + Math.CopySign(distance, halfway - landmark);
            AddMass(previous, edge);
            _edges.Add(edge);
            previous = edge;
        }

        AddMass(previous, halfway);
        _edges.Add(halfway);
    }

    private IEnumerator<double> TowardsInfinity(double landmark, int direction)
    {
        double previous = landmark;
        double lastMass = 0;
        int emptyCells = 0;
        for (double distance = FirstDistance(landmark); emptyCells < EmptyCellsToEnd; distance *= Growth)
        {
            double edge = landmark + direction * distance;
            if (distance > Far + Math.Abs(landmark) && lastMass > MostInFarCell * _mass)
            {
                throw Density.Fault(
                    $"The density has not died away at x = {previous:G3}, so its integral may be infinite. Give finite bounds.");
            }

            // Far out, where the density has been 0 for a while, its formula may overflow. That is no fault.
            bool isInEmptyStretch = emptyCells > 0 || (_mass == 0 && previous != landmark);
            if (double.IsInfinity(edge) || (isInEmptyStretch && !density.IsDefinedAt(edge)))
            {
                yield break;
            }

            lastMass = AddMass(previous, edge);
            emptyCells = lastMass < NegligibleShare * _mass ? emptyCells + 1 : 0;
            previous = edge;
            yield return edge;
        }
    }

    private double AddMass(double from, double to)
    {
        double mass = density.Integral(Math.Min(from, to), Math.Max(from, to));
        _mass += mass;
        return mass;
    }
}
