using System.CommandLine;

namespace SpecializedQmc.Tool.Shell;

/// <summary>A command whose help ends with examples.</summary>
class ExampleCommand(string name, string description, params string[] examples) : Command(name, description)
{
    public IReadOnlyList<string> Examples => examples;

    protected void AddAll(Option[] options) => Array.ForEach(options, Add);
}
