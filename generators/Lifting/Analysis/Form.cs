namespace SpecializedQmc.Generators.Lifting;

/// <summary>How vector code holds a value. A variable has the latest form in this list that any of its values needs.</summary>
internal enum Form
{
    /// <summary>The same in every active lane, so it is held once, as in the scalar method.</summary>
    Uniform,

    /// <summary>One for each lane: a vector, a tuple of vectors, or a <c>PerLane</c>.</summary>
    Varying,

    /// <summary>A span of vectors, such as the point. Its length is uniform.</summary>
    VectorSpan,

    /// <summary>A slice of such a span whose start and length vary.</summary>
    Window,
}
