using Microsoft.CodeAnalysis;

namespace SpecializedQmc.Generators.Lifting;

/// <summary>Ends the lifting of a class at the first construct that has no vector form. The class then runs as scalar code.</summary>
/// <param name="construct">Where the warning goes.</param>
/// <param name="cause">What the construct does, as the end of a sentence that begins with "it".</param>
/// <param name="cure">A sentence that says what to write instead.</param>
internal sealed class CannotLiftException(SyntaxNode construct, string cause, string cure) : Exception($"{cause}. {cure}")
{
    public CannotLiftException(IOperation construct, string cause, string cure)
        : this(construct.Syntax, cause, cure)
    {
    }

    public Location Location { get; } = construct.GetLocation();
}
