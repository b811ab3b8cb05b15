// The process in which users' code runs. It reads request.json and leaves report.json; ../run.ts is the other side.

global using System;
global using System.Collections.Generic;
global using System.IO;
global using System.Linq;
global using System.Reflection;
global using System.Runtime.Loader;
global using System.Text.Json;
global using System.Threading.Tasks;
using System.Text.Json.Serialization;

record Request(string[] Assemblies, string? Main, string[] Scripts, ScriptSettings? Scripting, string? Method, JsonElement[]? Arguments, JsonElement? Globals);

/// <summary>The request does not fit the code.</summary>
class Fault(string message) : Exception(message);

static class Host
{
    static readonly JsonSerializerOptions Protocol = new()
    {
        PropertyNamingPolicy = JsonNamingPolicy.CamelCase,
        DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull,
    };

    static readonly JsonSerializerOptions Values = new()
    {
        IncludeFields = true,
        ReferenceHandler = ReferenceHandler.IgnoreCycles,
        UnmappedMemberHandling = JsonUnmappedMemberHandling.Disallow,
        NumberHandling = JsonNumberHandling.AllowNamedFloatingPointLiterals | JsonNumberHandling.AllowReadingFromString,
        Converters = { new JsonStringEnumConverter() },
    };

    static readonly string Folder = AppContext.BaseDirectory;

    static int Main(string[] args)
    {
        var request = JsonSerializer.Deserialize<Request>(File.ReadAllText(PathOf("request.json")), Protocol)!;
        File.Delete(PathOf("report.json"));
        var compiles = args[0] == "compile";
        ResolveFrom(compiles ? [.. request.Scripting!.Libraries, .. request.Assemblies] : request.Assemblies);
        try
        {
            if (compiles) return Report(new { diagnostics = ScriptCompiler.Compile(request.Scripts, request.Scripting!) }, 0);
            return request.Scripts.Length > 0 || request.Method != null ? ReportResult(Evaluate(request)) : RunProgram(request);
        }
        catch (Fault fault)
        {
            return Report(new { fault = fault.Message }, 1);
        }
        catch (Exception error) when (!compiles)
        {
            var frames = (error.StackTrace ?? "").Split('\n').TakeWhile(line => !line.Contains("System.Reflection.") && !line.Contains(" at Invocation."));
            Report(new { exception = new { type = error.GetType().FullName, error.Message, stackTrace = string.Join('\n', frames) } }, 1);
            Environment.Exit(1);
            throw;
        }
    }

    public static string PathOf(string file) => Path.Combine(Folder, file);

    public static Assembly Load(string file) => AssemblyLoadContext.Default.LoadFromAssemblyPath(PathOf(file));

    public static object? FromJson(JsonElement value, Type type, string what)
    {
        try
        {
            return value.Deserialize(type, Values);
        }
        catch (Exception error) when (error is JsonException or NotSupportedException or InvalidOperationException)
        {
            throw new Fault($"{what} does not fit: {error.Message}");
        }
    }

    /// <summary>Versions are not compared: the first file that holds an assembly of the name serves.</summary>
    static void ResolveFrom(string[] files)
    {
        var names = new Lazy<ILookup<string?, string>>(() => files.ToLookup(NameOf, StringComparer.OrdinalIgnoreCase));
        AppDomain.CurrentDomain.AssemblyResolve += (_, wanted) => names.Value[new AssemblyName(wanted.Name).Name].Select(Load).FirstOrDefault();
    }

    static string? NameOf(string file)
    {
        try
        {
            return AssemblyName.GetAssemblyName(PathOf(file)).Name;
        }
        catch (BadImageFormatException)
        {
            return null;
        }
    }

    static int RunProgram(Request request)
    {
        var program = Load(request.Main!);
        Assembly.SetEntryAssembly(program);
        string[] words = [.. (request.Arguments ?? []).Select(argument => argument.ToString())];
        var main = program.EntryPoint!;
        return Invocation.Call(main, null, main.GetParameters().Length == 0 ? [] : [words]) as int? ?? Environment.ExitCode;
    }

    /// <summary>Runs the scripts, if any, and then the method, if one is named.</summary>
    static object? Evaluate(Request request)
    {
        List<Assembly> assemblies = request.Main == null ? [] : [Load(request.Main)];
        // Each script finds the globals at 0 and its predecessors after them, and adds itself.
        var instances = new object?[request.Scripts.Length + 1];
        object? result = null;
        if (request.Scripts.Length > 0) instances[0] = GlobalsOf(request);
        for (var index = 0; index < request.Scripts.Length; index++)
        {
            assemblies.Add(Load($"{ScriptNames.Assembly(index)}.dll"));
            var factory = assemblies[^1].GetType(ScriptNames.Class(index))!.GetMethod("<Factory>", Invocation.AnyMember)!;
            result = Invocation.Call(factory, null, [instances]);
        }
        return request.Method == null ? result : Invocation.CallByName(assemblies, instances, request.Method, request.Arguments ?? []);
    }

    static object? GlobalsOf(Request request)
    {
        var values = request.Globals ?? JsonElement.Parse("{}");
        var type = ScriptNames.DeclaredType("Globals");
        if (type == null && values.GetPropertyCount() > 0) throw new Fault("The project has no globals. Declare them in the option 'globals'.");
        return type == null ? null : FromJson(values, type, "'globals'");
    }

    static int ReportResult(object? result)
    {
        JsonElement value;
        try
        {
            // JSON numbers would lose digits of these.
            var isWide = result is long and (> 1L << 53 or < -(1L << 53)) or ulong and > 1UL << 53 || (result is decimal exact && exact != (decimal)(double)exact);
            value = JsonSerializer.SerializeToElement(isWide ? result!.ToString() : result, Values);
        }
        catch (Exception error) when (error is JsonException or NotSupportedException or InvalidOperationException)
        {
            value = JsonSerializer.SerializeToElement(result!.ToString());
        }
        return Report(new { result = new { type = result == null ? null : TypeNames.Of(result.GetType()), value } }, 0);
    }

    static int Report(object report, int exitCode)
    {
        File.WriteAllText(PathOf("report.json"), JsonSerializer.Serialize(report, Protocol));
        return exitCode;
    }
}
