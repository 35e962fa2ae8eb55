using System.ComponentModel;
using System.Numerics;
using System.Runtime.Intrinsics;
using SpecializedQmc.Estimation;
using SpecializedQmc.Lifting;

namespace SpecializedQmc.CompilerServices;

/// <summary>
/// The base of a class marked <c>[Integrand]</c>. Its settings are members, since the user's constructor passes no arguments here.
/// </summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public abstract class LiftedIntegrand : Integrand
{
    private readonly FasterPath _fasterPath = new();

    /// <summary>Reads the number of outputs, which is a constant.</summary>
    protected LiftedIntegrand()
        : base(outputs: 1) => Outputs = LiftedOutputs;

    /// <summary>The attribute's <c>Outputs</c>.</summary>
    protected internal virtual int LiftedOutputs => 1;

    /// <summary>The attribute's <c>Normals</c>.</summary>
    protected internal virtual bool LiftedNormals => false;

    /// <summary>The value of the member that the attribute's <c>Transform</c> names.</summary>
    protected internal virtual PointTransform? LiftedTransform => null;

    /// <summary>Whether the vector forms of <c>EvaluateLifted</c> exist.</summary>
    protected internal virtual bool LiftedToVectors => false;

    /// <summary>Evaluates one point, with the bits that it has in a lane.</summary>
    protected internal abstract void EvaluateLifted(ReadOnlySpan<double> point, Span<double> results);

    /// <summary>Evaluates one point in each lane.</summary>
    protected internal virtual void EvaluateLifted(ReadOnlySpan<Vector<double>> point, Span<Vector<double>> results) =>
        throw new NotSupportedException();

    /// <summary>Evaluates one point in each lane.</summary>
    protected internal virtual void EvaluateLifted(ReadOnlySpan<Vector512<double>> point, Span<Vector512<double>> results) =>
        throw new NotSupportedException();

    internal sealed override IBlockEvaluator CreateEvaluator(int dimensions) => new LiftedEvaluator(this, dimensions, _fasterPath);
}
