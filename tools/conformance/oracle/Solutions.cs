using System.Text;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Text;

/// <summary>Turns request bodies into Roslyn solutions. All of them share one host and one set of framework references.</summary>
static class Solutions
{
    const string UsingsPath = "<usings>.cs";
    static readonly AdhocWorkspace Host = new();
    public static readonly MetadataReference[] Framework = LoadFramework();

    public static Solution Create(ProjectBody[] projects)
    {
        var solution = Host.CurrentSolution;
        var ids = projects.ToDictionary(project => project.Name, _ => ProjectId.CreateNewId());
        foreach (var project in projects)
        {
            var references = (project.References ?? []).Select(reference => ids[reference.Project!]).ToArray();
            solution = solution.AddProject(Describe(project, ids[project.Name], references));
        }
        return solution;
    }

    public static Solution Apply(Solution solution, Change[]? changes)
    {
        foreach (var change in changes ?? [])
        {
            var document = FindText(solution, change.Path);
            var text = document.GetTextAsync().Result;
            var changed = change.Op switch
            {
                "edit" => text.WithChanges(change.Edits!.Select(edit => new TextChange(LineMap.Of(text).Span(edit.Range), edit.Text))),
                "put" => SourceText.From(change.Text!, Encoding.UTF8),
                _ => throw new NotSupportedException($"The oracle has no '{change.Op}' change."),
            };
            solution = document is Document ? solution.WithDocumentText(document.Id, changed) : solution.WithAdditionalDocumentText(document.Id, changed);
        }
        return solution;
    }

    public static Document Find(Solution solution, string path) =>
        solution.GetDocument(solution.GetDocumentIdsWithFilePath(path).FirstOrDefault()) ?? throw new KeyNotFoundException($"No document '{path}'.");

    /// <summary>A C# file, or one that only generators read.</summary>
    public static TextDocument FindText(Solution solution, string path) =>
        solution.GetAdditionalDocument(solution.GetDocumentIdsWithFilePath(path).FirstOrDefault()) ?? Find(solution, path);

    static ProjectInfo Describe(ProjectBody project, ProjectId id, ProjectId[] references)
    {
        var options = project.Options ?? new();
        var parse = ParseOptions(options);
        var usings = new DocumentBody(UsingsPath, string.Concat((options.Usings ?? []).Select(name => $"global using {name};\n")));
        var isProgram = options.OutputKind == "exe" || (options.OutputKind != "library" && HasTopLevelStatements(project, parse));
        return ProjectInfo.Create(id, VersionStamp.Default, project.Name, project.Name, LanguageNames.CSharp,
            compilationOptions: CompilationOptions(options).WithOutputKind(isProgram ? OutputKind.ConsoleApplication : OutputKind.DynamicallyLinkedLibrary),
            parseOptions: parse,
            documents: project.Documents.Append(usings).Select(document => Describe(id, document)),
            projectReferences: references.Select(reference => new ProjectReference(reference)),
            metadataReferences: Framework);
    }

    static bool HasTopLevelStatements(ProjectBody project, CSharpParseOptions options) =>
        project.Documents.Any(document => SyntaxFactory.ParseCompilationUnit(document.Text, options: options).Members.Any(member => member is GlobalStatementSyntax));

    static DocumentInfo Describe(ProjectId project, DocumentBody document) =>
        DocumentInfo.Create(DocumentId.CreateNewId(project), document.Path, filePath: document.Path,
            loader: TextLoader.From(TextAndVersion.Create(SourceText.From(document.Text, Encoding.UTF8), VersionStamp.Default)));

    public static CSharpParseOptions ParseOptions(Options options) => new(
        options.LanguageVersion is not (null or "latest") && LanguageVersionFacts.TryParse(options.LanguageVersion, out var version) ? version : LanguageVersion.CSharp14,
        options.DocumentationFile ? DocumentationMode.Diagnose : DocumentationMode.Parse,
        preprocessorSymbols: options.Defines);

    public static CSharpCompilationOptions CompilationOptions(Options options) => new(
        OutputKind.DynamicallyLinkedLibrary, allowUnsafe: options.AllowUnsafe, checkOverflow: options.Checked, warningLevel: 10,
        specificDiagnosticOptions: options.Severities?.ToDictionary(each => each.Key, _ => ReportDiagnostic.Warn),
        nullableContextOptions: Enum.Parse<NullableContextOptions>(options.Nullable ?? "disable", ignoreCase: true));

    static MetadataReference[] LoadFramework()
    {
        var root = Path.GetFullPath(Path.Combine(System.Runtime.InteropServices.RuntimeEnvironment.GetRuntimeDirectory(), "../../.."));
        var pack = Directory.GetDirectories(Path.Combine(root, "packs/Microsoft.NETCore.App.Ref"), "10.*").Max()!;
        return [.. Directory.GetFiles(Path.Combine(pack, "ref/net10.0"), "*.dll").Select(file => MetadataReference.CreateFromFile(file))];
    }
}
