using System.Net;
using System.Net.Sockets;

namespace Calorimetry.Tests;

/// <summary>
/// A loopback port that the test holds, so that a worker which is given it can never start.
/// </summary>
internal sealed class TakenPort : IDisposable
{
    private readonly TcpListener listener = new(IPAddress.Loopback, 0);

    public TakenPort() => listener.Start();

    public int Number => ((IPEndPoint)listener.LocalEndpoint).Port;

    public string Url => $"http://127.0.0.1:{Number}";

    public void Dispose() => listener.Dispose();
}
