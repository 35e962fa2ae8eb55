using System.Net;
using System.Net.Sockets;

namespace SpecializedQmc.Tests.Examples;

static class Loopback
{
    private static readonly HashSet<int> Given = [];

    /// <summary>A port that is free now, and that no other test has been given.</summary>
    public static IPEndPoint FreeEndpoint()
    {
        while (true)
        {
            using Socket socket = ReserveClosedPort();
            var endpoint = (IPEndPoint)socket.LocalEndPoint!;
            lock (Given)
            {
                if (Given.Add(endpoint.Port))
                {
                    return endpoint;
                }
            }
        }
    }

    /// <summary>Bound but not listening, so that connections to it are refused.</summary>
    public static Socket ReserveClosedPort()
    {
        var socket = new Socket(AddressFamily.InterNetwork, SocketType.Stream, ProtocolType.Tcp);
        socket.Bind(new IPEndPoint(IPAddress.Loopback, 0));
        return socket;
    }
}
