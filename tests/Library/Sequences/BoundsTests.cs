using System.Text.RegularExpressions;
using SpecializedQmc.Simd;

namespace SpecializedQmc.Tests.Sequences;

/// <summary>The kernel tests see a stray access only if it goes through <see cref="Unchecked{T}"/>, and that asserts.</summary>
[Trait("Category", Checks.Kernel)]
public partial class BoundsTests
{
    [Fact]
    public void The_runtime_touches_unchecked_memory_through_the_helper_only()
    {
        string[] files = [.. RuntimeSources().Where(path => Path.GetFileName(path) != "Unchecked.cs")];
        Assert.True(files.Length > 50);
        Assert.Empty(
            from path in files
            from line in File.ReadLines(path)
            where UncheckedAccess().IsMatch(line) || (line.Contains("fixed (") && !line.Contains(".At("))
            select $"{Path.GetFileName(path)}: {line.Trim()}");
    }

#if DEBUG
    [Fact]
    public void A_debug_build_refuses_every_access_past_either_end()
    {
        long[] array = [1, 2, 3, 4];
        Assert.Equal(4, (Over(array) + 1)[2]);
        Assert.Equal(new Int128(4, 3), Over(array).Read<Int128>(2));
        Action[] strays =
        [
            () => _ = Over(array)[4],
            () => _ = (Over(array) + 1)[-1],
            () => _ = (Over(array) + 1)[3],
            () => _ = Over(array) + 5,
            () => Over(array).Read<Int128>(3),
            () => Over(array).Write(3, Int128.One),
            () => Over(array).Slice(2, 3),
            () => Over(array).At(0, 5),
        ];
        Assert.All(strays, stray => Assert.Contains("pass a length", Assert.ThrowsAny<Exception>(stray).Message));

        static Unchecked<long> Over(long[] array) => array;
    }
#else
    [Fact]
    public void A_release_build_holds_one_reference_and_no_length() =>
        Assert.Equal(IntPtr.Size, System.Runtime.CompilerServices.Unsafe.SizeOf<Unchecked<long>>());
#endif

    internal static IEnumerable<string> RuntimeSources() => Directory.GetDirectories(Repository.PathTo("runtime"))
        .Where(folder => Path.GetFileName(folder) is not ("bin" or "obj"))
        .SelectMany(folder => Directory.GetFiles(folder, "*.cs", SearchOption.AllDirectories));

    [GeneratedRegex(@"Unsafe\.(Add|As<|Read|Write|Copy)|(Load|Store)Unsafe|Vector\d*\.Load|GetReference|DataReference|CreateSpan|\w\* \w+[,)]")]
    private static partial Regex UncheckedAccess();
}
