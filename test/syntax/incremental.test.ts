import { expect, test } from "vitest";
import { spliceEdit } from "../../src/syntax/incremental/splice";
import { parse, textOf } from "../../src/syntax/tree";

function edit(members: string, from: string, to: string) {
  const tree = parse("A.cs", `class A {\n${members}\nint last = ;\n}`);
  const before = [...tree.root.members[0].members];
  return { tree, before, owner: spliceEdit(tree, tree.text.replace(from, to)) };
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
  const { tree, before, owner } = edit(members, from, to);
  expect(owner).toBeDefined();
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
])("%s is not spliced in", (_, members, from, to) => {
  const { tree, owner } = edit(members, from, to);
  expect(owner).toBeUndefined();
  expect(tree.text).not.toContain(to);
});
