using System.Collections.Concurrent;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

/// <summary>What csc says of small programs, many at a time. They are emitted into nothing, since some errors are found only then.</summary>
static class Verdicts
{
    /// <summary>A compilation that is made from another shares its view of the framework, which is most of a small program's cost.</summary>
    static readonly ConcurrentDictionary<bool, CSharpCompilation> Empty = [];

    /// <summary>Deeply nested lambdas can keep Roslyn busy for hours.</summary>
    public static readonly TimeSpan TimeLimit = TimeSpan.FromSeconds(20);

    public static object[] Of(ProjectBody[] projects)
    {
        var compiled = new Dictionary<string, Compilation>();
        foreach (var project in projects)
        {
            var names = project.References?.Select(reference => reference.Project!) ?? compiled.Keys;
            compiled[project.Name] = Compile(project, [.. names.Select(name => compiled[name].ToMetadataReference())]);
        }
        var found =
            from compilation in compiled.Values
            from diagnostic in DiagnosticsOf(compilation)
            select new
            {
                code = diagnostic.Id,
                severity = diagnostic.Severity.ToString().ToLowerInvariant(),
                message = diagnostic.GetMessage(),
                path = diagnostic.Location.SourceTree?.FilePath,
                start = diagnostic.Location.SourceSpan.Start,
                end = diagnostic.Location.SourceSpan.End,
            };
        return [.. found.Distinct()];
    }

    static IEnumerable<Diagnostic> DiagnosticsOf(Compilation compilation)
    {
        var checksComments = compilation.SyntaxTrees.Any(tree => tree.Options.DocumentationMode == DocumentationMode.Diagnose);
        using var limit = new CancellationTokenSource(TimeLimit);
        try { return compilation.Emit(new MemoryStream(), cancellationToken: limit.Token).Diagnostics.Concat(checksComments ? compilation.GetDiagnostics() : []); }
        catch (Exception error) { return [Diagnostic.Create("Crash", "", error.Message, DiagnosticSeverity.Error, DiagnosticSeverity.Error, true, 0)]; }
    }

    static CSharpCompilation CreateEmpty(bool isScript)
    {
        var settings = Solutions.CompilationOptions(new()).WithConcurrentBuild(false);
        var empty = isScript
            ? CSharpCompilation.CreateScriptCompilation("App", references: Solutions.Framework, options: settings.WithScriptClassName("Submission#0"))
            : CSharpCompilation.Create("App", references: Solutions.Framework, options: settings);
        // Asking for a symbol binds the references, and keeps their symbols from being collected.
        _ = empty.GlobalNamespace;
        return empty;
    }

    public static CSharpCompilation Compile(ProjectBody project, MetadataReference[] references)
    {
        var options = project.Options ?? new();
        var isScript = options.Kind == "script" || project.Documents.Any(document => document.Path.EndsWith(".csx"));
        var parse = Solutions.ParseOptions(options)
            .WithKind(isScript ? SourceCodeKind.Script : SourceCodeKind.Regular);
        var trees = project.Documents.Select(document => CSharpSyntaxTree.ParseText(document.Text, parse, document.Path)).ToList();
        var compilation = Empty.GetOrAdd(isScript, CreateEmpty);
        var settings = compilation.Options.WithAllowUnsafe(options.AllowUnsafe).WithOverflowChecks(options.Checked).WithMainTypeName(options.Build?.MainType)
            .WithNullableContextOptions(Solutions.CompilationOptions(options).NullableContextOptions);
        if (project.Name != "App") compilation = compilation.WithAssemblyName(project.Name);
        if (references.Length > 0) compilation = compilation.AddReferences(references);
        if (isScript)
        {
            var loaded = settings.WithUsings(options.Usings ?? []).WithSourceReferenceResolver(new LoadResolver(project.Documents));
            return compilation.WithOptions(loaded).AddSyntaxTrees(trees[0]);
        }
        var hasStatements = trees.Any(tree => tree.GetCompilationUnitRoot().Members.Any(member => member is GlobalStatementSyntax));
        if (options.OutputKind == "exe" || (options.OutputKind != "library" && hasStatements)) settings = settings.WithOutputKind(OutputKind.ConsoleApplication);
        if (options.Usings is [_, ..]) trees.Add(CSharpSyntaxTree.ParseText(string.Concat(options.Usings.Select(name => $"global using {name};\n")), parse, "<usings>"));
        return compilation.WithOptions(settings).AddSyntaxTrees(trees);
    }

    /// <summary>The first document is the script, and may load the others by their paths.</summary>
    class LoadResolver(DocumentBody[] documents) : SourceReferenceResolver
    {
        public override string NormalizePath(string path, string? from) => path;
        public override string? ResolveReference(string path, string? from) => documents.FirstOrDefault(document => document.Path == path)?.Path;
        public override Stream OpenRead(string path) => new MemoryStream(System.Text.Encoding.UTF8.GetBytes(documents.First(document => document.Path == path).Text));
        public override bool Equals(object? other) => ReferenceEquals(this, other);
        public override int GetHashCode() => documents.Length;
    }
}
