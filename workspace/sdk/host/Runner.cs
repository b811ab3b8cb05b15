// Runs users' code, for one request. It is started ahead of time and thrown away afterwards.
// Reflection-based JSON is kept off the common path: its first use costs more than the start of the runtime.

using System.Buffers;

/// <summary>The request does not fit the code.</summary>
class Fault(string message) : Exception(message);

class Runner(JsonElement request)
{
    readonly string[] built = Strings(request, "built");
    readonly string[] scripts = Strings(request, "scripts");
    readonly string? main = Member(request, "main")?.GetString();
    readonly string? method = Member(request, "method")?.GetString();
    readonly string? declarations = Member(request, "declarations")?.GetString();
    OwnCode code = null!;

    public static int Serve()
    {
        new Runner(Rehearsal.Request).Evaluate(Rehearsal.Input, isOneOfMany: false, out _);
        Host.ReportReady();
        using var idle = Rehearsal.WhenIdle();
        if (Host.NextRequest() is not { } json) return 0;
        idle.Cancel();
        var request = JsonElement.Parse(json);
        return new Runner(request).Run(Strings(request, "libraries"), request.GetProperty("inputs"));
    }

    int Run(string[] libraries, JsonElement inputs)
    {
        AppDomain.CurrentDomain.AssemblyResolve += (_, wanted) =>
        {
            var name = new AssemblyName(wanted.Name);
            return code.Find(name) ?? (OwnCode.FileOf(name, libraries) is { } file ? AssemblyLoadContext.Default.LoadFromAssemblyPath(file) : null);
        };
        if (scripts.Length == 0 && method == null) return RunProgram(inputs[0]);
        var exitCode = 0;
        foreach (var input in inputs.EnumerateArray()) Report(Evaluate(input, inputs.GetArrayLength() > 1, out exitCode));
        // Threads that the code has left would keep the process.
        Environment.Exit(exitCode);
        return exitCode;
    }

    int RunProgram(JsonElement input)
    {
        try
        {
            code = new OwnCode(built, isOneOfMany: false);
            var program = code.LoadFile(main!);
            Assembly.SetEntryAssembly(program);
            var words = Array.ConvertAll(ArgumentsOf(input), argument => argument.ToString());
            var entry = program.EntryPoint!;
            return Invocation.Call(entry, null, entry.GetParameters().Length == 0 ? [] : [words]) as int? ?? Environment.ExitCode;
        }
        catch (Exception error)
        {
            Report(Describe(error));
            Environment.Exit(1);
            throw;
        }
    }

    static void Report(byte[] report)
    {
        // No other thread's output gets into the middle of it.
        lock (Console.Out) Host.Report(report);
    }

    /// <summary>Runs the scripts, if any, and then the method, if one is named. Gives the report.</summary>
    byte[] Evaluate(JsonElement input, bool isOneOfMany, out int exitCode)
    {
        code = new OwnCode(built, isOneOfMany);
        try
        {
            List<Assembly> assemblies = main == null ? [] : [code.LoadFile(main)];
            // Each script finds the globals at 0 and its predecessors after them, and adds itself.
            var instances = new object?[scripts.Length + 1];
            object? result = null;
            if (scripts.Length > 0) instances[0] = GlobalsOf(input);
            for (var index = 0; index < scripts.Length; index++)
            {
                assemblies.Add(code.LoadFile(scripts[index]));
                var factory = assemblies[^1].GetType(ScriptNames.Class(index))?.GetMethod("<Factory>", Invocation.AnyMember);
                // Only the rehearsal's assembly has none.
                result = Invocation.Call(factory ?? Rehearsal.Script, null, [instances]);
            }
            if (method != null) result = Invocation.CallByName(assemblies, instances, method, ArgumentsOf(input));
            exitCode = 0;
            return DescribeResult(result);
        }
        catch (Exception error)
        {
            exitCode = 1;
            return Describe(error);
        }
    }

    JsonElement[] ArgumentsOf(JsonElement input) => Items(Member(input, "arguments") == null ? request : input, "arguments");

