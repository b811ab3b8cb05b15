import { expect, test } from "vitest";
import { updateTree } from "../../src/syntax/incremental";
import { parse, textOf } from "../../src/syntax/tree";

function edit(members: string, from: string, to: string) {
  const tree = parse("A.cs", `class A {\n${members}\nint last = ;\n}`);
  const before = [...tree.root.members[0].members];
  return { tree, before, update: updateTree(tree, tree.text.replace(from, to)) };
}

test.each([
  ["a method", "void M() { Run(); }", "Run();", "Run(); Stop();"],
  ["an unfinished member access", "void M() { Run(); }", "Run();", "name.\nRun();"],
  ["an unfinished call", "void M() { Run(); }", "Run();", "names.Where(name => name. Run();"],
  ["an expression body", "int M() => 1;", "1", "1 + "],
  ["an accessor", "int P { get { return 1; } }", "1", "12"],
  ["a property's arrow", "int P => 1;", "1", "other"],
  ["a body with directives", "void M() {\n#if X\nOld();\n#else\nRun();\n#endif\n}", "Run", "Walk"],
])("an edit in %s keeps every declaration", (_, members, from, to) => {
  const { tree, before, update } = edit(members, from, to);
  expect(update.kind).toBe("body");
  tree.root.members[0].members.forEach((member, index) => expect(member).toBe(before[index]));
  expect(textOf(before[1].declaration.variables[0].identifier)).toBe("last");
  expect(textOf(tree.diagnostics.at(-1).site)).toBe(";");
});

test.each([
  ["a signature", "void M() { }", "M()", "M(int a)"],
  ["an open brace", "void M() { Run(); }", "Run();", "if (a) { Run();"],
  ["an open comment", "void M() { Run(); }", "Run();", "/* Run();"],
  ["a first use of field", "int P => 1;", "1", "field"],
  ["a first yield", "object M() { Run(); }", "Run();", "yield break;"],
  ["a new directive", "void M() { Run(); }", "Run();", "\n#nullable enable\nRun();"],
])("%s makes a new tree and leaves the old one alone", (_, members, from, to) => {
  const { tree, update } = edit(members, from, to);
  expect(update.kind).toBe("replaced");
  expect(update.tree.text).toContain(to);
  expect(tree.text).not.toContain(to);
});
