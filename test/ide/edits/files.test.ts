import { describe, expect, test } from "vitest";
import { after, idsAt, offered } from "../actions/support";

const withFiles = { withFiles: true };
const actionIn = (program, id, options = withFiles) => offered(program, options).actions.find((action) => action.id === id);

describe("move-type", () => {
  const program = {
    "Shop/Till.cs": `// Licensed to all.

using System.Text;
using System.Numerics;

namespace Shop
{
    class Till { StringBuilder? log; Cart? cart; }

    /// <summary>Holds.</summary>
    class $$Cart
    {
        BigInteger size; // huge
    }
}
`,
  };

  test("makes a file with the header, the namespace and the usings that the type needs", () => {
    const { outcome, caution } = actionIn(program, "move-type", { ...withFiles, nullable: "enable" });
    expect(caution).toBeUndefined();
    expect(outcome.newFile).toEqual({
      path: "Shop/Cart.cs",
      text: "// Licensed to all.\n\nusing System.Numerics;\n\nnamespace Shop\n{\n    /// <summary>Holds.</summary>\n    class Cart\n    {\n        BigInteger size; // huge\n    }\n}\n",
    });
    expect(after("move-type", program, withFiles)["Shop/Till.cs"]).toMatch(/Cart\? cart; }\n}\n$/);
  });

  test("is only for a client that can make files, and for a name that is free", () => {
    expect(idsAt(program)).not.toContain("move-type");
    expect(idsAt({ ...program, "Shop/cart.cs": "" }, withFiles)).not.toContain("move-type");
  });

  test("is withheld for a type that only its file sees", () => {
    expect(actionIn("class Till { Cart cart; } file class $$Cart { }", "move-type").outcome).toMatch(/CS0246/);
  });
});

test("a file is renamed after its type, unless it is called after another", () => {
  expect(actionIn({ "A/Old.cs": "class $$Cart { }" }, "rename-file").outcome.renamedFile).toEqual({ from: "A/Old.cs", to: "A/Cart.cs" });
  expect(idsAt({ "Till.cs": "class Till { } class $$Cart { }" }, withFiles)).not.toContain("rename-file");
});

describe("match-namespace", () => {
  const build = { folder: "src", properties: { RootNamespace: "Shop" } };

  test("mends usings, qualified names and extension calls, in both directions", () => {
    const program = {
      "src/Carts/Cart.cs":
        "namespace $$Old;\nclass Cart { Till till; }\nstatic class Sizes { public static int Size(this string s) => 1; }\n",
      "src/Till.cs": "namespace Old;\nclass Till { Cart cart; }\n",
      "src/Use.cs": 'using Old;\n/// <see cref="Old.Cart"/>\nclass Use { Old.Cart cart; int n = "".Size(); }\n',
    };
    expect(after("match-namespace", program, { build })).toEqual({
      "src/Carts/Cart.cs": expect.stringMatching(/^using Old;\n\nnamespace Shop.Carts;/),
      "src/Till.cs": "using Shop.Carts;\n\nnamespace Old;\nclass Till { Cart cart; }\n",
      "src/Use.cs":
        'using Old;\nusing Shop.Carts;\n/// <see cref="Shop.Carts.Cart"/>\nclass Use { Shop.Carts.Cart cart; int n = "".Size(); }\n',
    });
  });

  test("replaces the using of a namespace that is no more, and takes the root from another file", () => {
    const program = {
      "Carts/Cart.cs": "namespace $$Old;\nclass Cart { }\n",
      "Tills/Till.cs": "using Old;\nnamespace Shop.Tills;\nclass Till { Cart cart; }\n",
    };
    expect(after("match-namespace", program)["Tills/Till.cs"]).toMatch(/^using Shop.Carts;\nnamespace/);
  });

  test("is withheld where the type would take the place of another", () => {
    const program = {
      "src/Carts/Timer.cs": "namespace $$Old;\nclass Timer { }\n",
      "src/Carts/Cart.cs": "using System.Timers;\nnamespace Shop.Carts;\nclass Cart { Timer timer; }\n",
    };
    expect(actionIn(program, "match-namespace", { build, usings: [] }).outcome).toMatch(/change the meaning/);
  });
});

test("safe-delete says where another file uses the member", () => {
  const program = { "Till.cs": "class Till { public static void $$Open() { } }", "Use.cs": "class Use {\nvoid Run() => Till.Open(); }" };
  expect(actionIn(program, "safe-delete").outcome).toBe("In 'Use.cs', on line 2, it is used.");
});

test("instrumenting is listed on the name of a member, and not at any caret in it", () => {
  expect(idsAt("class Till { void $$Open() { int n = 1; } }")).toContain("add-entry-logging");
  expect(idsAt("class Till { void Open() { int n = $$1; } }")).not.toContain("add-entry-logging");
});

describe("beside an absent package", () => {
  const lacking = (text) => ({ name: "App", files: { "Program.cs": text }, holes: { types: true }, options: { usings: [] } });

  test("a using stays that a call on a value of unknown type may need", () => {
    const program = "using $$System.Linq;\nusing System.Text;\nclass C { int M(Report r) => r.Items.Count(x => x > 0); }";
    expect(after("remove-usings", [lacking(program)])["Program.cs"]).toMatch(/^using System.Linq;\nclass/);
  });

  test("no type is generated for a name that may be the package's", () => {
    expect(idsAt([lacking("class C { $$Report report; }")])).not.toContain("generate-type");
    expect(idsAt("class C { $$Report report; }")).toContain("generate-type");
  });
});
