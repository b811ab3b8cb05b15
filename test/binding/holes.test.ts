import { describe, expect, test } from "vitest";
import type { Holes } from "../../src/binding/holes";
import { isSlipOf } from "../../src/binding/lookup/slips";
import { complete, diagnosticsOf, expectDiagnostics, expectReferences, open } from "../support";

const PACKAGE: Holes = { types: true, parts: true, packages: ["Acme.Widgets"] };
const GENERATOR: Holes = { parts: true };

const lacking = (files, holes = PACKAGE) => [{ name: "App", files, holes }];
const expectBesideHole = (files, options = {}) => expectDiagnostics(lacking(files), options);

describe("beside an absent package", () => {
  test("what does not touch it is reported, flow analysis included", () => {
    expectBesideHole(`
      using Acme.Widgets;
      class Till {
        int {|CS0161:Sum|}(Widget widget) {
          int n = {|CS0029:"one"|}, unset;
          widget.Spin({|CS0165:unset|}, {|CS0103:missing|});
          if (widget.IsReady) return n;
        }
      }`);
  });

  test("a value or a signature of unknown type is not judged", () => {
    expectBesideHole(`
      class Till {
        Widget Make(Widget from) => new(from) { Size = 3 };
        async Task Use(List<Widget> all) {
          int n = Make("text");
          foreach (var (key, value) in Make(1)) n += value[key];
          using var held = await Make(null);
          IEnumerable<IDisposable> each = all;
        }
      }`);
  });

  test("an unknown argument, branch or result does not make its neighbours wrong", () => {
    expectBesideHole(`
      class Till {
        void Log(Widget from, params string[] lines) { }
        async Task Use(Widget widget, bool isAll, IEnumerable<string> all) {
          Log(widget.Owner, new[] { "one" });
          Log(widget.Owner, {|CS1503:new[] { 1 }|});
          var names = isAll ? all : new[] { widget.Name };
          var isDone = await Task.Run(async () => {
            if (isAll) return await widget.SpinAsync();
            return false;
          });
        }
      }`);
  });

  test("it may allow unsafe code, and have a type of its own name", () => {
    expectBesideHole(
      {
        "Widgets.cs": "namespace Shop.Parts { class Widgets { } }",
        "Till.cs": "using Shop.Parts; class Till : Widgets { unsafe void Open() { } }",
        "Shelf.cs": "class Shelf { void Fill() => Widgets.Load(); }",
      },
      { allowUnsafe: false },
    );
  });

  test("signatures with types that were not found are not compared", () => {
    expectBesideHole(`
      class Till {
        Till(Acme.Card card) { }
        Till(Other.Card card) { }
        protected Till(Acme.Card card, params int[] amounts) : this(card) { }
        void Pay(int amount) { }
        void {|CS0111:Pay|}(int sum) { }
        protected virtual void Log(Widget from) { }
      }
      class Kiosk : Till {
        Kiosk() : base(default, 1) { }
        protected override void Log(System.Text.StringBuilder from) { }
      }`);
  });

  test("it may extend an interface with a method that takes a lambda", () => {
    expectBesideHole(`class Till { object Watch(IObservable<int> sales) => sales.Subscribe(sale => Console.Write(sale)); }`);
  });

  test("it may import static members, and have names that look like others", () => {
    const files = `using TUnit; class Test { object Run() => VerifyJson("{}") ?? _FILE_FLAGS.None ?? {|CS0103:missing|}; }`;
    expectDiagnostics(lacking(files, { types: true, packages: ["TUnit", "Verify.Xunit"], staticImports: true }));
  });

  test("a known name does not stand in for the absent one that is meant", () => {
    expectBesideHole(`
      extern alias Old;
      using System.IO;
      namespace Shop {
        using Acme.Widgets;
        [Config(typeof(Config))]
        class Till {
          class Config : ManualConfig { }
          Shade Shade { get; }
          class Drawer { object Pick() => Shade.Dark; }
          File Open() => new File("till");
        }
      }`);
  });

  test("an extension property for another receiver is not the one that is meant", () => {
    expectBesideHole(`
      static class Defaults { extension(IServiceProvider) { public static IServiceProvider Empty => null; } }
      class Till { IList<int> Sales() => IList<int>.Empty; }`);
  });

  test("an overload or an extension with an unknown parameter may be the one that is meant", () => {
    expectBesideHole(`
      static class Loading { public static void Load(this Till till, int drawer, Widget from) { } }
      class Till {
        public void Load(string text) { }
        static bool IsOpen(Widget widget) => true;
        void Check(Func<bool> test, string why = null) { }
        void Check<T>(Reading<T> read, Func<Rule> rule) { }
        void Use(Widget widget, object any) {
          new Till().Load(1, widget.Owner);
          Check(() => 1.5, () => Is.Positive);
          Check(() => {|CS0103:missing|}, () => Is.Positive);
          Func<Widget, bool> has = static (shelf) => shelf.Any(IsOpen);
          var (name, owner) = any switch { Widget found => (found.Name, found.Owner), _ => ("", null) };
        }
      }`);
  });

  test("a using of System.Windows resolves without WPF, and may still supply a type", () => {
    expectBesideHole(
      {
        "Icon.cs": "using System.Drawing; class Icon { public Point Corner { get; } }",
        "Page.cs": "using System.Windows; class Page { object Measure() => new Size(); }",
      },
      { usings: [] },
    );
  });

  test("an unknown condition still assigns on one side, and may be a constant", () => {
    expectBesideHole(`
      partial class Till {
        const uint Start = Axis.Left == 0 ? 0 : -1;
        public static partial bool Parse(string text);
        int Read(Widget widget, string text) {
          Func<string, bool> parse = Parse;
          if (!(widget.IsReady && int.TryParse(text, out var n))) n = 0;
          return n;
        }
      }`);
  });

  test("an attribute that two files miss is taken to be absent", () => {
    expectBesideHole({ "A.cs": `[DebuggerDisplay("a")] class A { }`, "B.cs": `[DebuggerDisplay("b")] class B { }` });
  });

  test("a struct's field of unknown type may be assigned part by part", () => {
    expectBesideHole(`
      struct Sale { public Money Price; public int Count; }
      class Till { void Start(out Sale sale) { sale.Price.Cents = 0; sale.Count = 1; } }`);
  });

  test("a library's constructor that is given the project's type may be an absent namesake's", () => {
    expectBesideHole(`
      class Till {
        object Fail() => new MissingFieldException(this, "total");
        object Slip() => new MissingFieldException({|CS1503:1|});
      }`);
  });

  test("a base with the name of an interface is a class where something overrides it", () => {
    expectBesideHole(`class Lists : IEnumerableConverter { public override object Convert(string text) => Parse(text); }`);
  });

  test("a constraint keeps its members when its base is unknown", () => {
    expectBesideHole(`
      class Entry : Widget, IDisposable { public string Id => ""; }
      class Row : Entry { public string Key => ""; }
      static class Rows { static T Find<T>(this IEnumerable<T> rows) where T : Row => rows.FirstOrDefault(row => row.Key == row.Id); }`);
  });

  test("an unknown base may have any member, and any base of its own", () => {
    expectBesideHole(`
      class Page : Widget, IDisposable {
        public Page() : base(1) { }
        protected override void Render() { Title = Path.Anything; Control control = this; IComparable order = this; }
        void Count() { int n = {|CS0029:"one"|}; }
      }`);
  });

  test("a call may be of an absent extension, but a property of a known type is not", () => {
    expectBesideHole(`
      class Till {
        void Use(IQueryable<int> query, Till other) { query.ToListAsync(); _ = other.{|CS1061:Size|}; }
      }`);
  });

  test("a name one slip away from a known one is a mistake", () => {
    expectBesideHole(`class Till { void Use(List<int> all) { all.{|CS1061:Revrese|}(); {|CS0103:Consoel|}.WriteLine(); } }`);
  });

  test("a name that two files have is no slip", () => {
    expectBesideHole({ "A.cs": `class A { Steam client; }`, "B.cs": `class B { Steam client; }` });
  });

  test("a known type lacks its using only when every using resolves", () => {
    const other = `using System.Text; class Other { }`;
    expectBesideHole({ "Other.cs": other, "Till.cs": `class Till { {|CS0246:StringBuilder|} text; }` });
    expectBesideHole({ "Other.cs": other, "Till.cs": `using Acme.Widgets; class Till { StringBuilder text; }` });
  });

  test("an unresolved using has no type that another file takes from elsewhere beside it", () => {
    const other = `using Acme.Widgets; using System.Text; class Other { StringBuilder text; }`;
    expectBesideHole({ "Other.cs": other, "Till.cs": `using Acme.Widgets; class Till { {|CS0246:StringBuilder|} text; }` });
    expectBesideHole({ "Other.cs": other, "Till.cs": `using Acme.Texts; class Till { StringBuilder text; }` });
  });

  test("an extension block may be for a static class", () => {
    expectBesideHole(`
      static class Paths { extension(Path) { public static string Home => ""; } }
      class Till { int size = {|CS0029:Path.Home|}; }`);
  });

  test("an attribute is weighed without its suffix", () => {
    expectBesideHole(`class Till { [{|CS0246:Obsolte|}, {|CS0246:DebuggerHidden|}] void Sum() { } }`);
  });

  test("a variable that is used once outside its scope is no inherited field", () => {
    expectBesideHole(`
      class Page : Widget {
        Page(int log) { }
        void Draw(int[] all) { foreach (var each in all) { } {|CS0103:each|}.Draw(); log.Write(); }
        void Move(int[] all) { all.Select(transform => transform); transform.Move(); transform.Turn(); }
      }`);
  });

  test("some calls fit no absent overload", () => {
    expectBesideHole(`
      using Acme.Widgets;
      class Till {
        void Use(Widget widget, DateTime day, string text) {
          widget.Spin(turns: 1, {|CS1740:turns|}: 2);
          day.{|CS7036:AddYears|}(); Math.{|CS1501:Abs|}(); text.IsNullOrEmpty(); day.AddDays().AddDays();
        }
      }`);
  });

  test("an override is judged by the parameters that are known", () => {
    expectBesideHole(`
      class Desk { public virtual void Put(int size, Widget widget) { } }
      class Left : Desk { public override void Put(int size, Widget widget) { } }
      class Right : Desk { public override void {|CS0115:Put|}(string size, Widget widget) { } }`);
  });

  test("another version of a package may have other members to implement", () => {
    const code = `class Till : IComparable { public int CompareTo() => {|CS0103:nope|}; } class Pipe : Stream { public override void Drain() { } }`;
    expectDiagnostics(lacking(code, { types: true, standIns: ["System.Runtime"] }));
  });

  test("an attribute may be an absent one with a known class's name", () => {
    expectBesideHole(`class Node { } class Scene { [Node] public int Size; }`);
  });

  test("a jump to an unknown label of a switch leaves its section", () => {
    expectBesideHole(`
      class Till {
        int Use(Mode mode) {
          int n;
          switch (mode) { case Mode.A: goto case Mode.B; case Mode.B: n = 1; break; default: return 0; }
          return n;
        }
      }`);
  });

  test("the places that were not checked are counted", () => {
    const { document } = open(lacking(`using Acme.Widgets; class Till { Widget widget; int n = 1; }`));
    const { withheld } = document.compilation.check(document.tree);
    expect(withheld.map(({ start, end }) => document.text.slice(start, end))).toEqual(["Acme", "Widget"]);
  });

  test("a type's name may be an inherited property", () => {
    expectBesideHole(`class Graph { public int Size; } class Page : Widget { int Get() => Graph.Size; }`);
  });

  test("a literal of the wrong kind is a mistake, unless the receiver is one that packages extend", () => {
    expectBesideHole(`
      using Acme.Widgets;
      interface ILog { void Write(string text); }
      class Till { public void Open(string name) { } }
      class Use { void F(Till till, ILog log, Stream stream) { till.Open({|CS1503:7|}); till.Open(till); log.Write(7); stream.WriteByte("a"); } }`);
  });

  test("an argument that has the name of a property is no extension method, and a package extends no class by name", () => {
    expectBesideHole(`
      using Acme.Widgets;
      class Till { public int Total { get; } public static void Open(int at) { } }
      class Use {
        void F(Use use, List<int> all) { all.Add(use.{|CS1061:Total|}); all.ForEach(use.Spin); Till.{|CS7036:Open|}(); _ = use.{|CS1061:Size|} + all.Size; }
      }`);
  });

  test("a using stays where code of unknown type may need it", () => {
    const unneeded = (files) => diagnosticsOf(lacking(files), { usings: [] }).filter(({ code }) => code === "CS8019");
    expect(
      unneeded({
        "A.cs": `using System.Linq; class A { int F(B b) => b.Items.Count(x => x > 0); }`,
        "B.cs": `class B { public Bag Items; }`,
      }),
    ).toEqual([]);
    expect(unneeded(`using System.Linq; class A { }`)).toHaveLength(1);
  });

  test("members of a known base or interface are offered", () => {
    expect(complete(lacking(`interface IShop : IAbsent { int Size { get; } } class A { void F(IShop shop) { shop.$$ } }`))).toContain(
      "Size",
    );
    expect(complete(lacking(`class A : Widget { int size; void F() { this.$$ } }`))).toEqual(expect.arrayContaining(["size", "ToString"]));
  });

  test("references are found among the arguments of an unknown call", () => {
    expectReferences(lacking(`class A { int si$$ze; void F(Widget widget) { widget.Spin([|size|], x => x + [|size|]); } }`));
  });
});

describe("a generator that has not run", () => {
  test("may complete a partial type, and no other", () => {
    const files = `
      partial class View { partial void Changed(); public partial int Size { get; set; } = 1; void F() => InitializeComponent(); }
      class Plain { void F() => {|CS0103:InitializeComponent|}(); }`;
    expectDiagnostics(lacking(files, GENERATOR));
  });
});

test("a lambda of inferred type keeps its errors", () => {
  expectDiagnostics(`
    var make = () => {|CS0103:nope|};
    Delegate handler = (string text) => text.{|CS1061:Lenght|};`);
});

test.each([
  ["Lenght", "Length", true],
  ["Contans", "Contains", true],
  ["Items", "Item", false],
  ["Close", "Clone", false],
  ["HtmlRtcElement", "HtmlRtElement", false],
  ["Color4", "Colour4", false],
  ["Mathf", "Math", false],
  ["Vector2i", "Vector2", false],
])("whether %s is a slip of %s", (written, known, isSlip) => {
  expect(isSlipOf(written, known)).toBe(isSlip);
});
