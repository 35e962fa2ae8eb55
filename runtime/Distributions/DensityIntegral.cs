using SpecializedQmc.Numerics;
using SpecializedQmc.Special;
using SpecializedQmc.Transforms;

namespace SpecializedQmc.Distributions;

/// <summary>The CDF of a density with any constant factor, by adaptive quadrature. Each tail is added up from its own end.</summary>
internal sealed class DensityIntegral
{
    /// <summary>The error allowed in one cell, as a share of the whole mass.</summary>
    private const double Tolerance = 1e-16;

    /// <summary>And as a share of the tail that the cell is in. Not every formula is that accurate, so this is only tried.</summary>
    private const double TailTolerance = 1e-12;
    private const int MostCutsForTails = 1 << 12;

    private const int MostCells = 1 << 18;

    /// <summary>Where a cell is cut. In the very middle, the errors of two equal jumps could cancel and pass unseen.</summary>
    private const double OffCentre = 0.45;

    // Within these, no sum overflows and no tail that matters underflows.
    private const double LeastTotal = 1e-280;
    private const double GreatestTotal = 1e300;

    /// <summary>The most of the mass that may lie between a pole and the double next to it, where it cannot be sampled.</summary>
    private const double MostAtPole = 1e-14;

    private readonly Density _density;
    private readonly double[] _edges;

    // The mass below each edge, and above it.
    private readonly double[] _below;
    private readonly double[] _above;

    /// <param name="density">The density.</param>
    /// <param name="peaks">Places within its bounds where it may have a narrow peak.</param>
    public DensityIntegral(Density density, ReadOnlySpan<double> peaks)
    {
        _density = density;
        double[] firstEdges = new FirstCells(density).Edges(peaks);
        List<Cell> cells = [.. firstEdges.Zip(firstEdges.Skip(1), Measure)];
        int before;
        do
        {
            before = cells.Count;
            cells = Refine(cells, triesTails: cells.Count - firstEdges.Length < MostCutsForTails);
        }
        while (cells.Count > before);

        // The error was judged by comparing each cell with its two parts, which are far more accurate than that.
        double[] masses = [.. cells.SelectMany(cell => (double[])[cell.LeftMass, cell.RightMass])];
        _edges = [.. cells.SelectMany(cell => (double[])[cell.Start, cell.Cut]), cells[^1].End];
        _below = RunningSums(masses);
        _above = [.. RunningSums(masses.Reverse()).Reverse()];
        CheckPole(density.Low, Math.BitIncrement(density.Low));
        CheckPole(density.High, Math.BitDecrement(density.High));
    }

    private double Total => _below[^1];

    public Tails At(double x)
    {
        if (x <= _edges[0] || x >= _edges[^1])
        {
            return Tails.FromLower(x <= _edges[0] ? 0 : 1);
        }

        int found = Array.BinarySearch(_edges, x);
        int cell = found >= 0 ? found : ~found - 1;
        return _below[cell] < _above[cell + 1]
            ? Tails.FromLower((_below[cell] + _density.Integral(_edges[cell], x)) / Total)
            : Tails.FromUpper((_above[cell + 1] + _density.Integral(x, _edges[cell + 1])) / Total);
    }

    /// <summary>0, then the sum up to each term.</summary>
    private static double[] RunningSums(IEnumerable<double> terms)
    {
        List<double> sums = [0];
        DoubleDouble sum = 0;
        foreach (double term in terms)
        {
            sum += term;
            sums.Add(sum.High);
        }

        return [.. sums];
    }

    private static void CheckTotal(double total)
    {
        if (total < LeastTotal)
        {
            throw Density.Fault($"The density is 0 or tiny wherever it was sampled. Name a place on its peak in peaks, or scale it up.");
        }

        if (!(total <= GreatestTotal))
        {
            throw Density.Fault($"The density's integral passes {GreatestTotal}. Scale it down, or give finite bounds.");
        }
    }

    /// <summary>Cuts each cell whose error is too large.</summary>
    private List<Cell> Refine(List<Cell> cells, bool triesTails)
    {
        _density.CheckSign();
        double[] below = RunningSums(cells.Select(cell => cell.Mass));
        double total = below[^1];
        CheckTotal(total);
        List<Cell> refined = new(cells.Count);
        for (int i = 0; i < cells.Count; i++)
        {
            Cell cell = cells[i];
            double tail = Math.Max(Math.Min(below[i + 1], total - below[i]), Probability.Least * total);
            bool missesTail = triesTails && cell.Error > TailTolerance * tail;
            if (cell.Error > Tolerance * total || missesTail)
            {
                refined.Add(Measure(cell.Start, cell.Cut));
                refined.Add(Measure(cell.Cut, cell.End));
            }
            else
            {
                refined.Add(cell);
            }
        }

        return refined.Count <= MostCells
            ? refined
            : throw Density.Fault(
                $"The density is too rough to integrate in {MostCells} cells. Compute it to 12 digits or more, or give its CDF.");
    }

    private Cell Measure(double start, double end)
    {
        double cut = start + (end - start) * OffCentre;
        double left = _density.Integral(start, cut);
        double right = _density.Integral(cut, end);
        double difference = Math.Abs(_density.Integral(start, end) - (left + right));

        // Nodes are rounded to doubles, which moves the integral by up to an ulp times the density's variation. No cutting helps that.
        double atCut = _density.Observe(cut);
        double variation = Math.Abs(atCut - _density.Observe(start)) + Math.Abs(_density.Observe(end) - atCut);
        double size = Math.Max(Math.Abs(start), Math.Abs(end));
        bool canImprove = start < cut && cut < end && difference > variation * (size - Math.BitDecrement(size));
        return new(start, cut, end, left, right, canImprove ? difference : 0);
    }

    private void CheckPole(double bound, double inside)
    {
        if (double.IsFinite(bound) && !_density.IsDefinedAt(bound) && MassBeside() > MostAtPole * Total)
        {
            throw Density.Fault(
                $"The density has a pole at x = {bound} that doubles cannot resolve. Give its CDF, or shift the pole to 0.");
        }

        // Next to 0 a formula may overflow although its pole is mild. If it is not mild, the cells have met that overflow already.
        double MassBeside() => _density.IsDefinedAt(inside) ? _density.At(inside) * Math.Abs(inside - bound) : 0;
    }

    private readonly record struct Cell(double Start, double Cut, double End, double LeftMass, double RightMass, double Error)
    {
        public double Mass => LeftMass + RightMass;
    }
}
