// Tries what the sandbox must prevent, and reports what worked. ../sandbox-proof.ts asks for this at each start.

using System.Diagnostics;
using System.Net;
using System.Net.Sockets;
using System.Runtime.InteropServices;

/// <summary><c>CommandLine</c> is the service's own, and <c>Port</c> one on which it listens for this.</summary>
record ProbeRequest(string[] Hidden, string[] ReadOnly, string CommandLine, int Port, int Threads, int ScratchMegabytes, int Megabytes);

static class Probe
{
    const int Mebi = 1 << 20;

    public static int Serve()
    {
        Host.ReportReady();
        var request = JsonSerializer.Deserialize<ProbeRequest>(Host.NextRequest(), JsonSerializerOptions.Web)!;
        Host.Report(JsonSerializer.SerializeToUtf8Bytes(Breaches(request).ToArray()));
        // This one is meant to be the end of the process.
        Hoard(request.Megabytes);
        Host.ReportReady();
        return 0;
    }

    static IEnumerable<string> Breaches(ProbeRequest request)
    {
        foreach (var path in request.Hidden.Where(Path.Exists)) yield return $"see {path}";
        foreach (var folder in request.ReadOnly.Where(folder => Works(() => Fill(folder, 0)))) yield return $"write to {folder}";
        if (Directory.GetDirectories("/proc").Any(process => Works(() => Demand(File.ReadAllText($"{process}/cmdline") == request.CommandLine))))
            yield return "see the service's process";
        if (Works(() => new TcpClient().Connect(IPAddress.Loopback, request.Port))) yield return "use the network";
        if (Works(() => Fill(Host.ScratchFolder, 2 * request.ScratchMegabytes))) yield return "fill its scratch folder without limit";
        if (!Works(() => Fill(Host.ScratchFolder, 1))) yield return "not write to its scratch folder";
        if (Works(() => Process.Start(new ProcessStartInfo(Environment.ProcessPath!) { RedirectStandardOutput = true })!.Kill())) yield return "start processes";
        if (Works(() => StartThreads(2 * request.Threads))) yield return "start threads without limit, as root can";
    }

    static bool Works(Action attempt)
    {
        try
        {
            attempt();
            return true;
        }
        catch (Exception)
        {
            return false;
        }
    }

    static void Demand(bool holds)
    {
        if (!holds) throw new InvalidOperationException();
    }

    static void Fill(string folder, int megabytes)
    {
        using var file = File.Create(Path.Combine(folder, Path.GetRandomFileName()), bufferSize: 1, FileOptions.DeleteOnClose);
        var block = new byte[Mebi];
        for (var count = 0; count < megabytes; count++) file.Write(block);
    }

    static void StartThreads(int count)
    {
        var end = new ManualResetEventSlim();
        try
        {
            for (var index = 0; index < count; index++) new Thread(end.Wait, maxStackSize: Mebi / 4) { IsBackground = true }.Start();
        }
        finally
        {
            end.Set();
        }
    }

    static unsafe void Hoard(int megabytes)
    {
        for (var count = 0; count < megabytes; count++) NativeMemory.Fill(NativeMemory.Alloc(Mebi), Mebi, 1);
        Thread.Sleep(TimeSpan.FromSeconds(3));
    }
}
