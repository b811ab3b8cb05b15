using Diesis;
using Microsoft.CodeAnalysis.Scripting;

static class WithOwnClient
{
    public static async Task Run(string url)
    {
        var diesis = new DiesisClient(new Uri(url));
        var options = new EnvironmentOptions { Usings = ["System"], ReturnType = "bool", Mode = ScriptMode.Expression };
        var defined = await diesis.DefineEnvironmentAsync("pricing", typeof(Globals), options);
        var check = await diesis.CheckAsync("pricing", "order.Totl > 100");
        Console.WriteLine($"type: {defined.Diagnostics.Count} {check.Diagnostics.Single().Code} {check.Diagnostics[0].Range.Start.Character}");

        var hover = await diesis.QueryAsync("pricing", "hover", new { text = "order.Total", position = new { offset = 7 } });
        Console.WriteLine($"documentation: {hover.GetProperty("hover").GetProperty("documentation").GetProperty("summary")}");

        var script = ScriptOptions.Default.AddImports("System.Linq", "System.Math", "System.Console");
        defined = await diesis.DefineEnvironmentAsync("scripts", script, typeof(Globals), new() { Others = new() { ["checked"] = true } });
        check = await diesis.CheckAsync("scripts", "WriteLine(Abs(order.Total) + new[] { 1 }.Sum()); Domain.Order other = null;");
        Console.WriteLine($"options: {defined.Diagnostics.Count} {check.Diagnostics.Single().Code} {check.Incomplete is null}");

        await diesis.DeleteEnvironmentAsync("scripts");
        try { await diesis.CheckAsync("scripts", "1"); }
        catch (DiesisException refusal) { Console.WriteLine($"refusal: {refusal.Code}"); }
        Console.WriteLine($"token: {(await diesis.CreateTokenAsync("pricing")).ExpiresAt > DateTimeOffset.Now}");
    }
}
