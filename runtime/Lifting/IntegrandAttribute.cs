namespace SpecializedQmc;

/// <summary>
/// Makes a partial class an <see cref="Integrand"/> that runs one point in each vector lane. The class has an ordinary method
/// <c>double Evaluate(ReadOnlySpan&lt;double&gt; u)</c>, or <c>void Evaluate(ReadOnlySpan&lt;double&gt; u, Span&lt;double&gt; results)</c>.
/// </summary>
[AttributeUsage(AttributeTargets.Class, Inherited = false)]
public sealed class IntegrandAttribute : Attribute
{
    /// <summary>The number of results for each point, at most 65,536. With more than one, <c>Evaluate</c> writes them to a span.</summary>
    public int Outputs { get; set; } = 1;

    /// <summary>Whether <c>Evaluate</c> gets independent standard normals in place of uniform coordinates.</summary>
    public bool Normals { get; set; }

    /// <summary>
    /// The name of a field, property or constructor parameter that holds a <see cref="PointTransform"/>. <c>Evaluate</c> gets its
    /// output, such as a <see cref="BrownianPath"/>. A transform that takes normals is given normals.
    /// </summary>
    public string? Transform { get; set; }
}
