namespace SpecializedQmc.Generators.Lifting;

/// <summary>What a caller passes for one parameter.</summary>
/// <param name="Form">The form of the argument.</param>
/// <param name="HasWaitingLanes">For a reference: whether lanes that are off at the call will read it later.</param>
internal readonly record struct Passing(Form Form, bool HasWaitingLanes = false);

/// <summary>A helper is analysed and written once for each mix of uniform and varying arguments that it gets.</summary>
internal sealed class Variants(Calls calls, CancellationToken cancellation)
{
    /// <summary>Counts the trial variants of an analysis that has not settled, too.</summary>
    private const int MostVariants = 2000;

    private readonly Dictionary<(Function, string), Variant> _known = [];

    public Calls Calls { get; } = calls;

    public Variant Of(Function function, IReadOnlyList<Passing> arguments)
    {
        cancellation.ThrowIfCancellationRequested();
        (Function, string) key = (function, string.Concat(arguments));
        if (!_known.TryGetValue(key, out Variant? variant))
        {
            variant = _known.Count < MostVariants
                ? new(function, arguments, this)
                : throw new CannotLiftException(function.Declaration, "calls its helpers in too many ways", "Use fewer parameters.");
            _known[key] = variant;
        }

        return variant;
    }
}
