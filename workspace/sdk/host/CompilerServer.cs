// Compiles one request after another, so that the SDK's compiler starts only once.

using System.Collections.Concurrent;
using System.Text.Json.Serialization;
using Microsoft.CodeAnalysis;

static class CompilerServer
{
    /// <summary>It has the arguments of the command line, or else scripts.</summary>
    record Request(string[]? Args, ScriptRequest? Scripts);

    static readonly JsonSerializerOptions Protocol = new(JsonSerializerOptions.Web) { DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull };

    public static int Serve(string sdkFolder)
    {
        var compilerFolder = Path.Combine(sdkFolder, "Roslyn", "bincore");
        string[] libraries = [.. Directory.GetFiles(compilerFolder, "*.dll"), Path.Combine(sdkFolder, "System.Reflection.MetadataLoadContext.dll")];
        AssemblyLoadContext.Default.Resolving += (context, name) => OwnCode.FileOf(name, libraries) is { } file ? context.LoadFromAssemblyPath(file) : null;
        Host.ReportReady();
        while (Host.NextRequest() is { } json)
        {
            var request = JsonSerializer.Deserialize<Request>(json, Protocol)!;
            var report = request.Scripts != null ? ScriptCompiler.Compile(request.Scripts) : ProjectCompiler.Compile(request.Args!, compilerFolder);
            Host.Report(JsonSerializer.SerializeToUtf8Bytes(report, Protocol));
        }
        return 0;
    }
}

static class ProjectCompiler
{
    static readonly AnalyzerLoader Analyzers = new();

    /// <summary>Reports all that the command line has written to the scratch folder's <c>out</c>.</summary>
    public static object Compile(string[] args, string compilerFolder)
    {
        var folder = Path.Combine(Host.ScratchFolder, "out");
        Directory.CreateDirectory(Path.Combine(folder, "generated"));
        var output = new StringWriter();
        var exitCode = Microsoft.CodeAnalysis.CSharp.CommandLine.Program.Run(args, compilerFolder, Host.JobFolder, compilerFolder, Host.ScratchFolder, output, Analyzers);
        var files = Directory.GetFiles(folder, "*", SearchOption.AllDirectories)
            .ToDictionary(file => Path.GetRelativePath(folder, file).Replace('\\', '/'), File.ReadAllBytes);
        Directory.Delete(folder, recursive: true);
        return new { exitCode, output = output.ToString(), files };
    }
}

/// <summary>Each folder's analyzers are loaded apart, since two frameworks have analyzers of one name.</summary>
class AnalyzerLoader : IAnalyzerAssemblyLoader
{
    readonly ConcurrentDictionary<string, bool> known = [];
    readonly ConcurrentDictionary<string, Folder> folders = [];

    public void AddDependencyLocation(string fullPath) => known[fullPath] = true;

    public Assembly LoadFromPath(string fullPath) =>
        OfCompiler(AssemblyName.GetAssemblyName(fullPath))
        ?? folders.GetOrAdd(Path.GetDirectoryName(fullPath)!, path => new Folder(this, path)).LoadFromAssemblyPath(fullPath);

    /// <summary>An analyzer must share the compiler's libraries, whatever copies it brings.</summary>
    static Assembly? OfCompiler(AssemblyName name)
    {
        try
        {
            return AssemblyLoadContext.Default.LoadFromAssemblyName(name);
        }
        catch (IOException)
        {
            return null;
        }
    }

    class Folder(AnalyzerLoader loader, string path) : AssemblyLoadContext
    {
        protected override Assembly? Load(AssemblyName name)
        {
            string[] nearestFirst = [.. Directory.GetFiles(path, "*.dll"), .. loader.known.Keys];
            return OfCompiler(name) ?? (OwnCode.FileOf(name, nearestFirst) is { } file ? loader.LoadFromPath(file) : null);
        }
    }
}
