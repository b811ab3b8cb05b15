// Compiles scripts with the SDK's compiler library, because its command line cannot give them globals or a result.

using System.Collections.Immutable;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.Emit;

/// <summary>Requests with the same <c>Key</c> have the same settings, and the same content in their references.</summary>
record ScriptRequest(string Key, ScriptSettings Settings, string[] Paths, Dictionary<string, string> Texts);

record ScriptSettings(
    string[] References, string GlobalUsings, string[]? Usings, string[]? Defines,
    string? LanguageVersion, string? Nullable, bool AllowUnsafe, bool Checked, string? ScriptScope,
    string? GlobalsType, Dictionary<string, string>? GlobalTypes, string? ReturnType);

static class ScriptNames
{
    public const string ClassPrefix = "Submission#";
    public const string Declarations = "Diesis.Declarations";

    public static string Assembly(int index) => $"Diesis.Script{index}";

    public static string Class(int index) => $"{ClassPrefix}{index}";

    /// <summary>The type of <c>Globals</c> or of <c>Result</c>, if the project names one.</summary>
    public static Type? DeclaredType(Assembly? declarations, string role) => declarations?.GetType("Diesis.Types")!.GetField(role)?.FieldType;
}

/// <summary>One for each set of settings, which all its scripts share.</summary>
class ScriptCompiler
{
    const string SourceFolder = "src/";
    const int KeptCompilers = 8;

    /// <summary>The one that was used last comes last.</summary>
    static readonly OrderedDictionary<string, ScriptCompiler> Kept = [];

    /// <summary>The compiler looks for a given type in the assembly that implements it, so reference assemblies will not do.</summary>
    static readonly Dictionary<string, PortableExecutableReference> Runtime = ((string)AppContext.GetData("TRUSTED_PLATFORM_ASSEMBLIES")!)
        .Split(Path.PathSeparator)
        .Where(file => !file.StartsWith(AppContext.BaseDirectory))
        .Distinct()
        .ToDictionary(file => Path.GetFileName(file), file => AssemblyMetadata.CreateFromFile(file).GetReference(filePath: file));

    readonly ScriptSettings settings;
    readonly List<MetadataReference> references = [.. Runtime.Values];
    readonly List<byte[]> images = [];
    readonly LoadedScripts loaded = new();
    readonly Output declared = new([], []);
    readonly Assembly? declarations;

    /// <summary>Whatever is made from it shares its binding of the references.</summary>
    readonly Lazy<CSharpCompilation> empty;

    record Output(List<Diagnostic> Diagnostics, Dictionary<string, byte[]> Files)
    {
        public bool HasErrors => Diagnostics.Any(diagnostic => diagnostic.Severity == DiagnosticSeverity.Error);
    }

    ScriptCompiler(ScriptSettings settings)
    {
        this.settings = settings;
        foreach (var file in settings.References.Where(file => !Runtime.ContainsKey(Path.GetFileName(file)))) Refer(File.ReadAllBytes(Host.PathOf(file)), file);
        declarations = DeclareTypes();
        empty = new(() => Submission(0, null, null, isLast: true));
    }

    public static object Compile(ScriptRequest request)
    {
        if (!Kept.Remove(request.Key, out var compiler)) compiler = new ScriptCompiler(request.Settings);
        Kept.Add(request.Key, compiler);
        if (Kept.Count > KeptCompilers) Kept.RemoveAt(0);
        var (diagnostics, files) = compiler.CompileChain(request);
        return new { diagnostics = diagnostics.Where(diagnostic => diagnostic.Severity >= DiagnosticSeverity.Warning).Select(Describe), files };
    }

    void Refer(byte[] image, string file)
    {
        images.Add(image);
        references.Add(MetadataReference.CreateFromImage(image, filePath: file));
    }

    /// <summary>The options give types as text, and the compiler wants objects. They are only read: no user's code may load in this process.</summary>
    Assembly? DeclareTypes()
    {
        var named = settings.GlobalsType == null ? null : $"global::{settings.GlobalsType.Replace('+', '.')}";
        var fields = settings.GlobalTypes?.Select(global => $"public {global.Value} @{global.Key};");
        var globals = fields == null ? named : "Globals";
        if (globals == null && settings.ReturnType == null) return null;
        var text = $$"""
            {{settings.GlobalUsings}}
            #pragma warning disable
            namespace Diesis;
            {{(fields == null ? "" : $"public class Globals : {named ?? "object"} {{ {string.Concat(fields)} }}")}}
            public class Types { {{(globals == null ? "" : $"public {globals} Globals;")}} public {{settings.ReturnType ?? "object"}} Result; }
            """;
        var options = new CSharpCompilationOptions(OutputKind.DynamicallyLinkedLibrary);
        var tree = CSharpSyntaxTree.ParseText(text, encoding: Encoding.UTF8);
        Emit(CSharpCompilation.Create(ScriptNames.Declarations, [tree], references, options), declared);
        if (declared.HasErrors) return null;
        var (file, image) = declared.Files.Single();
        Refer(image, file);
        return new MetadataLoadContext(new Images(images), typeof(object).Assembly.GetName().Name).LoadFromByteArray(image);
    }

