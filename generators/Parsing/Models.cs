using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace SpecializedQmc.Generators.Parsing;

internal sealed record ParseResult<TClass>(TClass? Class, Diagnostic? Diagnostic)
    where TClass : class
{
    /// <summary>The attribute, if a file that it names is still to be read and may give a diagnostic there.</summary>
    public AttributeSyntax? Unfinished { get; init; }
}

/// <summary>All that the emitted text depends on. It compares by value and holds no Roslyn object.</summary>
/// <param name="Type">The user's class.</param>
/// <param name="Model">What its attribute asks for.</param>
/// <param name="RuntimeAlias">The extern alias that the runtime's types need, or null if they are global.</param>
internal sealed record AnnotatedClass(TypeShape Type, KernelModel Model, string? RuntimeAlias)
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
