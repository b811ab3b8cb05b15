/** Two projects in which each «a¦b» can be written either way. Every choice changes what some other code gets. */

export const PROJECTS = {
  Lib: {
    "Globals.cs": `
      global using System;
      «¦global using System.Linq;»
      global using Parent = «Shop.Shape¦Shop.Blank»;
      «¦[assembly: System.Runtime.CompilerServices.InternalsVisibleTo("App")]»`,
    "Limits.cs": `
      namespace Shop;
      public static class Limits {
        public const int Low = «1¦2»;
        public const int High = Low + 1;
        public const bool IsOn = High > 2;
        public const string Reason = "«old¦stale»";
        internal static int Secret() => 1;
        internal static int unset«¦ = 1»;
      }
      public enum Mode { Slow, Fast«¦, Idle» }`,
    "Shape.cs": `
      «using System.Text;¦using Shop.Own;»
      namespace Shop;
      public class Blank { }
      public interface IShape { int Sides(); «¦int Corners();» }
      public abstract partial class Shape«¦ : Blank» {
        «// A comment.¦/* Another. */»
        «public int Sides() => 0;¦»
        public «virtual¦abstract» void Draw()«{ }¦;»
        «¦[Obsolete(Limits.Reason)]» public void Paint() { }
        public string«¦?» Name => «""¦null»;
        public StringBuilder Notes => new();
        «¦public void Hidden() { }»
        public void Scale(«int¦long» factor = Limits.Low) { «¦int idle;» «¦{» }
        private string label«¦ = ""»;
        private string note = «""¦null»;
        public string Motto { get; } = «""¦note»;
        «¦private string other;»
        public string Title => field«¦ ?? ""»;
      }`,
    "Shape.Parts.cs": `
      namespace Shop;
      public partial class Shape {
        protected Shape() { }
        int Length() => «label.Length¦0»;
      }`,
    "Own.cs": `
      namespace Shop.Own { public class StringBuilder { public void Own() { } } }
      «¦namespace Shop { public class Random { public int Next() => 4; } }»
      «¦namespace Shop.Math { class Inner { } }»`,
    "Point.cs": `
      «¦#nullable disable»
      namespace Shop;
      public struct Point { public int X; «¦public int Y;» «¦public string Tag;» }
      public class Bag {
        «¦public System.Collections.Generic.IEnumerator<string?> GetEnumerator() { yield break; }»
        «¦public static implicit operator string?(Bag bag) => null;»
        «¦public Bag(int size) { }»
        public «¦required» int Size { get; set; }
        public string Find() { return null; }
      }
      public static class Extensions { «¦public static string? Describe(this Bag bag) => null;» public static string Describe(this object o) => ""; }
      «¦[Obsolete]» public class MarkAttribute : Attribute { }`,
  },
  App: {
    "Square.cs": `
      using Shop;
      using System.Collections;
      class Square : Shape, IShape { public void Hidden() { } «¦ArrayList list = new();» }
      class Tile : Square { }
      class Tri : Tile, IDisposable { public void Dispose() { } }`,
    "Uses.cs": `
      global using System;
      namespace Shop.Users;
      class Uses {
        void Constant() { if (Limits.IsOn) return; Console.WriteLine(); }
        int Switch(Mode mode) => mode switch { Mode.Slow => 1, Mode.Fast => 2, > Mode.Fast + 1 or < 0 => 3 };
        void Obsolete(Shape shape) => shape.Paint();
        int Nullable(Shape shape) => shape.Name.Length;
        void Signature(Shape shape) => shape.Notes.Own();
        void Overload(Shape shape) => shape.Scale(1L);
        Blank Base(Shape shape) => shape;
        int Assigned() { Point point; point.X = 1; return point.GetHashCode(); }
        int Loop(Bag bag) { foreach (var item in bag) return item.Length; return 0; }
        string Convert(Bag bag) => bag;
        Bag Create() => new();
        int Extend(Bag bag) => bag.Describe().Length;
        int Friend() => Limits.Secret();
        int Namesake() => new Random().Next(1);
        int Namespace() => Math.Abs(1);
        [Mark] void Attribute() { }
        int Escaped(Shape shape) => shape.\\u004Eame.Length;
      }`,
    "Program.cs": `
      using static Counter;
      Console.Clear(); «¦var count = 1;» Console.WriteLine(«1¦nope»); «¦if (args.Length > 0) return 1;» «¦int Idle() => 1;»
      static class Counter { public static int count = 1; }
      class Reader { int Read() => count; }`,
    "tool.csx": `«var total = Shop.Limits.Reason;¦int total = 1;» int Twice() => total * 2;`,
    "main.csx": `#load "tool.csx"\nvoid Show() => Console.WriteLine(total.Length);\nShow(); «Show();¦Show(1);» «¦int.TryParse("", out var parsed);» int Get() => parsed;`,
    "steps.csx": `
      using static Tools; «¦using System.Text;»
      class Tools { public static «int¦string» Rate => default; «¦StringBuilder log = new();» }
      var tools = new System.Collections.Generic.List<Tools>(); «¦class Round : Shop.Shape { }»
      var name = «"a"¦Console.ReadLine()»; «¦var first = name.Length;» var second = name.Length + Rate * 2;
      var left = «1¦right»; var right = left; «¦namespace Shop { class Extra { } }»`,
  },
};

const CHOICE = /«([^¦]*)¦([^»]*)»/g;

export const CHOICES = Object.values(PROJECTS)
  .flatMap((files) => Object.values(files))
  .flatMap((text) => text.match(CHOICE) ?? []).length;

/** The texts by project and path, with the second form of the choices that have these numbers. */
export function textsWith(chosen: ReadonlySet<number>) {
  let number = 0;
  const choose = (text) => text.replace(CHOICE, (_, first, second) => (chosen.has(number++) ? second : first));
  return Object.entries(PROJECTS).map(([name, files]) => ({
    name,
    documents: Object.entries(files).map(([path, text]) => ({ path, text: choose(text) })),
  }));
}
