namespace SpecializedQmc.Tests.Examples;

/// <summary>A test that needs POSIX signals, or loopback addresses beyond 127.0.0.1.</summary>
sealed class LinuxFactAttribute : FactAttribute
{
    public LinuxFactAttribute() => Skip = OperatingSystem.IsLinux() ? null : "Needs Linux.";
}

/// <summary>A test that needs the server that .ci/cluster starts.</summary>
sealed class RedisFactAttribute : FactAttribute
{
    public RedisFactAttribute() => Skip = Port is null ? "Needs a Redis server: run .ci/cluster." : null;

    public static string? Port => Environment.GetEnvironmentVariable("CLUSTER_TEST_REDIS_PORT");
}
