using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.FindSymbols;

/// <summary>Roslyn's answers to the queries that Diesis has.</summary>
static class Queries
{
    public static async Task<object> Answer(string name, Solution solution, Query query)
    {
        solution = Solutions.Apply(solution, query.Overlay);
        if (name == "paths") return Applications.Paths(solution);
        if (Razor.IsRazor(query.Path)) return await Razor.Answer(name, Solutions.FindText(solution, query.Path!));
        if (name == "diagnostics") return await Diagnostics(solution, query.Path);
        var document = Solutions.Find(solution, query.Path!);
        var offset = query.Position is null ? 0 : LineMap.Of(await document.GetTextAsync()).Offset(query.Position);
        return name switch
        {
            "completions" => await Completion.At(document, offset, query.MaxItems ?? 200),
            "references" => await References(document, offset),
            "speculate" => Speculate((await document.GetSemanticModelAsync())!, offset, query.Code!),
            "occurrences" => Occurrences((await document.GetSemanticModelAsync())!, solution),
            "hover" => await Hover(document, offset),
            "data-flow" => Regions.DataFlow((await document.GetSemanticModelAsync())!, query.Range!),
            "control-flow" => Regions.ControlFlow((await document.GetSemanticModelAsync())!, query.Range!),
            "arguments" => Regions.Arguments((await document.GetSemanticModelAsync())!, query.Range!),
            "sites" => Sites.Of((await document.GetSemanticModelAsync())!),
            _ => throw new NotSupportedException($"The oracle has no '{name}' query."),
        };
    }

    static async Task<object> Diagnostics(Solution solution, string? path)
    {
        var found = new List<Diagnostic>();
        if (path is not null) found.AddRange((await Solutions.Find(solution, path).GetSemanticModelAsync())!.GetDiagnostics());
        else foreach (var project in solution.Projects) found.AddRange((await project.GetCompilationAsync())!.GetDiagnostics());
        var document = path is null ? null : Solutions.Find(solution, path);
        foreach (var project in document is null ? solution.Projects : [document.Project]) found.AddRange(await SdkRules.Run(project, document));
        return Describe(found);
    }

    /// <summary>A diagnostic in what a Razor file became is given at its place in that file.</summary>
    public static object Describe(IEnumerable<Diagnostic> found)
    {
        var diagnostics =
            from diagnostic in found
            where diagnostic.Severity >= DiagnosticSeverity.Warning
            let tree = diagnostic.Location.SourceTree
            let origin = Razor.OriginOf(diagnostic.Location)
            select new
            {
                code = diagnostic.Id,
                severity = diagnostic.Severity.ToString().ToLowerInvariant(),
                message = diagnostic.GetMessage(),
                path = origin?.Path ?? tree?.FilePath,
                range = origin?.Range ?? (tree is null ? null : RangeOf(diagnostic.Location)),
            };
        return new { diagnostics = diagnostics.Distinct().ToList() };
    }

    static async Task<object> Hover(Document document, int offset)
    {
        var info = await Microsoft.CodeAnalysis.QuickInfo.QuickInfoService.GetService(document)!.GetQuickInfoAsync(document, offset);
        return new { hover = info is null ? null : new { markdown = string.Join("\n\n", info.Sections.Select(section => section.Text)) } };
    }

    static async Task<object> References(Document document, int offset)
    {
        var symbol = await SymbolFinder.FindSymbolAtPositionAsync(document, offset);
        var found = symbol is null ? [] : await SymbolFinder.FindReferencesAsync(symbol, document.Project.Solution);
        var references =
            from definition in found
            from use in definition.Locations
            where !use.IsCandidateLocation
            select new { path = use.Document.FilePath, range = RangeOf(use.Location) };
        return new { references = references.Distinct().ToList() };
    }

    static object Speculate(SemanticModel model, int offset, string code)
    {
        var expression = SyntaxFactory.ParseExpression(code, options: model.SyntaxTree.Options);
        const SpeculativeBindingOption Binding = SpeculativeBindingOption.BindAsExpression;
        var types = model.GetSpeculativeTypeInfo(offset, expression, Binding);
        var symbol = model.GetSpeculativeSymbolInfo(offset, expression, Binding).Symbol;
        return new
        {
            bindsCleanly = Symbols.Print(types.Type) is not null && EveryNameResolves(model, offset, expression),
            symbol = Symbols.Id(symbol) is { } id ? new { id } : null,
            type = Symbols.Print(types.Type),
            isValueType = types.Type?.IsValueType,
        };
    }

    /// <summary>A speculative model has no diagnostics, so this is how a measure tells a sound probe from error recovery.</summary>
    static bool EveryNameResolves(SemanticModel model, int offset, ExpressionSyntax expression)
    {
        var statement = SyntaxFactory.ExpressionStatement(expression);
        return model.TryGetSpeculativeSemanticModel(offset, statement, out var trial)
            && statement.DescendantNodes().OfType<SimpleNameSyntax>().All(name => name.Identifier.Text == "nameof" || trial.GetSymbolInfo(name).Symbol is not null);
    }

    static object Occurrences(SemanticModel model, Solution solution)
    {
        var lines = LineMap.Of(model.SyntaxTree.GetText());
        var occurrences =
            from identifier in Symbols.Identifiers(model.SyntaxTree.GetRoot())
            let meaning = Symbols.Meaning(model, identifier)
            let id = Symbols.Id(meaning.Symbol)
            where id is not null
            let type = meaning.Declares ? Symbols.InferredType(meaning.Symbol!, identifier.Parent!) : null
            select new
            {
                range = lines.Range(identifier.Span),
                symbol = id,
                role = meaning.Declares ? "declaration" : "use",
                type = Symbols.Print(type),
                isValueType = type?.IsValueType,
                isGenerated = Applications.IsGenerated(meaning.Symbol!, solution) ? true : (bool?)null,
                kind = identifier.IsPartOfStructuredTrivia() ? "InDocComment" : meaning.Symbol!.Kind.ToString(),
            };
        return new { occurrences = occurrences.ToList() };
    }

    public static Range RangeOf(Location location) => LineMap.Of(location.SourceTree!.GetText()).Range(location.SourceSpan);
}
