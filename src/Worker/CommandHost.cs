using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;

namespace Calorimetry.Worker;

/// <summary>
/// Runs a command's work under the generic host, which turns Ctrl+C and SIGTERM into a cancellation that it
/// can finish cleanly on.
/// </summary>
internal static class CommandHost
{
    /// <summary>
    /// Work that ends sooner is spared the cost of a host (docs/performance.md, "Start-up"). A signal
    /// meanwhile ends the process, which results survive.
    /// </summary>
    private static readonly TimeSpan Brief = TimeSpan.FromSeconds(1);

    public static int Run(Func<CancellationToken, int> work)
    {
        using var stop = new CancellationTokenSource();
        using var finished = new ManualResetEventSlim();
        var hosting = new Thread(() =>
        {
            if (!finished.Wait(Brief, CancellationToken.None))
            {
                HostUntil(finished, stop);
            }
        });
        hosting.Start();
        try
        {
            return work(stop.Token);
        }
        finally
        {
            finished.Set();
            hosting.Join();
        }
    }

    private static void HostUntil(ManualResetEventSlim finished, CancellationTokenSource stop)
    {
        using var host = Host.CreateEmptyApplicationBuilder(
                new() { ContentRootPath = AppContext.BaseDirectory }
            )
            .Build();
        using var stopping = host
            .Services.GetRequiredService<IHostApplicationLifetime>()
            .ApplicationStopping.Register(stop.Cancel);
        host.Start();
        finished.Wait(CancellationToken.None);
        host.StopAsync(CancellationToken.None).GetAwaiter().GetResult();
    }
}
