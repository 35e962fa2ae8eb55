using Xunit.Abstractions;

namespace SpecializedQmc.Tests.Arm64;

/// <summary>xUnit asks its runner for a bag of options, and takes its default for each one that is missing.</summary>
internal sealed class DefaultOptions : ITestFrameworkDiscoveryOptions, ITestFrameworkExecutionOptions
{
    private readonly Dictionary<string, object?> _values = [];

    public T GetValue<T>(string name) => _values.GetValueOrDefault(name) is T value ? value : default!;

    public void SetValue<T>(string name, T value) => _values[name] = value;
}
