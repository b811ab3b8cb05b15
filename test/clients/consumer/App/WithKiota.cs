using Kiota;
using Kiota.Models;
using Microsoft.Kiota.Abstractions.Authentication;
using Microsoft.Kiota.Abstractions.Serialization;
using Microsoft.Kiota.Http.HttpClientLibrary;

static class WithKiota
{
    public static async Task Run(string url)
    {
        var api = new ApiClient(new HttpClientRequestAdapter(new AnonymousAuthenticationProvider()) { BaseUrl = url }).V1;
        var image = Convert.ToBase64String(File.ReadAllBytes(typeof(Domain.Order).Assembly.Location));
        var assembly = await api.Assemblies.PostAsync(new() { Image = image });
        await api.Workspaces.PostAsync(new() { Id = "kiota", Projects = [new() { Name = "App", Documents = [], References = [new() { Assembly = assembly.Id }] }] });
        var workspace = api.Workspaces["kiota"];
        var start = new PositionInput { Offset = 0 };
        await workspace.Changes.PostAsync(new()
        {
            Changes =
            [
                new PutChangeInput { Op = "put", Path = "src/A.cs", Text = "x = new Domain.Order().Totl; const string Name = \"Ada\"; _ = Name;" },
                new EditChangeInput { Op = "edit", Path = "src/A.cs", Edits = [new() { Range = new() { Start = start, End = start }, Text = "var " }] },
            ],
        });
        Console.WriteLine($"text: {(await workspace.Documents["src/A.cs"].GetAsync()).Text[..5]}");
        var diagnostic = (await workspace.Diagnostics.PostAsync(new())).Diagnostics.Single();
        Console.WriteLine($"diagnostic: {diagnostic.Code} {diagnostic.Severity}");
        var facts = await workspace.SymbolFacts.PostAsync(new() { Path = "src/A.cs", Position = new() { Line = 0, Character = 47 } });
        Console.WriteLine($"constant: {((UntypedString)facts.Constant).GetValue()}");
        Console.WriteLine($"projects: {(await workspace.GetAsync()).Projects.Single().References.Single().Assembly == assembly.Id}");

        var environment = api.Environments["kiota"];
        await environment.PutAsync(new() { Options = new() { Mode = ModeInput.Expression, Globals = new() { AdditionalData = { ["limit"] = "decimal" } } } });
        var completions = await environment.Completions.PostAsync(new() { Text = "limi", Position = new() { Offset = 4 } });
        Console.WriteLine($"completion: {completions.Items[0].Label} {(await environment.GetAsync()).Options.Mode}");

        using var zip = new MemoryStream();
        await (await workspace.Export.GetAsync()).CopyToAsync(zip);
        zip.Position = 0;
        Console.WriteLine($"import: {(await api.Workspaces.Import.PostAsync(zip)).Report.Projects.Single().Name}");
        await workspace.DeleteAsync();
        try { await workspace.GetAsync(); }
        catch (Problem problem) { Console.WriteLine($"refusal: {problem.Code}"); }
    }
}
