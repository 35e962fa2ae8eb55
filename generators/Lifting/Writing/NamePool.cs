using Microsoft.CodeAnalysis.CSharp;

namespace SpecializedQmc.Generators.Lifting;

/// <summary>Hands out names that hide nothing of the user's.</summary>
internal sealed class NamePool(Func<string, bool> isTaken)
{
    private readonly HashSet<string> _given = [];

    public static string Escape(string name) => SyntaxFacts.GetKeywordKind(name) == SyntaxKind.None ? name : $"@{name}";

    public bool IsTaken(string name) => _given.Contains(name) || isTaken(name);

    public string Fresh(string wanted)
    {
        string stem = wanted.TrimStart('@');
        string name = stem;
        for (int number = 2; IsTaken(name); number++)
        {
            name = FormattableString.Invariant($"{stem}{number}");
        }

        _given.Add(name);
        return Escape(name);
    }
}
