using System.Collections.Immutable;
using System.Reflection;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Diagnostics;

/// <summary>Runs the SDK's analyzers for the codes that a project's <c>severities</c> name.</summary>
static class SdkRules
{
    static readonly Lazy<DiagnosticAnalyzer[]> Installed = new(() =>
    {
        var sdk = typeof(SdkRules).Assembly.GetCustomAttributes<AssemblyMetadataAttribute>().Single(each => each.Key == "SdkFolder").Value!;
        string[] files =
        [
            "analyzers/Microsoft.CodeAnalysis.NetAnalyzers.dll", "analyzers/Microsoft.CodeAnalysis.CSharp.NetAnalyzers.dll",
            "codestyle/cs/Microsoft.CodeAnalysis.CodeStyle.dll", "codestyle/cs/Microsoft.CodeAnalysis.CSharp.CodeStyle.dll",
        ];
        return [.. files.SelectMany(file => new AnalyzerFileReference(Path.Combine(sdk, file), new FileLoader()).GetAnalyzers(LanguageNames.CSharp))];
    });

    /// <summary>Of one file, or of the whole project.</summary>
    public static async Task<IEnumerable<Diagnostic>> Run(Project project, Document? document = null)
    {
        var codes = project.CompilationOptions!.SpecificDiagnosticOptions;
        if (codes.IsEmpty) return [];
        var analyzers = Installed.Value.Where(each => each.SupportedDiagnostics.Any(rule => codes.ContainsKey(rule.Id))).ToImmutableArray();
        var run = (await project.GetCompilationAsync())!.WithAnalyzers(analyzers);
        var model = document is null ? null : await document.GetSemanticModelAsync();
        var found = model is null
            ? await run.GetAnalyzerDiagnosticsAsync()
            : [.. await run.GetAnalyzerSyntaxDiagnosticsAsync(model.SyntaxTree, default), .. await run.GetAnalyzerSemanticDiagnosticsAsync(model, null, default)];
        return found.Where(each => codes.ContainsKey(each.Id));
    }

    class FileLoader : IAnalyzerAssemblyLoader
    {
        public Assembly LoadFromPath(string path) => Assembly.LoadFrom(path);

        public void AddDependencyLocation(string path) { }
    }
}
