import { describe, expect, test } from "vitest";
import { SyntaxKind } from "../../src/syntax/kind";
import { parse, parseAttribute, parseBody, parseExpression, parseStatement, parseType, Uses } from "../../src/syntax/tree";
import { outline } from "./trees";

test.each([
  ["a + b * c", "Add(a, Multiply(b, c))"],
  ["a - b - c", "Subtract(Subtract(a, b), c)"],
  ["a ?? b ?? c", "Coalesce(a, Coalesce(b, c))"],
  ["a = b += c", "SimpleAssignment(a, AddAssignment(b, c))"],
  ["a >> b >>> c", "UnsignedRightShift(RightShift(a, b), c)"],
  ["F(a < b, c > d)", "Invocation(F, ArgumentList(Argument(LessThan(a, b)), Argument(GreaterThan(c, d))))"],
  ["F(a<b, c>(d))", "Invocation(F, ArgumentList(Argument(Invocation(GenericName(TypeArgumentList(b, c)), ArgumentList(Argument(d))))))"],
  ["(a)-b", "Subtract(Parenthesized(a), b)"],
  ["(int)-b", "Cast(int, UnaryMinus(b))"],
  ["(a)b", "Cast(a, b)"],
  ["a ? [1] : c", "Conditional(a, Collection(ExpressionElement(1)), c)"],
  ["a ? b?[0] : c", "Conditional(a, ConditionalAccess(b, ElementBinding(BracketedArgumentList(Argument(0)))), c)"],
  ["a ? () => 1 : b", "Conditional(a, ParenthesizedLambda((), 1), b)"],
  ["a is T ? b : c", "Conditional(Is(a, T), b, c)"],
  ["a as T? ?? b", "Coalesce(As(a, NullableType(T)), b)"],
  ["a?.b.c = 1", "ConditionalAccess(a, SimpleAssignment(SimpleMemberAccess(MemberBinding(b), c), 1))"],
  ["a?.b!", "SuppressNullableWarning(ConditionalAccess(a, MemberBinding(b)))"],
  ["a is not 1 or 2", "IsPattern(a, OrPattern(NotPattern(ConstantPattern(1)), ConstantPattern(2)))"],
  ["a is (1) + 2", "IsPattern(a, ConstantPattern(Add(Parenthesized(1), 2)))"],
  [
    "a is { B.C: > 0 }",
    "IsPattern(a, RecursivePattern(PropertyPatternClause(Subpattern(ExpressionColon(SimpleMemberAccess(B, C)), RelationalPattern(0)))))",
  ],
  ["(a * b, T c)", "Tuple(Argument(Multiply(a, b)), Argument(Declaration(T, c)))"],
  ["^1..", "Range(Index(1))"],
  ["async => 1", "SimpleLambda(async, 1)"],
  ["int (x) => x", "ParenthesizedLambda(int, ParameterList(x), x)"],
  ['$"a{b,2:c}"', "InterpolatedString(a, Interpolation(b, InterpolationAlignmentClause(2), :c))"],
])("the expression %s", (text, expected) => {
  const tree = parseExpression(text);
  expect(outline(tree.root)).toBe(expected);
  expect(tree.diagnostics).toEqual([]);
});

test.each([
  ["a * b;", "LocalDeclarationStatement"],
  ["a<b> c;", "LocalDeclarationStatement"],
  ["scoped ref int a = ref b;", "LocalDeclarationStatement"],
  ["scoped = 1;", "ExpressionStatement"],
  ["await a;", "ExpressionStatement"],
  ["(int a, int b) = c;", "ExpressionStatement"],
  ["(int a, int b) c;", "LocalDeclarationStatement"],
  ["[a, b].Sort();", "ExpressionStatement"],
  ["[Pure] T? F<T>() => default;", "LocalFunctionStatement"],
  ["yield = 1;", "ExpressionStatement"],
  ["foreach (var (a, b) in c) ;", "ForEachVariableStatement"],
])("the statement %s", (text, kind) => {
  const tree = parseStatement(text);
  expect(SyntaxKind[tree.root.kind]).toBe(kind);
  expect(tree.diagnostics).toEqual([]);
});

test("variables and functions are members in a script, and statements in a program", () => {
  const kindsIn = (kind) => parse("A.cs", "int a = 1; void F() { } F();", { kind }).root.members.map((member) => SyntaxKind[member.kind]);
  expect(kindsIn("script")).toEqual(["FieldDeclaration", "MethodDeclaration", "GlobalStatement"]);
  expect(kindsIn("regular")).toEqual(["GlobalStatement", "GlobalStatement", "GlobalStatement"]);
});

test("fragments have trees of their own, and what is left over is an error", () => {
  expect(outline(parseType("int?[]").root)).toBe("ArrayType(NullableType(int), ArrayRankSpecifier(<missing>))");
  expect(outline(parseAttribute("[A(1)]").root)).toBe("Attribute(A, AttributeArgumentList(AttributeArgument(1)))");
  expect(outline(parseBody("=> 1;").root)).toBe("ArrowExpressionClause(1)");
  expect(parseExpression("a b").diagnostics.map(({ descriptor }) => descriptor.code)).toEqual(["CS1073"]);
});

test("a file knows its names, and its uses that name nothing", () => {
  const tree = parse("A.cs", "foreach (var @class in items[0]) { } // comment");
  expect([...tree.names].sort()).toEqual(["class", "items", "var"]);
  expect(tree.uses).toBe(Uses.ForEach | Uses.Indexer);
});

describe("size", () => {
  test.each([
    ["20,000 additions", `_ = 1${" + 1".repeat(20_000)};`],
    ["5,000 chained calls", `a${".F()".repeat(5000)};`],
    ["5,000 else-ifs", `${"if (a) F(); else ".repeat(5000)};`],
    ["100,000 elements", `int[] a = { ${"1, ".repeat(100_000)} };`],
    ["500 parentheses", `_ = ${"(".repeat(500)}a${")".repeat(500)};`],
    ["200 conditional indexes", `_ = a${"?[0]".repeat(200)};`],
  ])("%s are no error", (_, text) => {
    expect(parse("A.cs", text).diagnostics).toEqual([]);
  });

  test.each([
    ...["(", "{", "-", "a<", "class A {", "x => ", '$"{', "new[] {"].map((piece) => [piece, ""]),
    ["(", "#if "],
    ["not ", "_ = a is "],
  ])("endless %s ends in CS8078", (piece, prefix) => {
    const text = prefix + piece.repeat(20_000);
    expect(parse("A.cs", text).diagnostics.map(({ descriptor }) => descriptor.code)).toEqual(["CS8078"]);
  });
});
