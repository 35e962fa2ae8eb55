using System.Net;
using System.Net.Sockets;
using StackExchange.Redis;

namespace Cluster;

/// <summary>Checks made before a silo starts, since Orleans reports these faults late and in its own terms.</summary>
static class Connectivity
{
    private static readonly TimeSpan ConnectTimeout = TimeSpan.FromSeconds(5);

    /// <exception cref="ClusterException">The silo's port is taken, or Redis does not answer.</exception>
    public static async Task CheckAsync(SiloSettings settings, CancellationToken stop)
    {
        CheckFree(settings.Own);
        if (settings.Redis is not null)
        {
            await CheckRedisAsync(settings.Redis, stop);
        }
    }

    public static ConfigurationOptions RedisOptions(DnsEndPoint redis) => new()
    {
        EndPoints = { { redis.Host, redis.Port } },
        ConnectTimeout = (int)ConnectTimeout.TotalMilliseconds,
        ConnectRetry = 1,
    };

    public static async Task<bool> IsListeningAsync(IPEndPoint endpoint, CancellationToken stop)
    {
        using var client = new TcpClient(endpoint.AddressFamily);
        try
        {
            await client.ConnectAsync(endpoint, stop).AsTask().WaitAsync(ConnectTimeout, stop);
            return true;
        }
        catch (Exception exception) when (exception is SocketException or TimeoutException)
        {
            return false;
        }
    }

    private static void CheckFree(IPEndPoint own)
    {
        try
        {
            using var listener = new TcpListener(own);
            listener.Start();
        }
        catch (SocketException exception)
        {
            throw new ClusterException(
                $"Cannot listen at {own}: {exception.Message}. Give --listen an address of this machine and a free port.", exception);
        }
    }

    private static async Task CheckRedisAsync(DnsEndPoint redis, CancellationToken stop)
    {
        try
        {
            await using ConnectionMultiplexer connection = await ConnectionMultiplexer.ConnectAsync(RedisOptions(redis)).WaitAsync(stop);
            await connection.GetDatabase().PingAsync().WaitAsync(stop);
        }
        catch (Exception exception) when (exception is RedisException or TimeoutException)
        {
            throw new ClusterException(
                $"Cannot reach Redis at {redis.Host}:{redis.Port}. Start a server there that needs no password, or correct --redis.",
                exception);
        }
    }
}
