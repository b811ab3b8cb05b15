using NSwag;

static class WithNSwag
{
    public static async Task Run(string url)
    {
        var api = new Client(url, new HttpClient());
        var image = Convert.ToBase64String(File.ReadAllBytes(typeof(Domain.Order).Assembly.Location));
        var assembly = await api.UploadAssemblyAsync(new() { Image = image });
        await api.CreateWorkspaceAsync(new() { Id = "nswag", Projects = [new() { Name = "App", Documents = [], References = [new() { Assembly = assembly.Id }] }] });
        var start = new PositionInput { Offset = 0 };
        await api.ChangesAsync(id: "nswag", body: new()
        {
            Changes =
            [
                new PutChangeInput { Path = "src/A.cs", Text = "x = new Domain.Order().Totl; const string Name = \"Ada\"; _ = Name;" },
                new EditChangeInput { Path = "src/A.cs", Edits = [new() { Range = new() { Start = start, End = start }, Text = "var " }] },
            ],
        });
        Console.WriteLine($"text: {(await api.GetDocumentAsync(version: null, id: "nswag", path: "src/A.cs")).Text[..5]}");
        var diagnostic = (await api.DiagnosticsAsync(id: "nswag", body: new())).Diagnostics.Single();
        Console.WriteLine($"diagnostic: {diagnostic.Code} {diagnostic.Severity}");
        var facts = await api.SymbolFactsAsync(id: "nswag", body: new() { Path = "src/A.cs", Position = new() { Line = 0, Character = 47 } });
        Console.WriteLine($"constant: {facts.Constant}");
        Console.WriteLine($"projects: {(await api.GetWorkspaceAsync(version: null, id: "nswag")).Projects.Single().References.Single().Assembly == assembly.Id}");

        var globals = new Dictionary<string, GlobalDeclarationInput> { ["limit"] = new() { Type = "decimal" } };
        await api.DefineEnvironmentAsync(id: "nswag", body: new() { Options = new() { Mode = ModeInput.Expression, Globals = globals } });
        var completions = await api.ScriptCompletionsAsync(id: "nswag", body: new() { Text = "limi", Position = new() { Offset = 4 } });
        Console.WriteLine($"completion: {completions.Items.First().Label} {(await api.GetEnvironmentAsync("nswag")).Options.Mode}");

        using var zip = await api.ExportWorkspaceAsync(version: null, id: "nswag");
        var imported = await api.ImportWorkspaceAsync(body: zip.Stream, id: null, entry: null, configuration: null, framework: null);
        Console.WriteLine($"import: {imported.Report.Projects.Single().Name}");
        await api.DeleteWorkspaceAsync("nswag");
        try { await api.GetWorkspaceAsync(version: null, id: "nswag"); }
        catch (ApiException<Problem> refusal) { Console.WriteLine($"refusal: {refusal.Result.Code}"); }
    }
}