    Output CompileChain(ScriptRequest request)
    {
        LanguageVersionFacts.TryParse(settings.LanguageVersion ?? "latest", out var version);
        var parsing = new CSharpParseOptions(version, kind: SourceCodeKind.Script, preprocessorSymbols: settings.Defines);
        var output = new Output([.. declared.Diagnostics], new(declared.Files));
        loaded.Texts = request.Texts;
        CSharpCompilation? previous = null;
        foreach (var (index, path) in request.Paths.Index().TakeWhile(_ => !output.HasErrors))
        {
            var tree = CSharpSyntaxTree.ParseText(TextOf(request, path), parsing, SourceFolder + path, Encoding.UTF8);
            previous = request.Texts.Count == 1 ? empty.Value.AddSyntaxTrees(tree) : Submission(index, tree, previous, index == request.Paths.Length - 1);
            Emit(previous, output);
        }
        loaded.Texts = [];
        return output;
    }

    CSharpCompilation Submission(int index, SyntaxTree? tree, CSharpCompilation? previous, bool isLast)
    {
        var options = new CSharpCompilationOptions(
            OutputKind.DynamicallyLinkedLibrary,
            scriptClassName: ScriptNames.Class(index),
            usings: settings.Usings?.Where(name => !name.Contains('=')).Select(name => name.Replace("static ", "").Trim()),
            allowUnsafe: settings.AllowUnsafe,
            checkOverflow: settings.Checked,
            concurrentBuild: false,
            nullableContextOptions: Enum.Parse<NullableContextOptions>(settings.Nullable ?? "disable", ignoreCase: true),
            specificDiagnosticOptions: ((string[])["CS1701", "CS1702", "CS0105"]).ToDictionary(code => code, _ => ReportDiagnostic.Suppress),
            sourceReferenceResolver: loaded,
            metadataReferenceResolver: new KnownReferences((PortableExecutableReference)references[0]));
        var (result, globals) = (isLast ? ScriptNames.DeclaredType(declarations, "Result") : null, ScriptNames.DeclaredType(declarations, "Globals"));
        return CSharpCompilation.CreateScriptCompilation(ScriptNames.Assembly(index), tree, references, options, previous, result, globals);
    }

    /// <summary>In a shared scope it loads all the others. Aliases cannot be given as options, so they go before its first line of code.</summary>
    string TextOf(ScriptRequest request, string path)
    {
        var text = request.Texts[path].TrimStart('\uFEFF');
        if (text.StartsWith("#!")) text = $"//{text[2..]}";
        var loads = settings.ScriptScope == "shared" ? request.Texts.Keys.Where(other => other != path).Select(other => $"#load \"/{other}\"\n") : [];
        var aliases = string.Concat((settings.Usings ?? []).Where(name => name.Contains('=')).Select(alias => $"using {alias};"));
        if (aliases == "") return $"{string.Concat(loads)}#line 1\n{text}";
        var start = CSharpSyntaxTree.ParseText(text).GetRoot().GetFirstToken(includeZeroWidth: true).SpanStart;
        start = start == 0 ? 0 : text.LastIndexOf('\n', start - 1) + 1;
        return $"{string.Concat(loads)}#line 1\n{text[..start]}{aliases}\n#line {text[..start].Count('\n') + 1}\n{text[start..]}";
    }

    static void Emit(CSharpCompilation compilation, Output output)
    {
        var image = new MemoryStream();
        var result = compilation.Emit(image, options: new EmitOptions(debugInformationFormat: DebugInformationFormat.Embedded));
        output.Diagnostics.AddRange(result.Diagnostics);
        if (result.Success) output.Files[$"{compilation.AssemblyName}.dll"] = image.ToArray();
    }

    static object Describe(Diagnostic diagnostic)
    {
        var span = diagnostic.Location.GetMappedLineSpan();
        var range = new { start = span.StartLinePosition, end = span.EndLinePosition };
        return new { code = diagnostic.Id, severity = $"{diagnostic.Severity}".ToLower(), message = diagnostic.GetMessage(), span.Path, range, source = "build" };
    }

    /// <summary><c>#load</c> reaches the scripts of the project, and no file.</summary>
    class LoadedScripts : SourceReferenceResolver
    {
        public Dictionary<string, string> Texts = [];

        public override string? NormalizePath(string path, string? baseFilePath) => path;

        public override string? ResolveReference(string path, string? baseFilePath)
        {
            var folder = Path.GetDirectoryName($"/{baseFilePath?[SourceFolder.Length..]}") ?? "/";
            var full = Path.GetFullPath(Path.Combine(folder, path.Replace('\\', '/')));
            var inner = full[Path.GetPathRoot(full)!.Length..].Replace('\\', '/');
            return Texts.ContainsKey(inner) ? SourceFolder + inner : null;
        }

        public override Stream OpenRead(string resolvedPath) => new MemoryStream(Encoding.UTF8.GetBytes(Texts[resolvedPath[SourceFolder.Length..]]));

        public override bool Equals(object? other) => ReferenceEquals(this, other);

        public override int GetHashCode() => 0;
    }

    /// <summary>A script has all the references of its project already, so <c>#r</c> adds one that it has.</summary>
    class KnownReferences(PortableExecutableReference any) : MetadataReferenceResolver
    {
        public override ImmutableArray<PortableExecutableReference> ResolveReference(string reference, string? baseFilePath, MetadataReferenceProperties properties) => [any];

        public override bool Equals(object? other) => ReferenceEquals(this, other);

        public override int GetHashCode() => any.GetHashCode();
    }

    class Images(List<byte[]> images) : MetadataAssemblyResolver
    {
        public override Assembly? Resolve(MetadataLoadContext context, AssemblyName name) =>
            Runtime.TryGetValue($"{name.Name}.dll", out var reference)
                ? context.LoadFromAssemblyPath(reference.FilePath!)
                : images.Select(context.LoadFromByteArray).FirstOrDefault(assembly => assembly.GetName().Name == name.Name);
    }
}
