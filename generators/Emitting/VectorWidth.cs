namespace SpecializedQmc.Generators.Emitting;

/// <summary>The two vector types in emitted loops. <c>Vector&lt;T&gt;</c> covers 128 and 256 bits, but stays at 256 on AVX-512.</summary>
internal sealed record VectorWidth(string Type, string Suffix)
{
    public static readonly VectorWidth Wide = new("Vector512", "512");
    public static readonly VectorWidth Native = new("Vector", "Native");
    public static readonly VectorWidth[] All = [Wide, Native];

    public string Doubles => $"{Type}<double>";
}
