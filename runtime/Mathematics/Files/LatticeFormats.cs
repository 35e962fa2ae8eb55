using System.Globalization;
using System.Numerics;
using System.Text.RegularExpressions;

namespace SpecializedQmc.Mathematics;

/// <summary>The files of rank-1 lattices.</summary>
internal static class LatticeFormats
{
    private const string Component = "a component of the generating vector";

    /// <summary>LDData's and LatNet Builder's: s, n, and a line for each component.</summary>
    public static LatticeRule WithHeader(RuleText text)
    {
        int dimensions = (int)text.TakeSingle("the number of dimensions", 1, RuleText.MaxMatrices);
        long points = text.TakeSingle("the number of points", 1, LatticeConfiguration.MaxPoints);
        return new([.. text.TakeBody(dimensions).Select(line => (int)line.Single(Component, 1, LargestComponent(points)))], points);
    }

    /// <summary>A name such as Kuo's lattice-32001-1024-1048576.3600 ends with n and s.</summary>
    public static long? PointsInName(string name)
    {
        // A browser may have put " (1)" before the dot.
        const string KuoName = @"lattice-[0-9]+-[0-9]+-([0-9]{1,10})( ?\([0-9]+\))?\.[0-9]+[^/\\]*$";
        Match size = Regex.Match(name, KuoName, RegexOptions.IgnoreCase | RegexOptions.CultureInvariant);
        return size.Success ? long.Parse(size.Groups[1].Value, CultureInfo.InvariantCulture) : null;
    }

    /// <summary>Kuo's: j and z_j on each line.</summary>
    public static LatticeRule TwoColumns(RuleText text, string name)
    {
        long? points = PointsInName(name);
        return new([.. text.TakeRest().Select(ComponentOf)], points);

        int ComponentOf(RuleLine line, int index)
        {
            BigInteger[] numbers = line.Numbers("a dimension and its component", 2);
            return numbers[0] == index + 1
                ? (int)line.Within(numbers[1], Component, 1, LargestComponent(points))
                : throw line.Fault($"Expected dimension {index + 1}, but found {numbers[0]}. List the dimensions in order from 1.");
        }
    }

    /// <summary>A component of n acts as 0 does, and is how a lattice of one point is written.</summary>
    private static long LargestComponent(long? points) => Math.Min(points ?? int.MaxValue, int.MaxValue);
}
