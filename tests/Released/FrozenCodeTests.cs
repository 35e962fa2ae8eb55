namespace SpecializedQmc.Tests.Released;

/// <summary>Users' compiled libraries hold code that release 1.0 emitted. It must give the same bits on today's runtime.</summary>
[Trait("Category", "Kernel")]
public class FrozenCodeTests
{
    private static readonly ILookup<string, string> Pinned = File.ReadLines(Repository.PathTo("tests/Released/pinned.txt"))
        .Where(line => !line.StartsWith('#'))
        .ToLookup(line => line.Split(' ')[0]);

    public static TheoryData<Type> Classes => [.. Readings.Classes];

    [Theory]
    [MemberData(nameof(Classes))]
    public void Frozen_code_gives_the_bits_of_its_release(Type type) => Assert.Equal(Pinned[type.Name], Readings.Of(type));

    [Fact]
    public void Every_pinned_class_is_still_there() =>
        Assert.Equal(Pinned.Select(readings => readings.Key), Readings.Classes.Select(type => type.Name));
}
