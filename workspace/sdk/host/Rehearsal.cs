// What a runner does while it waits, so that the runtime has loaded and compiled what a request will need.

static class Rehearsal
{
    const int IdleMilliseconds = 250;

    /// <summary>This very assembly stands in for the script and for the declarations of its globals.</summary>
    public static JsonElement Request => JsonElement.Parse("""{"built": ["../Diesis.Host.dll"], "scripts": ["../Diesis.Host.dll"], "declarations": "../Diesis.Host.dll"}""");

    public static JsonElement Input => JsonElement.Parse("""{"globals": {"Count": 1, "Name": "a"}}""");

    public static MethodInfo Script => typeof(Rehearsal).GetMethod(nameof(Perform))!;

    public static async Task<object> Perform(object?[] instances)
    {
        await Task.CompletedTask;
        Console.Out.Flush();
        return instances.Length;
    }

    /// <summary>The dearer part is left out where requests come faster than runners start.</summary>
    public static CancellationTokenSource WhenIdle()
    {
        var cancellation = new CancellationTokenSource();
        var cancelled = cancellation.Token.WaitHandle;
        new Thread(() =>
        {
            if (cancelled.WaitOne(IdleMilliseconds)) return;
            var orders = (List<Order>)Values.Read(JsonElement.Parse("""[{"Name": "a", "Total": 1.5, "Count": 1}]"""), typeof(List<Order>), null, "")!;
            using var writer = new Utf8JsonWriter(Stream.Null);
            Values.Write(writer, orders.Where(order => order.Count > 0).Select(order => new { order.Total, Text = $"{order.Name} {order.Count}" }).ToList());
        }) { IsBackground = true }.Start();
        return cancellation;
    }

    class Order
    {
        public string? Name { get; set; }
        public decimal Total { get; set; }
        public int Count { get; set; }
    }
}

namespace Diesis
{
    public class Globals
    {
        public int Count;
        public string? Name;
    }

    public class Types
    {
        public Globals? Globals;
    }
}
