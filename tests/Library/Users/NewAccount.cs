using System.Diagnostics;

namespace SpecializedQmc.Tests.Users;

/// <summary>
/// A temporary home folder, with no NuGet settings and an empty package cache, whose owner follows the README's
/// recipe for the package. The commands are read from the README, where a comment says in which folder each runs.
/// </summary>
public sealed class NewAccount : IAsyncLifetime
{
    private const string InTheProject = "in your project";

    private static readonly string[] BuildFolders = ["bin", "obj"];

    private static readonly (string Command, string Place)[] Recipe = [.. File.ReadLines(Repository.PathTo("README.md"))
        .SkipWhile(line => !line.StartsWith("dotnet pack runtime", StringComparison.Ordinal))
        .TakeWhile(line => line != "```")
        .Select(line => line.Split('#', StringSplitOptions.TrimEntries))
        .Select(parts => (parts[0], parts[1]))];

    private readonly string _home = Directory.CreateTempSubdirectory("specialized-qmc-").FullName;

    public string Package => Assert.Single(Directory.GetFiles(Path.Combine(_home, "feed")));

    private string Cache => Path.Combine(_home, "packages");

    public async Task InitializeAsync()
    {
        // A copy, because a restore in the checkout itself would point its projects at the temporary cache.
        string clone = Path.Combine(_home, "SpecializedQmc");
        CopyFiles(Repository.Root, clone);
        foreach (string folder in (string[])["docs", "generators", "codefixes", "runtime"])
        {
            CopyTree(Repository.PathTo(folder), Path.Combine(clone, folder));
        }

        await Follow(Recipe.Where(step => step.Place != InTheProject), clone);
    }

    public Task DisposeAsync()
    {
        Directory.Delete(_home, recursive: true);
        return Task.CompletedTask;
    }

    public async Task<string> NewProject(string template, string name)
    {
        await Dotnet(_home, ["new", template, "-o", name, "--no-restore"]);
        return Path.Combine(_home, name);
    }

    public async Task<string> NewProjectWithPackage(string template, string name)
    {
        string folder = await NewProject(template, name);
        await Follow(Recipe.Where(step => step.Place == InTheProject), folder);
        return folder;
    }

    public void ForgetPackage() => Directory.Delete(Path.Combine(Cache, "specializedqmc"), recursive: true);

    public async Task<string> Dotnet(string folder, string[] arguments, params (string Name, string Value)[] variables)
    {
        var start = new ProcessStartInfo("dotnet", arguments)
        {
            WorkingDirectory = folder,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            Environment =
            {
                // NuGet keeps a user's settings under one of these three, depending on the system.
                ["HOME"] = _home,
                ["DOTNET_CLI_HOME"] = _home,
                ["APPDATA"] = _home,
                ["NUGET_PACKAGES"] = Cache,
                ["DOTNET_SYSTEM_GLOBALIZATION_INVARIANT"] = "1",

                // A first run would add the temporary folder to the real user's PATH on Windows.
                ["DOTNET_ADD_GLOBAL_TOOLS_TO_PATH"] = "false",

                // A build server would outlive the folder, and hold files in it.
                ["MSBUILDDISABLENODEREUSE"] = "1",
                ["UseSharedCompilation"] = "false",
            },
        };
        foreach ((string name, string value) in variables)
        {
            start.Environment[name] = value;
        }

        using Process process = Process.Start(start);
        string[] output = await Task.WhenAll(process.StandardOutput.ReadToEndAsync(), process.StandardError.ReadToEndAsync());
        await process.WaitForExitAsync();
        Assert.True(process.ExitCode == 0, $"dotnet {string.Join(' ', arguments)}\n{output[0]}{output[1]}");
        return output[0];
    }

    private static void CopyFiles(string from, string to)
    {
        Directory.CreateDirectory(to);
        foreach (string file in Directory.GetFiles(from))
        {
            File.Copy(file, Path.Combine(to, Path.GetFileName(file)));
        }
    }

    private static void CopyTree(string from, string to)
    {
        CopyFiles(from, to);
        foreach (string name in Directory.GetDirectories(from).Select(Path.GetFileName).Except(BuildFolders))
        {
            CopyTree(Path.Combine(from, name), Path.Combine(to, name));
        }
    }

    private async Task Follow(IEnumerable<(string Command, string Place)> steps, string folder)
    {
        foreach ((string command, _) in steps)
        {
            string[] words = command.Split(' ');
            Assert.Equal("dotnet", words[0]);
            await Dotnet(folder, [.. words[1..].Select(word => word.Replace("~", _home, StringComparison.Ordinal))]);
        }
    }
}
