import { expect, test } from "vitest";
import { docCommentAt, docCommentOf } from "../../src/syntax/doc-comments";
import { SyntaxKind } from "../../src/syntax/kind";
import { findToken, nextToken, previousToken } from "../../src/syntax/navigation";
import { parse, textOf } from "../../src/syntax/tree";
import { leadingTrivia, lexicalContextAt, trailingTrivia } from "../../src/syntax/trivia";
import { readMarkup } from "../support/markup";
import { outline } from "./trees";

test.each([
  ["F(); // a$$", "comment"],
  ["F(); /* a */$$", "code"],
  ["/// a$$\nclass A { }", "documentation"],
  ['F("a$$b");', "string"],
  ['F("a"$$);', "code"],
  ['F("a$$', "string"],
  ['F($"a{b$$}");', "code"],
  ['F($"a{b}$$c");', "string"],
  ["F('$$a');", "character"],
  ["#if A$$\n#endif", "directive"],
  ["#if A\n$$b\n#endif", "disabled"],
])("the caret in %j is in %s", (marked, context) => {
  const { text, caret } = readMarkup("A.cs", marked);
  expect(lexicalContextAt(parse("A.cs", text), caret)).toBe(context);
});

test("trivia up to the line's end belongs to what comes before, and the rest to what comes after", () => {
  const [first, second] = parse("A.cs", "A(); // one\n// two\nB();").root.members;
  const kinds = (pieces) => pieces.map(({ kind }) => SyntaxKind[kind].replace("Trivia", ""));
  expect(kinds(trailingTrivia(first))).toEqual(["Whitespace", "SingleLineComment", "EndOfLine"]);
  expect(kinds(leadingTrivia(second))).toEqual(["SingleLineComment", "EndOfLine"]);
});

test("moving between tokens passes over missing ones", () => {
  const dot = findToken(parse("A.cs", "a.\nreturn;").root, 1);
  expect([previousToken(dot).text, nextToken(dot).text]).toEqual(["a", "return"]);
});

test.each([
  ["A", "NameMemberCref(A)"],
  [
    "N.List{T}.Add(ref T)",
    "QualifiedCref(QualifiedName(N, GenericName(TypeArgumentList(T))), NameMemberCref(Add, CrefParameterList(CrefParameter(T))))",
  ],
  ["A&lt;T&gt;", "NameMemberCref(GenericName(TypeArgumentList(T)))"],
  ["this[int]", "IndexerMemberCref(CrefBracketedParameterList(CrefParameter(int)))"],
  ["A.operator &lt;=", "QualifiedCref(A, operator &lt;=)"],
  ["explicit operator int", "ConversionOperatorMemberCref(int)"],
])("the cref %s", (cref, expected) => {
  const [type] = parse("A.cs", `/// <see\n/// cref="${cref}"/>\nclass A { }`).root.members;
  expect(outline(docCommentOf(type).content.at(-1).attributes[0].cref)).toBe(expected);
});

test("a documentation comment belongs to its declaration, and its names lie where they are written", () => {
  const tree = parse("A.cs", 'class A {\n  /** <param name="size">1 &lt; 2\n   * more</param> */\n  void M(int size) { } }');
  const [method] = tree.root.members[0].members;
  const comment = docCommentAt(tree, tree.text.indexOf("size"));
  expect(comment.parent).toBe(method);
  expect(textOf(comment.content[1].startTag.attributes[0].identifier)).toBe("size");
  expect(comment.content[1].content[0].textTokens.map(({ text }) => text).join("")).toBe("1 < 2\n more");
});

test("broken XML is still read", () => {
  const [type] = parse("A.cs", '/// </b> <summary><para> a < b <see cref="A\n/// </summary>\nclass A { }').root.members;
  expect(docCommentOf(type).content.at(-1).endTag.name.text).toBe("summary");
});
