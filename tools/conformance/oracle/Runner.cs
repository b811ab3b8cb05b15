using System.Reflection;
using System.Reflection.Metadata;
using System.Reflection.PortableExecutable;
using System.Runtime.Loader;
using System.Text.Json;
using System.Text.RegularExpressions;
using Microsoft.CodeAnalysis;

/// <summary>Compiles small programs to images, in the oracle. Runs them too, in a process of its own that the caller puts in a sandbox.</summary>
static class Runner
{
    static readonly Regex Outside = new(
        @"^(System\.(Net|IO\.(Pipes|MemoryMappedFiles|IsolatedStorage))\b|System\.IO\.(File|Directory|Drive|Path)|System\.Diagnostics\.Process|Microsoft\.Win32\.)");

    /// <summary>Has no image for a program with errors, nor for one that could reach files, processes, sockets or native code.</summary>
    public static object ImageOf(ProjectBody project)
    {
        using var stream = new MemoryStream();
        using var limit = new CancellationTokenSource(Verdicts.TimeLimit);
        var result = Verdicts.Compile(project, []).Emit(stream, cancellationToken: limit.Token);
        if (!result.Success) return new { error = result.Diagnostics.First(each => each.Severity == DiagnosticSeverity.Error).ToString() };
        var image = stream.ToArray();
        return ReachesOutside(image) ? new { error = "It reaches outside its process." } : new { image };
    }

    static bool ReachesOutside(byte[] image)
    {
        using var file = new PEReader(new MemoryStream(image));
        var metadata = file.GetMetadataReader();
        var types = metadata.TypeReferences.Select(metadata.GetTypeReference);
        return types.Any(type => Outside.IsMatch($"{metadata.GetString(type.Namespace)}.{metadata.GetString(type.Name)}"))
            || metadata.MethodDefinitions.Any(method => metadata.GetMethodDefinition(method).Attributes.HasFlag(MethodAttributes.PinvokeImpl));
    }

    /// <summary>For each image on a line of the input, writes a line with what the program printed and how it ended.</summary>
    public static void Serve()
    {
        var (input, answers) = (Console.In, Console.Out);
        Console.SetIn(TextReader.Null);
        Console.SetError(TextWriter.Null);
        while (input.ReadLine() is { } line)
        {
            var printed = new StringWriter();
            Console.SetOut(printed);
            var ending = Run(Convert.FromBase64String(line));
            answers.WriteLine(JsonSerializer.Serialize(new { output = printed.ToString(), ending }));
        }
    }

    static string Run(byte[] image)
    {
        var context = new AssemblyLoadContext(null, isCollectible: true);
        try
        {
            var main = context.LoadFromStream(new MemoryStream(image)).EntryPoint!;
            return $"exit {main.Invoke(null, main.GetParameters().Length == 0 ? [] : [Array.Empty<string>()]) ?? 0}";
        }
        catch (Exception error) { return $"threw {(error.InnerException ?? error).GetType().FullName}"; }
        finally { context.Unload(); }
    }
}
