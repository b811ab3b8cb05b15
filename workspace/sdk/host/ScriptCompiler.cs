// Compiles scripts with the SDK's compiler library, because its command line cannot give them globals or a result.

using System.Collections.Immutable;
using System.Text;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.Emit;

/// <summary>The project's options, with the texts of its scripts by path.</summary>
record ScriptSettings(
    string[] Libraries, string[] References, Dictionary<string, string> Texts, string GlobalUsings, string[]? Usings, string[]? Defines,
    string? LanguageVersion, string? Nullable, bool AllowUnsafe, bool Checked, string? ScriptScope,
    string? GlobalsType, Dictionary<string, string>? GlobalTypes, string? ReturnType);

static class ScriptNames
{
    public const string ClassPrefix = "Submission#";
    public const string Declarations = "Diesis.Declarations";

    public static string Assembly(int index) => $"Diesis.Script{index}";

    public static string Class(int index) => $"{ClassPrefix}{index}";

    /// <summary>The type of <c>Globals</c> or of <c>Result</c>, if the project names one.</summary>
    public static Type? DeclaredType(string role) =>
        File.Exists(Host.PathOf($"{Declarations}.dll")) ? Host.Load($"{Declarations}.dll").GetType("Diesis.Types")!.GetField(role)?.FieldType : null;
}

class ScriptCompiler(ScriptSettings settings)
{
    const string SourceFolder = "src/";

    readonly List<MetadataReference> references = [.. OnThisRuntime(settings.References).Select(file => MetadataReference.CreateFromFile(file))];
    readonly List<Diagnostic> diagnostics = [];

    public static object[] Compile(string[] paths, ScriptSettings settings)
    {
        var compiler = new ScriptCompiler(settings);
        if (compiler.DeclareTypes()) compiler.CompileChain(paths);
        return [.. compiler.diagnostics.Where(diagnostic => diagnostic.Severity >= DiagnosticSeverity.Warning).Select(Describe)];
    }

    /// <summary>The compiler looks for a loaded type in the assembly that implements it, so reference assemblies will not do.</summary>
    static IEnumerable<string> OnThisRuntime(string[] files)
    {
        var runtime = ((string)AppContext.GetData("TRUSTED_PLATFORM_ASSEMBLIES")!).Split(Path.PathSeparator).Where(file => !file.StartsWith(Host.PathOf("")));
        var names = runtime.Select(Path.GetFileName).ToHashSet();
        return runtime.Concat(files.Where(file => !names.Contains(Path.GetFileName(file))).Select(Host.PathOf));
    }

    /// <summary>The options give types as text, and the compiler wants them loaded.</summary>
    bool DeclareTypes()
    {
        var named = settings.GlobalsType == null ? null : $"global::{settings.GlobalsType.Replace('+', '.')}";
        var fields = settings.GlobalTypes?.Select(global => $"public {global.Value} @{global.Key};");
        var globals = fields == null ? named : "Globals";
        if (globals == null && settings.ReturnType == null) return true;
        var text = $$"""
            {{settings.GlobalUsings}}
            #pragma warning disable
            namespace Diesis;
            {{(fields == null ? "" : $"public class Globals : {named ?? "object"} {{ {string.Concat(fields)} }}")}}
            public class Types { {{(globals == null ? "" : $"public {globals} Globals;")}} public {{settings.ReturnType ?? "object"}} Result; }
            """;
        var options = new CSharpCompilationOptions(OutputKind.DynamicallyLinkedLibrary);
        var tree = CSharpSyntaxTree.ParseText(text, encoding: Encoding.UTF8);
        if (!Emit(CSharpCompilation.Create(ScriptNames.Declarations, [tree], references, options))) return false;
        references.Add(MetadataReference.CreateFromFile(Host.PathOf($"{ScriptNames.Declarations}.dll")));
        return true;
    }

