using System.ComponentModel;
using SpecializedQmc.Quality;

namespace SpecializedQmc.CompilerServices;

/// <summary>Joins the configuration of an evaluator to the arithmetic of its bases. For generated code only.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public partial class CbKernel
{
    /// <summary>Serves any bases and projection.</summary>
    internal static readonly CbKernel Generic = new([], 0, 0);

    private readonly Dictionary<int, KeyLoops> _specialized = [];

    /// <summary>Takes a configuration that has been checked.</summary>
    public CbKernel(int[] bases, int projectionSize, int window)
    {
        ArgumentNullException.ThrowIfNull(bases);
        Configuration = new(bases.Length, digitBase: null, projectionSize, window, bases);
    }

    internal CbConfiguration Configuration { get; }

    /// <summary>Has the loops compiled for one base, before the kernel is used. Other bases share the generic loops.</summary>
    [CLSCompliant(false)]
    public CbKernel Specialize<TKey>(TKey key)
        where TKey : struct, IDigitKey
    {
        _specialized[key.Base] = new KeyLoops<TKey>(key);
        return this;
    }

    /// <summary>Turns the numbers of the deepest cells into keys, by its own code if this is a subclass from release 1.0.</summary>
    internal void Pack(int radix, KeyLoops loops, Span<ulong> numbers)
    {
        if (GetType() == typeof(CbKernel))
        {
            loops.Pack(numbers);
        }
        else
        {
            PackDigits(radix, numbers);
        }
    }

    internal KeyLoops LoopsFor(int radix) =>
        _specialized.TryGetValue(radix, out KeyLoops? loops) ? loops : new KeyLoops<RuntimeDigitKey>(new(new DigitKey(radix)));
}
