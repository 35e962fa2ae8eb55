using SpecializedQmc.Generators.Lifting;

namespace SpecializedQmc.Generators.Parsing;

/// <summary>All that the files of an <c>[Integrand]</c> depend on. It compares by value and holds no Roslyn object.</summary>
/// <param name="Type">The user's class.</param>
/// <param name="RuntimeAlias">The extern alias that the runtime's types need, or null if they are global.</param>
/// <param name="Arguments">What its attribute asks for.</param>
/// <param name="ReturnsValue">Whether Evaluate returns its one result, and does not write results to a span.</param>
/// <param name="Code">Null if the class runs as scalar code.</param>
internal sealed record AnnotatedIntegrand(
    TypeShape Type, string? RuntimeAlias, IntegrandArguments Arguments, bool ReturnsValue, LiftedCode? Code)
{
    /// <summary>The runtime's root namespace, as emitted code must name it.</summary>
    public string Runtime => $"{RuntimeAlias ?? "global"}::SpecializedQmc";
}

internal sealed record IntegrandArguments(int Outputs, bool Normals, string? Transform);

/// <param name="Words">The aliases that the lines use.</param>
/// <param name="VectorMethod">The name of Evaluate in lanes.</param>
/// <param name="ScalarMethod">The name of the method that gives one point the same bits.</param>
/// <param name="Parts">The code, by the part of the class that it came from.</param>
internal sealed record LiftedCode(Vocabulary Words, string VectorMethod, string ScalarMethod, EquatableArray<LiftedPart> Parts);

internal sealed record LiftedPart(
    EquatableArray<Surrounding> Surroundings, EquatableArray<string> VectorLines, EquatableArray<string> ScalarLines);

/// <summary>The user's file, or a namespace declaration in it. Copied text means the same only under the same directives.</summary>
internal sealed record Surrounding(string? Namespace, EquatableArray<string> Externs, EquatableArray<string> Usings);
