namespace SpecializedQmc.Mathematics;

/// <summary>A fault in a file of a lattice or a net. The runtime and the generator each report it their own way.</summary>
/// <param name="line">The line at fault, from 1.</param>
/// <param name="message">The cause and the cure.</param>
internal sealed class RuleFileException(int line, FormattableString message) : Exception(FormattableString.Invariant(message))
{
    public int Line => line;

    public string Describe(string file) => FormattableString.Invariant($"{file}, line {line}: {Message}");
}
