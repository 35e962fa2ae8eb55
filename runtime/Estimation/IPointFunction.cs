namespace SpecializedQmc;

/// <summary>A function of one point. Implement it on a struct, and the JIT inlines it into the loop over points.</summary>
public interface IPointFunction
{
    /// <summary>The value at a point.</summary>
    double Evaluate(ReadOnlySpan<double> x);
}
