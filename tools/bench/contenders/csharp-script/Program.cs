// Evaluates each line of standard input, a count and a script, with Roslyn's own scripting API, and prints the result.

using Microsoft.CodeAnalysis.CSharp.Scripting;
using Microsoft.CodeAnalysis.Scripting;

var options = ScriptOptions.Default.WithReferences(typeof(Enumerable).Assembly).WithImports("System", "System.Linq");
while (Console.ReadLine()?.Split(' ', 2) is [var count, var text])
    Console.WriteLine(await CSharpScript.EvaluateAsync(text, options, new Globals { Count = int.Parse(count) }));

public class Globals
{
    public int Count;
}
