using Microsoft.CodeAnalysis;

namespace SpecializedQmc.Generators.Parsing;

/// <summary>A reference with <c>Aliases="Q"</c> puts its types under <c>Q::</c>, and out of reach of <c>global::</c>.</summary>
internal static class ExternAliases
{
    /// <summary>The alias through which to reach the assembly of one of our attributes, or null if it needs none.</summary>
    public static string? Of(INamedTypeSymbol attribute, Compilation compilation)
    {
        // One assembly can be referenced several times, so ask the global namespace and not a single reference.
        bool isGlobal = compilation.GlobalNamespace.GetMembers(attribute.ContainingNamespace.Name)
            .SelectMany(space => space.GetTypeMembers(attribute.Name))
            .Contains(attribute, SymbolEqualityComparer.Default);
        if (isGlobal)
        {
            return null;
        }

        return compilation.References
            .Where(reference => SymbolEqualityComparer.Default.Equals(
                compilation.GetAssemblyOrModuleSymbol(reference), attribute.ContainingAssembly))
            .SelectMany(reference => reference.Properties.Aliases)
            .Select(TypeShapes.Escape)
            .FirstOrDefault();
    }
}
