// The .NET side of `build` and `run`; ../host-process.ts is the other. The service leaves job/request.json in this program's folder and
// sends one byte. Each report goes to standard output between two marks, since no other channel passes through every sandbox.

global using System;
global using System.Collections.Generic;
global using System.IO;
global using System.Linq;
global using System.Reflection;
global using System.Runtime.Loader;
global using System.Text;
global using System.Text.Json;
global using System.Threading;
global using System.Threading.Tasks;

static class Host
{
    public static readonly string JobFolder = Path.Combine(AppContext.BaseDirectory, "job");
    public static readonly string ScratchFolder = Path.Combine(AppContext.BaseDirectory, "scratch");

    static readonly Stream Input = Console.OpenStandardInput(), Output = Console.OpenStandardOutput(), Errors = Console.OpenStandardError();
    static byte[] mark = [];

    /// <summary>Takes the role, the mark, and the SDK's folder; in a sandbox also the most threads and megabytes.</summary>
    static int Main(string[] args)
    {
        mark = Encoding.ASCII.GetBytes(args[1]);
        Directory.SetCurrentDirectory(ScratchFolder);
        if (args.Length > 3) Confinement.Enter(threads: ulong.Parse(args[3]), megabytes: ulong.Parse(args[4]));
        return args[0] switch
        {
            "compiler" => CompilerServer.Serve(sdkFolder: args[2]),
            "runner" => Runner.Serve(),
            _ => Probe.Serve(),
        };
    }

    public static string PathOf(string file) => Path.Combine(JobFolder, file);

    /// <summary>Null when the service has gone. The rest of standard input is left for users' code.</summary>
    public static byte[]? NextRequest() => Input.ReadByte() < 0 ? null : File.ReadAllBytes(PathOf("request.json"));

    public static void ReportReady() => Report("{}"u8);

    /// <summary>The marks also tell the service which output belongs to which run.</summary>
    public static void Report(ReadOnlySpan<byte> json)
    {
        Errors.Write(mark);
        Output.Write([.. mark, .. json, .. mark]);
    }
}
