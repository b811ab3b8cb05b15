/** A small, valid project that touches much of the language, as a start for random edits. */

export const SAMPLE = {
  "Shapes.cs": `using System;
using System.Collections.Generic;
namespace Drawing;

public enum Fill { None, Solid = 2, Both = None | Solid }
public interface IShape { double Area { get; } string Describe() => $"{Area:F1}"; }
public sealed record Circle(double Radius) : IShape { public double Area => Math.PI * Radius * Radius; }

/// <summary>See <see cref="Circle"/>.</summary>
public readonly struct Size(int width, int height) : IShape
{
    public const int Limit = 4 * (int)Fill.Solid;
    public double Area => width * height;
    public void Deconstruct(out int w, out int h) { w = width; h = height; }
    public static Size operator +(Size a, Size b) { var (w, h) = a; return new(w + Limit, h); }
    public static implicit operator Size(int side) => new Size(side, side);
}

public class Bag<T> where T : IShape
{
    private readonly List<T> items = [];
    public event Action<T>? Added;
    public string Name { get; set => field = value.Trim(); } = "";
    public T this[int index] => items[index];
    public void Add(T item) { items.Add(item); Added?.Invoke(item); }
    public IEnumerator<T> GetEnumerator() { foreach (var item in items) yield return item; }
}
`,
  "Report.cs": `using System;
using System.Linq;
using System.Threading.Tasks;
namespace Drawing;

public static class Report
{
    extension(IShape shape) { public bool IsLarge => shape.Area > Size.Limit; }

    public static async Task<string> Write(Bag<IShape> bag, string? title = null)
    {
        var total = 0.0;
        foreach (var shape in bag) total += shape switch { Circle { Radius: > 1 } c => c.Area, Size(var w, _) => w, _ => 0 };
#if DEBUG
        Console.WriteLine("debug");
#endif
        try { await Task.Delay(1); } catch (Exception error) when (error.Message is [_, ..]) { throw; }
        int Twice(int n) => n * 2;
        var rows = from n in Enumerable.Range(0, 3) let big = Twice(n) where big > 1 orderby n select (n, big);
        (int first, _) = rows.Select(row => (row.n + 1, row.big)).First();
        Span<int> cells = stackalloc int[2];
        switch (first) { case 1 when bag[0].IsLarge: cells[^1]++; break; default: goto case 2; case 2: break; }
        return title?.ToUpper() ?? $"{total} {((Size)first + 2).Area}";
    }
}
`,
};
