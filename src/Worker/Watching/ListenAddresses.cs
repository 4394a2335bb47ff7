using System.Net;
using System.Net.NetworkInformation;
using Microsoft.AspNetCore.Http;

namespace Calorimetry.Worker;

/// <summary>Where the worker listens, and by which names it may be asked for.</summary>
internal sealed class ListenAddresses
{
    private const string DefaultUrl = "http://127.0.0.1:5780";

    private readonly string[] hosts;

    /// <param name="stated">
    /// URLs with semicolons between them; with none, only this PC can reach the worker.
    /// </param>
    /// <exception cref="InputException">One of them is not an address to listen on.</exception>
    public ListenAddresses(string? stated)
    {
        string[] urls = (stated ?? "").Split(
            ';',
            StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries
        );
        Urls = urls.Length > 0 ? urls : [DefaultUrl];
        hosts = Array.ConvertAll(Urls, HostOf);
    }

    public string[] Urls { get; }

    public bool AreOpenToNetwork => !hosts.All(IsLoopback);

    /// <param name="stated">Further names, with semicolons between them.</param>
    public List<string> AllowedHosts(string? stated)
    {
        List<string> allowed = ["localhost", "127.0.0.1", "[::1]"];

        // To the host filter, the any-address means "any host", so it is replaced by this PC's own names.
        allowed.AddRange(hosts.Where(host => host is not ("0.0.0.0" or "[::]")));
        if (AreOpenToNetwork)
        {
            allowed.AddRange(AddressesOfThisPc());
            allowed.Add(Environment.MachineName);
        }

        allowed.AddRange((stated ?? "").Split(';', StringSplitOptions.RemoveEmptyEntries));
        return allowed;
    }

    private static string HostOf(string url)
    {
        // Kestrel takes * and + for the any-address, but Uri does not.
        string plain = url.Replace("://*", "://0.0.0.0", StringComparison.Ordinal)
            .Replace("://+", "://0.0.0.0", StringComparison.Ordinal);
        bool isHttp = url.StartsWith("http://", StringComparison.OrdinalIgnoreCase);
        if (isHttp && Uri.TryCreate(plain, UriKind.Absolute, out var uri) && uri.PathAndQuery == "/")
        {
            return uri.Host;
        }

        throw new InputException(
            "bad-url",
            $"{Spelling.Quote(url)} is not an address to listen on. Write it like {DefaultUrl}.",
            new("--urls")
        );
    }

    private static bool IsLoopback(string host) =>
        host == "localhost" || (IPAddress.TryParse(host, out var address) && IPAddress.IsLoopback(address));

    private static IEnumerable<string> AddressesOfThisPc()
    {
        foreach (var card in NetworkInterface.GetAllNetworkInterfaces())
        {
            foreach (var unicast in card.GetIPProperties().UnicastAddresses)
            {
                // The zone of an IPv6 address, after the %, is not sent in a request.
                string withoutZone = unicast.Address.ToString().Split('%')[0];
                yield return new HostString(withoutZone).ToUriComponent();
            }
        }
    }
}
