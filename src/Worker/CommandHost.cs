using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;

namespace Calorimetry.Worker;

/// <summary>Runs a command's work in the generic host, which turns Ctrl+C and SIGTERM into a cancellation that it can finish cleanly on.</summary>
internal static class CommandHost
{
    public static async Task<int> RunAsync(Func<CancellationToken, int> work, CancellationToken cancellation)
    {
        // The work starts at once, so that building the host costs it no time.
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        var job = Task.Factory.StartNew(() => work(stop.Token), CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);
        using var host = Host.CreateEmptyApplicationBuilder(new() { ContentRootPath = AppContext.BaseDirectory }).Build();
        using var stopping = host.Services.GetRequiredService<IHostApplicationLifetime>().ApplicationStopping.Register(stop.Cancel);
        await host.StartAsync(CancellationToken.None);
        try
        {
            return await job;
        }
        finally
        {
            await host.StopAsync(CancellationToken.None);
        }
    }
}
