// The oracle: Roslyn behind the part of the Diesis API that the measures use. It keeps only the newest version, in memory.

using System.Collections.Concurrent;
using System.Text.Json.Serialization;
using Microsoft.CodeAnalysis;

if (args is ["run"])
{
    Runner.Serve();
    return;
}

var workspaces = new ConcurrentDictionary<string, (Solution Solution, int Version)>();

var builder = WebApplication.CreateSlimBuilder();
builder.Logging.ClearProviders();
builder.WebHost.UseUrls($"http://127.0.0.1:{args[0]}").ConfigureKestrel(server => server.Limits.MaxRequestBodySize = null);
builder.Services.ConfigureHttpJsonOptions(json =>
{
    json.SerializerOptions.DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull;
    json.SerializerOptions.NumberHandling = JsonNumberHandling.AllowNamedFloatingPointLiterals;
});

var app = builder.Build();
app.Use(async (context, next) =>
{
    try { await next(); }
    catch (Exception error) { await Results.Problem(error.GetBaseException().Message).ExecuteAsync(context); }
});

app.MapGet("/healthz", () => new { roslyn = typeof(Compilation).Assembly.GetName().Version!.ToString() });

app.MapPost("/v1/workspaces", (WorkspaceBody body) => Add(Solutions.Create(body.Projects)));
app.MapPost("/v1/workspaces/{id}/fork", (string id) => Add(workspaces[id].Solution));
app.MapPost("/v1/verdicts", (ProjectBody[][] programs) => programs.Select(Verdicts.Of).ToList());
app.MapPost("/v1/images", Runner.ImageOf);
app.MapPost("/v1/applications", (ApplicationBody body) => Add(Applications.Load(body.CommandLines)));

app.MapDelete("/v1/workspaces/{id}", (string id) => workspaces.TryRemove(id, out _) ? Results.NoContent() : Results.NotFound());

app.MapPost("/v1/workspaces/{id}/changes", (string id, Changes body) =>
{
    var (solution, version) = workspaces[id];
    workspaces[id] = (Solutions.Apply(solution, body.changes), version + 1);
    return new { version = version + 1 };
});

app.MapPost("/v1/workspaces/{id}/{name}", (string id, string name, Query query) => Queries.Answer(name, workspaces[id].Solution, query));

app.Run();

IResult Add(Solution solution)
{
    var id = Guid.NewGuid().ToString("N");
    workspaces[id] = (solution, 1);
    return Results.Json(new { id, version = 1 }, statusCode: 201);
}
