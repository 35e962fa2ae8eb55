using Microsoft.CodeAnalysis;

namespace SpecializedQmc.Generators.Parsing;

/// <summary>The attributes that configure a kernel, by their names without the suffix.</summary>
internal enum Family
{
    Halton,
    Faure,
    Sobol,
    CbEvaluator,
}

internal sealed record ParseResult<TClass>(TClass? Class, Diagnostic? Diagnostic)
    where TClass : class;

/// <summary>All that the emitted text depends on. It compares by value and holds no Roslyn object.</summary>
/// <param name="Type">The user's class.</param>
/// <param name="Arguments">What its attribute asks for.</param>
/// <param name="RuntimeAlias">The extern alias that the runtime's types need, or null if they are global.</param>
internal sealed record AnnotatedClass(TypeShape Type, Arguments Arguments, string? RuntimeAlias)
{
    /// <summary>The runtime's root namespace, as emitted code must name it.</summary>
    public string Runtime => $"{RuntimeAlias ?? "global"}::SpecializedQmc";
}

/// <param name="Namespace">Null in the global namespace.</param>
/// <param name="Parents">The declarations that enclose the class, outermost first.</param>
/// <param name="Name">The identifier, escaped.</param>
/// <param name="FullName">The name from <c>global::</c>.</param>
/// <param name="HintName">The name of the emitted file.</param>
internal sealed record TypeShape(string? Namespace, EquatableArray<string> Parents, string Name, string FullName, string HintName)
{
    /// <summary>The headers of the namespace and the types round the class.</summary>
    public IEnumerable<string> Enclosing => Namespace is null ? Parents.Items : [$"namespace {Namespace}", .. Parents.Items];
}

/// <summary>The arguments of any of the attributes. Those that one lacks keep their defaults.</summary>
internal sealed record Arguments(Family Family, int Dimensions)
{
    public HaltonPermutation Permutation { get; init; }

    public FaureFactors Factors { get; init; }

    public PointOrder Order { get; init; }

    public Randomization Randomization { get; init; }

    public int? Base { get; init; }

    public int ProjectionSize { get; init; }

    public int? Window { get; init; }

    public EquatableArray<int>? Bases { get; init; }

    public EquatableArray<int>? Multipliers { get; init; }

    public EquatableArray<int>? Permutations { get; init; }

    public EquatableArray<int>? Matrices { get; init; }

    public HaltonConfiguration AsHalton() =>
        new(Dimensions, Permutation, Randomization, Bases?.Items, Multipliers?.Items, Permutations?.Items);

    public FaureConfiguration AsFaure() => new(Dimensions, Factors, Order, Randomization, Base, Multipliers?.Items, Matrices?.Items);

    public CbConfiguration AsEvaluator() => new(Dimensions, Base, ProjectionSize, Window, Bases?.Items);
}
