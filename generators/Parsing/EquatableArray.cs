namespace SpecializedQmc.Generators.Parsing;

/// <summary>An array that compares by its elements, which the incremental pipeline needs to see that nothing changed.</summary>
internal readonly record struct EquatableArray<T>(T[] Items)
    where T : IEquatable<T>
{
    public bool Equals(EquatableArray<T> other) => Items.AsSpan().SequenceEqual(other.Items);

    public override int GetHashCode() => Items.Aggregate(0, (hash, item) => unchecked(hash * 31 + item.GetHashCode()));
}
