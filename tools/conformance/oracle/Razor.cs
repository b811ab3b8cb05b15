using Microsoft.CodeAnalysis;

/// <summary>Answers about a Razor file, from the C# that the SDK's generator makes of it.</summary>
static class Razor
{
    public record Origin(string Path, Range Range);

    public static bool IsRazor(string? path) => Path.GetExtension(path) is ".razor" or ".cshtml";

    /// <summary>Where a place in generated code was copied from, by its `#line`. Null when that is no Razor file.</summary>
    public static Origin? OriginOf(Location location) =>
        location.GetMappedLineSpan() is { HasMappedPath: true, StartLinePosition: var start, EndLinePosition: var end } span && IsRazor(span.Path)
            ? new(span.Path, new(new(start.Line, start.Character), new(end.Line, end.Character)))
            : null;

    public static async Task<object> Answer(string name, TextDocument file)
    {
        var models = new List<SemanticModel>();
        foreach (var generated in await file.Project.GetSourceGeneratedDocumentsAsync())
            if ((await generated.GetTextAsync()).Lines[0].ToString().StartsWith($"#pragma checksum \"{file.FilePath}\""))
                models.Add((await generated.GetSemanticModelAsync())!);
        return name switch
        {
            "diagnostics" => Queries.Describe(models.SelectMany(model => model.GetDiagnostics()).Where(found => OriginOf(found.Location)?.Path == file.FilePath)),
            "occurrences" => Occurrences(models, file.FilePath!, (await file.GetTextAsync()).ToString()),
            _ => throw new NotSupportedException($"The oracle has no '{name}' query for Razor."),
        };
    }

    /// <summary>The uses of names that stand in the Razor file as they do in the generated code.</summary>
    static object Occurrences(List<SemanticModel> models, string path, string text)
    {
        var lines = text.ReplaceLineEndings("\n").Split('\n');
        var occurrences =
            from model in models
            from identifier in Symbols.Identifiers(model.SyntaxTree.GetRoot())
            let origin = OriginOf(identifier.GetLocation())
            where origin?.Path == path && model.SyntaxTree.GetLineVisibility(identifier.SpanStart) == LineVisibility.Visible
            let start = origin.Range.Start
            where lines.ElementAtOrDefault(start.Line!.Value) is { } line && line.Length > start.Character && line[start.Character!.Value..].StartsWith(identifier.Text)
            let meaning = Symbols.Meaning(model, identifier)
            let id = Symbols.Id(meaning.Symbol)
            where id is not null && !meaning.Declares
            select new { range = origin.Range, symbol = id, role = "use", kind = meaning.Symbol!.Kind.ToString() };
        return new { occurrences = occurrences.DistinctBy(occurrence => occurrence.range.Start).ToList() };
    }
}
