using System.Text.Json;
using System.Text.Json.Serialization;

namespace Diesis;

/// <summary>What scripts see, and what they may do. The members are the options of the same names in the service's API.</summary>
public sealed record EnvironmentOptions
{
    public IReadOnlyList<string>? Usings { get; init; }

    /// <summary>By name: a type in C#, or an object with <c>type</c>, <c>schema</c> or <c>sample</c>.</summary>
    public IReadOnlyDictionary<string, object>? Globals { get; init; }

    /// <summary>In C#, such as <c>bool</c>.</summary>
    public string? ReturnType { get; init; }

    public ScriptMode? Mode { get; init; }
    public string? Prefix { get; init; }
    public string? Suffix { get; init; }
    public IReadOnlyList<string>? Allow { get; init; }
    public IReadOnlyList<string>? Deny { get; init; }

    /// <summary>Any other option, such as <c>nullable</c>. It replaces what the client would have set.</summary>
    [JsonExtensionData]
    public Dictionary<string, object>? Others { get; init; }
}

public enum ScriptMode { Script, Expression, Template }

public enum Severity { Error, Warning, Info, Hint }

/// <summary>Both count from 0.</summary>
public sealed record Position(int Line, int Character);

public sealed record TextRange(Position Start, Position End);

/// <param name="Range">Absent when it is about no place in the text.</param>
public sealed record ScriptDiagnostic(string Code, Severity Severity, string Message, TextRange? Range);

/// <param name="Diagnostics">Of the environment itself, such as a misspelt type.</param>
public sealed record DefinedEnvironment(string Id, int Version, IReadOnlyList<ScriptDiagnostic> Diagnostics);

/// <param name="Incomplete">Why something may have gone unchecked. Null when nothing has.</param>
public sealed record CheckResult(IReadOnlyList<ScriptDiagnostic> Diagnostics, IReadOnlyList<string>? Incomplete);

public sealed record BrowserToken(string Token, DateTimeOffset ExpiresAt);

/// <summary>What the service refused.</summary>
public sealed class DiesisException(int status, string code, string detail) : Exception(detail)
{
    public int Status { get; } = status;

    /// <summary>Stable, such as <c>environment-not-found</c>.</summary>
    public string Code { get; } = code;
}

internal static class Wire
{
    public static readonly JsonSerializerOptions Json = new(JsonSerializerDefaults.Web)
    {
        DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull,
        Converters = { new JsonStringEnumConverter(JsonNamingPolicy.CamelCase) },
    };
}
