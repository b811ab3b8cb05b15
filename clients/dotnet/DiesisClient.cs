using System.Net.Http.Json;
using System.Text.Json;
using System.Text.Json.Nodes;
using Microsoft.CodeAnalysis.Scripting;

namespace Diesis;

/// <summary>Defines environments on a Diesis service, checks scripts in them, and makes tokens for the pages that edit those.</summary>
/// <param name="service">Such as <c>http://localhost:7420</c>.</param>
/// <param name="key">An API key, once the service has keys.</param>
/// <param name="http">It stays the caller's. A shared one by default.</param>
public sealed class DiesisClient(Uri service, string? key = null, HttpClient? http = null)
{
    private static readonly HttpClient Shared = new(new SocketsHttpHandler { PooledConnectionLifetime = TimeSpan.FromMinutes(2) });

    /// <summary>Scripts see the members of <paramref name="globalsType"/>. Its assembly is uploaded, with all that it depends on.</summary>
    public Task<DefinedEnvironment> DefineEnvironmentAsync(
        string id, Type globalsType, EnvironmentOptions? options = null, CancellationToken cancellation = default) =>
        DefineAsync(id, HostDescription.Of(globalsType), options, cancellation);

    /// <summary>Scripts get the references and imports of <paramref name="script"/>, as they do from <c>CSharpScript.Create</c>.</summary>
    public Task<DefinedEnvironment> DefineEnvironmentAsync(
        string id, ScriptOptions script, Type? globalsType = null, EnvironmentOptions? options = null, CancellationToken cancellation = default) =>
        DefineAsync(id, HostDescription.Of(script, globalsType), options, cancellation);

    public async Task DeleteEnvironmentAsync(string id, CancellationToken cancellation = default) =>
        (await SendAsync(HttpMethod.Delete, RouteOf(id), null, cancellation).ConfigureAwait(false)).Dispose();

    /// <summary>The errors and warnings of a script.</summary>
    public Task<CheckResult> CheckAsync(string environment, string text, CancellationToken cancellation = default) =>
        AskAsync<CheckResult>(HttpMethod.Post, $"{RouteOf(environment)}/diagnostics", new { text }, cancellation);

    /// <summary>Any query, such as <c>completions</c> with <c>new { text, position = new { offset = 6 } }</c>.</summary>
    public Task<JsonElement> QueryAsync(string environment, string query, object request, CancellationToken cancellation = default) =>
        AskAsync<JsonElement>(HttpMethod.Post, $"{RouteOf(environment)}/{Uri.EscapeDataString(query)}", request, cancellation);

    /// <summary>What a page gets in place of the key. It only queries scripts in that environment.</summary>
    public Task<BrowserToken> CreateTokenAsync(string environment, TimeSpan? lifetime = null, CancellationToken cancellation = default) =>
        AskAsync<BrowserToken>(HttpMethod.Post, "tokens", new { environment, expiresInSeconds = (int?)lifetime?.TotalSeconds }, cancellation);

    private async Task<DefinedEnvironment> DefineAsync(string id, HostDescription host, EnvironmentOptions? given, CancellationToken cancellation)
    {
        var references = new List<object>();
        foreach (var (path, aliases) in host.Assemblies)
            references.Add(new { assembly = await UploadAsync(path, cancellation).ConfigureAwait(false), aliases });
        var options = JsonSerializer.SerializeToNode(host.Options, Wire.Json)!.AsObject();
        var own = (given ?? new()) with { Usings = [.. host.Usings.Union(given?.Usings ?? [])] };
        foreach (var (name, value) in JsonSerializer.Deserialize<JsonObject>(JsonSerializer.Serialize(own, Wire.Json))!)
            options[name] = value?.DeepClone();
        return await AskAsync<DefinedEnvironment>(HttpMethod.Put, RouteOf(id), new { options, references }, cancellation).ConfigureAwait(false);
    }

    private async Task<string> UploadAsync(string path, CancellationToken cancellation)
    {
        var xml = Path.ChangeExtension(path, ".xml");
        var image = await File.ReadAllBytesAsync(path, cancellation).ConfigureAwait(false);
        var documentation = File.Exists(xml) ? await File.ReadAllTextAsync(xml, cancellation).ConfigureAwait(false) : null;
        var stored = await AskAsync<JsonElement>(HttpMethod.Post, "assemblies", new { image, documentation }, cancellation).ConfigureAwait(false);
        return stored.GetProperty("id").GetString()!;
    }

    private async Task<T> AskAsync<T>(HttpMethod method, string route, object body, CancellationToken cancellation)
    {
        using var content = new ByteArrayContent(JsonSerializer.SerializeToUtf8Bytes(body, Wire.Json));
        content.Headers.ContentType = new("application/json");
        using var response = await SendAsync(method, route, content, cancellation).ConfigureAwait(false);
        return (await response.Content.ReadFromJsonAsync<T>(Wire.Json, cancellation).ConfigureAwait(false))!;
    }

    private async Task<HttpResponseMessage> SendAsync(HttpMethod method, string route, HttpContent? content, CancellationToken cancellation)
    {
        using var request = new HttpRequestMessage(method, $"{service.AbsoluteUri.TrimEnd('/')}/v1/{route}") { Content = content };
        if (key is not null) request.Headers.Authorization = new("Bearer", key);
        var response = await (http ?? Shared).SendAsync(request, cancellation).ConfigureAwait(false);
        if (response.IsSuccessStatusCode) return response;
        using (response)
        {
            var status = (int)response.StatusCode;
            if (response.Content.Headers.ContentType?.MediaType != "application/problem+json")
                throw new DiesisException(status, "unavailable", $"{service} answered with status {status}, and not as Diesis does.");
            var problem = await response.Content.ReadFromJsonAsync<JsonElement>(cancellation).ConfigureAwait(false);
            throw new DiesisException(status, problem.GetProperty("code").GetString()!, problem.GetProperty("detail").GetString()!);
        }
    }

    private static string RouteOf(string environment) => $"environments/{Uri.EscapeDataString(environment)}";
}
