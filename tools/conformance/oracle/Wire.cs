// The requests of the Diesis API, as far as the measures send them.

using Microsoft.CodeAnalysis.Text;

record Position(int? Line = null, int? Character = null, int? Offset = null);
record Range(Position Start, Position End);
record Edit(Range Range, string Text);
record Change(string Op, string Path, Edit[]? Edits, string? Text);
record Changes(Change[] changes);
record DocumentBody(string Path, string Text);
record ReferenceBody(string? Project);
record ProjectBody(string Name, DocumentBody[] Documents, ReferenceBody[]? References, Options? Options);
record WorkspaceBody(ProjectBody[] Projects);
record ApplicationBody(string[] CommandLines);

record Options(
    string? LanguageVersion = null, string? Nullable = null, string[]? Defines = null, string[]? Usings = null,
    bool AllowUnsafe = false, bool Checked = false, string? OutputKind = null, string? Kind = null, bool DocumentationFile = false,
    BuildOptions? Build = null, Dictionary<string, string>? Severities = null);

record BuildOptions(string? MainType);

record Query(string? Path, Position? Position, Range? Range, Change[]? Overlay, string? Code, int? MaxItems);

/// <summary>Positions as LSP counts them. Unlike C#, it ends no line at U+0085, U+2028 or U+2029.</summary>
class LineMap
{
    static readonly System.Runtime.CompilerServices.ConditionalWeakTable<SourceText, LineMap> Known = [];
    readonly List<int> starts = [0];

    public static LineMap Of(SourceText text) => Known.GetValue(text, source => new LineMap(source.ToString()));

    LineMap(string text)
    {
        for (var i = 0; i < text.Length; i++)
            if (text[i] == '\n' || (text[i] == '\r' && (i + 1 == text.Length || text[i + 1] != '\n')))
                starts.Add(i + 1);
    }

    public int Offset(Position position) => position.Offset ?? starts[position.Line!.Value] + position.Character!.Value;

    public TextSpan Span(Range range) => TextSpan.FromBounds(Offset(range.Start), Offset(range.End));

    public Range Range(TextSpan span) => new(Position(span.Start), Position(span.End));

    public Position Position(int offset)
    {
        var found = starts.BinarySearch(offset);
        var line = found >= 0 ? found : ~found - 1;
        return new(line, offset - starts[line]);
    }
}
