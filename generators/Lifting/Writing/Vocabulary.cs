namespace SpecializedQmc.Generators.Lifting;

/// <summary>
/// The aliases through which vector code names its types. The same text then serves both widths, in files that define them
/// differently. An alias gets a suffix if the user's code can see its name.
/// </summary>
internal sealed record Vocabulary(
    string Doubles,
    string Floats,
    string Ints,
    string Longs,
    string Mask,
    string Vectors,
    string Lifted,
    string Runtime,
    string MethodImpl,
    string MethodImplOptions)
{
    public static Vocabulary Choose(Func<string, string> fresh) => new(
        fresh(nameof(Doubles)),
        fresh(nameof(Floats)),
        fresh(nameof(Ints)),
        fresh(nameof(Longs)),
        fresh(nameof(Mask)),
        fresh(nameof(Vectors)),
        fresh(nameof(Lifted)),
        fresh(nameof(Runtime)),
        fresh("MethodImplAttribute"),
        fresh(nameof(MethodImplOptions)));

    public string VectorOf(LaneKind kind) => kind switch
    {
        LaneKind.Double => Doubles,
        LaneKind.Float => Floats,
        LaneKind.Int => Ints,
        LaneKind.Long => Longs,
        _ => Mask,
    };

    /// <summary>
    /// In the JIT's first tier, vector code would be ten times slower. So it would be if the JIT chose to inline a large method,
    /// and then had no room for the operations in it.
    /// </summary>
    public string Optimize(bool inline) =>
        $"[{MethodImpl}({MethodImplOptions}.{(inline ? "AggressiveInlining" : "NoInlining")}"
        + $" | {MethodImplOptions}.AggressiveOptimization)]";
}
