// Usage: ASSEMBLY PREFIX...
// Runs the kernel tests of a built assembly, in the classes whose full names begin with a prefix. Each prefix must select a test.
using System.Reflection;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics.Arm;
using System.Runtime.Loader;
using SpecializedQmc.Tests.Arm64;
using Xunit.Abstractions;
using Xunit.Sdk;

if (RuntimeInformation.ProcessArchitecture != Architecture.Arm64 || !AdvSimd.Arm64.IsSupported)
{
    Console.Error.WriteLine($"This must run on Arm64 with its vector instructions. It runs on {RuntimeInformation.ProcessArchitecture}.");
    return 1;
}

string path = Path.GetFullPath(args[0]);
Assembly assembly = Load(path);
using var framework = new XunitTestFramework(new NullMessageSink());
List<ITestCase> tests = [];
foreach (string prefix in args[1..])
{
    ITestCase[] selected = [.. assembly.GetExportedTypes()
        .Where(type => type.FullName!.StartsWith(prefix, StringComparison.Ordinal))
        .SelectMany(KernelTests)];
    if (selected.Length == 0)
    {
        Console.Error.WriteLine($"There is no kernel test under {prefix}.");
        return 1;
    }

    tests.AddRange(selected);
}

var results = new Messages();
framework.GetExecutor(assembly.GetName()).RunTests(tests, results, new DefaultOptions());
IFailureInformation[] failures = [.. results.WhenComplete<IFailureInformation>()];
foreach (IFailureInformation failure in failures)
{
    Console.Error.WriteLine((failure as ITestMessage)?.Test.DisplayName);
    Console.Error.WriteLine(ExceptionUtility.CombineMessages(failure));
    Console.Error.WriteLine(ExceptionUtility.CombineStackTraces(failure));
}

int passed = results.WhenComplete<ITestPassed>().Count();
Console.WriteLine($"{Path.GetFileName(path)} on Arm64: {passed} passed, {failures.Length} failed.");
return failures.Length == 0 && passed >= tests.Count ? 0 : 1;

static Assembly Load(string path)
{
    var dependencies = new AssemblyDependencyResolver(path);
    AssemblyLoadContext.Default.Resolving += (context, name) =>
        dependencies.ResolveAssemblyToPath(name) is { } found ? context.LoadFromAssemblyPath(found) : null;
    return AssemblyLoadContext.Default.LoadFromAssemblyPath(path);
}

IEnumerable<ITestCase> KernelTests(Type type)
{
    var found = new Messages();
    framework.GetDiscoverer(Reflector.Wrap(assembly)).Find(type.FullName, includeSourceInformation: false, found, new DefaultOptions());
    return found.WhenComplete<ITestCaseDiscoveryMessage>()
        .Select(message => message.TestCase)
        .Where(test => test.Traits.GetValueOrDefault("Category", []).Contains("Kernel"));
}
