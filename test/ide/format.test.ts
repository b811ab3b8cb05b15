import fc from "fast-check";
import { expect, test } from "vitest";
import { formatDocument, formatOnType, formatRange } from "../../src/ide/format/format";
import { forEachToken } from "../../src/syntax/navigation";
import { parse } from "../../src/syntax/tree";
import { applyEdits } from "../../src/text/source-text";
import { readMarkup } from "../support/markup";
import { applyEdit, edits, TOUR } from "../syntax/trees";

const format = (text: string, options = {}) => applyEdits(text, formatDocument(parse("A.cs", text), new Map(Object.entries(options))));
const lines = (...each: string[]) => each.join("\n");

test.each([
  ["var  a=b+-c*( int )d ;", "var a = b + -c * (int)d;"],
  ["F (a ,b [ 0 ] ,name : x=>x ?. Y ! , new( ){A=1});", "F(a, b[0], name: x => x?.Y!, new() { A = 1 });"],
  ["List < int ? [ , ] > a=b?[1,..c]:d[1 .. ^ 1];", "List<int?[,]> a = b ? [1, .. c] : d[1..^1];"],
  ["for(;;)if(a is not(1 or>2))break;", "for (; ; ) if (a is not (1 or > 2)) break;"],
  ["class A<T>:B where T:new(){[X]int P{get;set;}~A(){}}", "class A<T> : B where T : new() { [X] int P { get; set; } ~A() { } }"],
  ['a=- -b+$"{ c+d }";', 'a = - -b + $"{ c+d }";'],
])("spaces in %s", (text, expected) => expect(format(text)).toBe(expected));

test("the clauses of a query line up under its from", () => {
  const text = lines("{", "var q=from a in b", "where a select", "  a;", "}");
  expect(format(text).split("\n").slice(1, 4)).toEqual(["    var q = from a in b", "            where a", "            select"]);
});

test("blocks are spread and indented, and continued lines move with their statement", () => {
  const text = lines(
    "class A {",
    "void M() {  ",
    "// first",
    "if (a) {",
    "F(1,",
    "  2); } else",
    "G(x => {",
    "H();",
    "});",
    "switch (a) {",
    "case 1:",
    "break;",
    "}}}",
  );
  expect(format(text)).toBe(
    lines(
      "class A",
      "{",
      "    void M()",
      "    {",
      "        // first",
      "        if (a)",
      "        {",
      "            F(1,",
      "              2);",
      "        }",
      "        else",
      "            G(x =>",
      "            {",
      "                H();",
      "            });",
      "        switch (a)",
      "        {",
      "            case 1:",
      "                break;",
      "        }",
      "    }",
      "}",
    ),
  );
});

test("comments and regions move, while other directives, disabled text and raw strings stay", () => {
  const text = lines(
    "class A",
    "{",
    "#region R",
    "/* a",
    " * b */",
    "#if X",
    "   off  ",
    "#endif",
    'string s = """',
    " raw",
    ' """;',
    "#endregion",
    "}",
  );
  expect(format(text)).toBe(
    lines(
      "class A",
      "{",
      "    #region R",
      "    /* a",
      "     * b */",
      "#if X",
      "   off  ",
      "#endif",
      '    string s = """',
      " raw",
      ' """;',
      "    #endregion",
      "}",
    ),
  );
});

test.each([
  [
    { csharp_new_line_before_open_brace: "none", csharp_new_line_before_else: "false", indent_style: "tab" },
    "if (a)\n{\nF();\n}\nelse\n{\n}",
    "if (a) {\n\tF();\n} else {\n}",
  ],
  [{ indent_size: "2", end_of_line: "crlf", insert_final_newline: "true" }, "if (a)\nF();", "if (a)\r\n  F();\r\n"],
  [{ csharp_space_around_binary_operators: "none", csharp_space_after_cast: "true" }, "a! = (int)b - -c / *d;", "a! =(int) b- -c/ *d;"],
  [
    { csharp_preserve_single_line_blocks: "false", csharp_preserve_single_line_statements: "false" },
    "if (a) { F(); G(); }",
    "if (a)\n{\n    F();\n    G();\n}",
  ],
  [{ csharp_indent_switch_labels: "false" }, "switch (a)\n{\n  case 1:\n  break;\n}", "switch (a)\n{\ncase 1:\n    break;\n}"],
])("the options %j", (options, text, expected) => expect(format(text, options)).toBe(expected));

test("a range changes its own lines only, and lines up with those above", () => {
  const { text, marks } = readMarkup("A.cs", lines("  if(a)", "  {", "F( [|1|] );", "G( );", "  }"));
  expect(applyEdits(text, formatRange(parse("A.cs", text), marks[0], new Map()))).toBe(
    lines("  if(a)", "  {", "      F(1);", "G( );", "  }"),
  );
});

test.each([
  [";", "{\nF( 1 );$$\nG( );\n}", "{\n    F(1);\nG( );\n}"],
  [";", "for(a=1;$$;) ;", "for(a=1;;) ;"],
  [";", 'F( ";$$ " );', 'F( "; " );'],
  ["}", "if(a){\nF();\n}$$", "if (a)\n{\n    F();\n}"],
  ["\n", "if (a)\n{\n$$\n}", "if (a)\n{\n    \n}"],
  ["\n", "{\n    F(1,\n$$\n}", "{\n    F(1,\n        \n}"],
])("typing %j in %j", (typed, marked, expected) => {
  const { text, caret } = readMarkup("A.cs", marked);
  expect(applyEdits(text, formatOnType(parse("A.cs", text), caret, typed, new Map()))).toBe(expected);
});

test("formatting twice changes nothing more", () => {
  const once = format(TOUR.replace(/^ +(?=[^"]*$)/gm, ""));
  expect(format(once)).toBe(once);
});

test("even in damaged code, formatting keeps every token", () => {
  const tokensOf = (text: string) => {
    const texts = [];
    forEachToken(parse("A.cs", text).root, (token) => void (token.isMissing || texts.push(token.text)));
    return texts.join(" ");
  };
  const property = fc.property(edits, (edit) => {
    const text = applyEdit(TOUR, edit);
    const formatted = format(text, { csharp_space_around_binary_operators: "none" });
    expect(formatted.replace(/\s/g, "")).toBe(text.replace(/\s/g, ""));
    expect(tokensOf(formatted)).toBe(tokensOf(text));
  });
  fc.assert(property, { seed: 14, numRuns: 100 });
});
