using System.Globalization;

namespace SpecializedQmc.Tests;

/// <summary>The files of the checkout that the tests run in.</summary>
internal static class Repository
{
    public static readonly string Root = FindRoot(AppContext.BaseDirectory);

    public static string PathTo(string relative) => Path.Combine(Root, relative);

    public static IEnumerable<string[]> Rows(string name) =>
        File.ReadLines(PathTo($"tests/Library/Data/{name}")).Where(line => !line.StartsWith('#')).Select(line => line.Split(' '));

    public static T As<T>(this string text)
        where T : IParsable<T> => T.Parse(text, CultureInfo.InvariantCulture);

    private static string FindRoot(string folder) => File.Exists(Path.Combine(folder, "SpecializedQmc.props")) ? folder : FindRoot(Path.GetDirectoryName(folder));
}