    /// <summary>The input's own, over those that the request gives all its inputs.</summary>
    object? GlobalsOf(JsonElement input)
    {
        var values = new Dictionary<string, object>();
        foreach (var holder in new[] { request, input })
            if (Member(holder, "globals") is { } given)
                foreach (var value in given.EnumerateObject()) values[value.Name] = value.Value;
        var type = declarations == null ? null : ScriptNames.DeclaredType(code.LoadFile(declarations), "Globals");
        if (type == null) return values.Count == 0 ? null : throw new Fault("The project has no globals. Declare them in the option 'globals'.");
        if (type.FullName != "Diesis.Globals" || type.BaseType != typeof(object)) return Values.Read(JsonSerializer.SerializeToElement(values), type, null, "'globals'");
        var globals = Activator.CreateInstance(type);
        foreach (var (name, value) in values)
        {
            var field = type.GetField(name) ?? throw new Fault($"'globals' does not fit: there is no global '{name}'.");
            field.SetValue(globals, Values.Read((JsonElement)value, field.FieldType, field, $"'globals' at '{name}'"));
        }
        return globals;
    }

    static byte[] DescribeResult(object? result) => ReportOf("result", writer =>
    {
        if (result != null) writer.WriteString("type", TypeNames.Of(result.GetType()));
        writer.WritePropertyName("value");
        Values.Write(writer, result);
    });

    static byte[] Describe(Exception error) => ReportOf(error is Fault ? "fault" : "exception", writer =>
    {
        writer.WriteString("message", error.Message ?? "");
        if (error is Fault) return;
        var frames = (error.StackTrace ?? "").Split('\n').TakeWhile(line => !line.Contains("System.Reflection.") && !line.Contains(" at Invocation."));
        writer.WriteString("type", error.GetType().FullName);
        writer.WriteString("stackTrace", string.Join('\n', frames));
    });

    static byte[] ReportOf(string kind, Action<Utf8JsonWriter> writeMembers)
    {
        var bytes = new ArrayBufferWriter<byte>();
        using (var writer = new Utf8JsonWriter(bytes))
        {
            writer.WriteStartObject();
            writer.WriteStartObject(kind);
            writeMembers(writer);
            writer.WriteEndObject();
            writer.WriteEndObject();
        }
        return bytes.WrittenSpan.ToArray();
    }

    static JsonElement? Member(JsonElement holder, string name) => holder.TryGetProperty(name, out var value) ? value : null;

    static JsonElement[] Items(JsonElement holder, string name)
    {
        if (!holder.TryGetProperty(name, out var list)) return [];
        var items = new JsonElement[list.GetArrayLength()];
        var index = 0;
        foreach (var item in list.EnumerateArray()) items[index++] = item;
        return items;
    }

    static string[] Strings(JsonElement holder, string name) => Array.ConvertAll(Items(holder, name), item => item.GetString()!);
}

/// <summary>What was built from the request's source. Each input of a list gets a copy, and so static fields of its own.</summary>
class OwnCode(string[] files, bool isOneOfMany) : AssemblyLoadContext(isCollectible: isOneOfMany)
{
    static readonly Dictionary<string, string?> Names = [];

    public Assembly LoadFile(string file) => LoadFromAssemblyPath(Host.PathOf(file));

    public Assembly? Find(AssemblyName name) => FileOf(name, files) is { } file ? LoadFromAssemblyPath(file) : null;

    protected override Assembly? Load(AssemblyName name) => Find(name);

    /// <summary>Versions are not compared: the first file that holds an assembly of the name serves.</summary>
    public static string? FileOf(AssemblyName name, string[] files)
    {
        foreach (var file in files)
            if (string.Equals(NameOf(file), name.Name, StringComparison.OrdinalIgnoreCase)) return Host.PathOf(file);
        return null;
    }

    static string? NameOf(string file)
    {
        // Only an upload's file is not named after its assembly.
        if (!file.EndsWith("uploaded.dll", StringComparison.Ordinal)) return Path.GetFileNameWithoutExtension(file);
        lock (Names) return Names.TryGetValue(file, out var name) ? name : Names[file] = AssemblyName.GetAssemblyName(Host.PathOf(file)).Name;
    }
}
