using System.Reflection;
using System.Runtime.Loader;

namespace SpecializedQmc.Bench;

/// <summary>
/// This benchmark as compare.sh builds it against a released commit, loaded beside the current code so that the two
/// can take turns in one process.
/// </summary>
internal sealed class ReleaseBuild(string path) : AssemblyLoadContext("release")
{
    /// <summary>The benchmark's program in that build.</summary>
    public string Program => Path.ChangeExtension(path, OperatingSystem.IsWindows() ? "exe" : null);

    /// <summary>The release's counterparts of the contenders that run our code.</summary>
    public IEnumerable<Contender> ContendersOf(Comparison comparison)
    {
        MethodInfo method = LoadFromAssemblyPath(path).GetType(typeof(ReleaseBuild).FullName!, throwOnError: true)!
            .GetMethod(nameof(OwnContenders), BindingFlags.Static | BindingFlags.NonPublic)!;
        var found = ((string Name, Action Run)[])method.Invoke(null, [comparison.Name])!;
        return found.Select(contender => new Contender($"release {contender.Name}", contender.Run));
    }

    /// <summary>Only our own assemblies are loaded a second time.</summary>
    protected override Assembly? Load(AssemblyName assemblyName) =>
        assemblyName.Name is { } name && name.StartsWith("SpecializedQmc", StringComparison.Ordinal)
        ? LoadFromAssemblyPath(Path.Combine(Path.GetDirectoryName(path)!, $"{name}.dll"))
        : null;

    /// <summary>Runs in the release's build, so it returns types that both builds share.</summary>
    private static (string Name, Action Run)[] OwnContenders(string comparison) =>
    [
        .. from row in Comparison.All()
           where row.Name == comparison
           from contender in row.Create()
           where !contender.IsBaseline
           select (contender.Name, contender.Run),
    ];
}