    void CompileChain(string[] paths)
    {
        LanguageVersionFacts.TryParse(settings.LanguageVersion ?? "latest", out var version);
        var parsing = new CSharpParseOptions(version, kind: SourceCodeKind.Script, preprocessorSymbols: settings.Defines);
        var options = new CSharpCompilationOptions(
            OutputKind.DynamicallyLinkedLibrary,
            usings: settings.Usings?.Where(name => !name.Contains('=')).Select(name => name.Replace("static ", "").Trim()),
            allowUnsafe: settings.AllowUnsafe,
            checkOverflow: settings.Checked,
            nullableContextOptions: Enum.Parse<NullableContextOptions>(settings.Nullable ?? "disable", ignoreCase: true),
            specificDiagnosticOptions: ((string[])["CS1701", "CS1702", "CS0105"]).ToDictionary(code => code, _ => ReportDiagnostic.Suppress),
            sourceReferenceResolver: new LoadedScripts(settings.Texts),
            metadataReferenceResolver: new KnownReferences((PortableExecutableReference)references[0]));
        CSharpCompilation? previous = null;
        foreach (var (index, path) in paths.Index())
        {
            var tree = CSharpSyntaxTree.ParseText(TextOf(path), parsing, SourceFolder + path, Encoding.UTF8);
            var result = index == paths.Length - 1 ? ScriptNames.DeclaredType("Result") : null;
            previous = CSharpCompilation.CreateScriptCompilation(
                ScriptNames.Assembly(index), tree, references, options.WithScriptClassName(ScriptNames.Class(index)), previous, result, ScriptNames.DeclaredType("Globals"));
            if (!Emit(previous)) return;
        }
    }

    /// <summary>In a shared scope it loads all the others. Aliases cannot be given as options, so they go before its first line of code.</summary>
    string TextOf(string path)
    {
        var text = settings.Texts[path].TrimStart('\uFEFF');
        if (text.StartsWith("#!")) text = $"//{text[2..]}";
        var loads = settings.ScriptScope == "shared" ? settings.Texts.Keys.Where(other => other != path).Select(other => $"#load \"/{other}\"\n") : [];
        var aliases = string.Concat((settings.Usings ?? []).Where(name => name.Contains('=')).Select(alias => $"using {alias};"));
        if (aliases == "") return $"{string.Concat(loads)}#line 1\n{text}";
        var start = CSharpSyntaxTree.ParseText(text).GetRoot().GetFirstToken(includeZeroWidth: true).SpanStart;
        start = start == 0 ? 0 : text.LastIndexOf('\n', start - 1) + 1;
        return $"{string.Concat(loads)}#line 1\n{text[..start]}{aliases}\n#line {text[..start].Count('\n') + 1}\n{text[start..]}";
    }

    bool Emit(CSharpCompilation compilation)
    {
        using var file = File.Create(Host.PathOf($"{compilation.AssemblyName}.dll"));
        var result = compilation.Emit(file, options: new EmitOptions(debugInformationFormat: DebugInformationFormat.Embedded));
        diagnostics.AddRange(result.Diagnostics);
        return result.Success;
    }

    static object Describe(Diagnostic diagnostic)
    {
        var span = diagnostic.Location.GetMappedLineSpan();
        var range = new { start = span.StartLinePosition, end = span.EndLinePosition };
        return new { code = diagnostic.Id, severity = $"{diagnostic.Severity}".ToLower(), message = diagnostic.GetMessage(), span.Path, range, source = "build" };
    }

    /// <summary><c>#load</c> reaches the scripts of the project, and no file.</summary>
    class LoadedScripts(Dictionary<string, string> texts) : SourceReferenceResolver
    {
        public override string? NormalizePath(string path, string? baseFilePath) => path;

        public override string? ResolveReference(string path, string? baseFilePath)
        {
            var folder = Path.GetDirectoryName($"/{baseFilePath?[SourceFolder.Length..]}") ?? "/";
            var full = Path.GetFullPath(Path.Combine(folder, path.Replace('\\', '/')));
            var inner = full[Path.GetPathRoot(full)!.Length..].Replace('\\', '/');
            return texts.ContainsKey(inner) ? SourceFolder + inner : null;
        }

        public override Stream OpenRead(string resolvedPath) => new MemoryStream(Encoding.UTF8.GetBytes(texts[resolvedPath[SourceFolder.Length..]]));

        public override bool Equals(object? other) => ReferenceEquals(this, other);

        public override int GetHashCode() => texts.Count;
    }

    /// <summary>A script has all the references of its project already, so <c>#r</c> adds one that it has.</summary>
    class KnownReferences(PortableExecutableReference any) : MetadataReferenceResolver
    {
        public override ImmutableArray<PortableExecutableReference> ResolveReference(string reference, string? baseFilePath, MetadataReferenceProperties properties) => [any];

        public override bool Equals(object? other) => ReferenceEquals(this, other);

        public override int GetHashCode() => any.GetHashCode();
    }
}
