/** Makes new programs from snippets: in another place, with other types, and under another version of C#. */

import { type Pick } from "../survey";
import { type Snippet, type Variable, wordsOf } from "./snippets";
import { COMMON_USINGS } from "../../../test/support/program-list";
import type { SmallProgram } from "./verdicts";

/** The program's text, or nothing where the snippet cannot stand. */
type Place = (snippet: Snippet, choose: Pick) => string | undefined;

const lines = (...parts: (string | readonly string[])[]): string => parts.flat().filter(Boolean).join("\n");
const list = (variables: readonly Variable[]): string =>
  variables.map(({ modifiers, type, name }) => `${modifiers}${type} ${name}`).join(", ");
const brackets = ({ typeParameters }: Snippet): string => (typeParameters.length > 0 ? `<${typeParameters.join(", ")}>` : "");
const asLocals = ({ parameters }: Snippet): string[] => parameters.map(({ type, name }) => `${type} ${name} = default!;`);
const asStatic = (member: string): string =>
  /^[^={(]*\b(static|const|class|struct|enum|interface|record|delegate)\b|^\[|^$/.test(member) ? member : `static ${member}`;
const method = (snippet: Snippet, parameters: readonly Variable[], result = snippet.isAsync ? "async Task" : "void"): string =>
  `${result} Run${brackets(snippet)}(${list(parameters)}) ${snippet.constraints}`;

const inType = ({ usings, types, header, members }: Snippet, ...added: (string | readonly string[])[]): string =>
  lines(usings, types, `${header} {`, members, ...added, "}");

/** Its own type stays, since it may be named. The members that the snippet uses go along with it. */
const beside = ({ types, header, members }: Snippet): string => lines(types, `${header} {`, members, "}");
const isMovable = ({ header }: Snippet): boolean => /^(static |unsafe )?class \w+$/.test(header);

/** An expression becomes part of a new type, whose primary constructor takes the variables that it names. */
function inPrimaryConstructor(snippet: Snippet, choose: Pick, rest: (expression: string) => string): string | undefined {
  if (!isMovable(snippet) || snippet.expressions.length === 0) return undefined;
  const expression = choose(snippet.expressions);
  const parameters = [...snippet.parameters, ...snippet.locals].filter(({ name }) => wordsOf(expression).includes(name));
  const host = `${snippet.options.allowUnsafe ? "unsafe " : ""}class Host${brackets(snippet)}(${list(parameters)})`;
  return lines(
    snippet.usings,
    beside(snippet),
    "class Root { public Root(object value) { } }",
    host,
    rest(expression),
    snippet.members.map(asStatic),
    "}",
  );
}

const PLACES: Record<string, Place> = {
  method: (snippet) => inType(snippet, `${method(snippet, snippet.parameters)} {`, snippet.statements, "}"),

  script(snippet, choose) {
    if (!isMovable(snippet) || snippet.typeParameters.length > 0) return undefined;
    const ending =
      snippet.expressions.length > 0 && choose([true, false, false]) ? choose(snippet.expressions) : snippet.statements.at(-1)!;
    return lines(snippet.usings, beside(snippet), snippet.members, asLocals(snippet), snippet.statements.slice(0, -1), ending);
  },

  topLevel(snippet) {
    if (!isMovable(snippet) || snippet.typeParameters.length > 0) return undefined;
    return lines(
      snippet.usings,
      asLocals(snippet),
      snippet.statements,
      beside(snippet),
      "partial class Program {",
      snippet.members.map(asStatic),
      "}",
    );
  },

  lambda(snippet, choose) {
    const head = `${choose(["var", "var", "Delegate", "object"])} run = ${snippet.isAsync ? "async " : ""}(${list(snippet.parameters)}) =>`;
    const result =
      snippet.expressions.length > 0 && choose([true, false]) ? `return ${choose(snippet.expressions)};` : snippet.statements.at(-1)!;
    return inType(snippet, `${method(snippet, [], "void")} {`, `${head} {`, snippet.statements.slice(0, -1), result, "};", "}");
  },

  localFunction: (snippet, choose) =>
    inType(
      snippet,
      `${method(snippet, snippet.parameters, "void")} {`,
      `${choose(["", "", "static "])}${snippet.isAsync ? "async Task" : "void"} Local() {`,
      snippet.statements,
      "}",
      "Local();",
      "}",
    ),

  initializer: (snippet, choose) =>
    inPrimaryConstructor(
      snippet,
      choose,
      (expression) => `${snippet.constraints} {\npublic object ${choose(["Kept", "Kept { get; }"])} = ${expression};`,
    ),

  baseCall: (snippet, choose) => inPrimaryConstructor(snippet, choose, (expression) => `: Root(${expression}) ${snippet.constraints} {`),

  accessor(snippet, choose) {
    if (snippet.typeParameters.length > 0 || snippet.isAsync || snippet.parameters.length === 0) return undefined;
    const stored = choose(snippet.parameters);
    const locals = asLocals({ ...snippet, parameters: snippet.parameters.filter((each) => each !== stored) });
    const statements = snippet.statements.map((statement) =>
      statement.replaceAll(new RegExp(`(?<![.\\w])${stored.name}\\b`, "g"), "field"),
    );
    const [head, tail] = choose([
      ["get {", "return field; } set;"],
      ["get; set { field = value;", "}"],
      ["get {", "return field; }"],
    ]);
    return inType(snippet, `public ${stored.type} Stored {`, head, locals, statements, tail, "}");
  },

  extension(snippet, choose) {
    if (!isMovable(snippet) || snippet.parameters.length === 0) return undefined;
    const receiver = choose(snippet.parameters);
    const others = snippet.parameters.filter((each) => each !== receiver);
    const block = `extension${brackets(snippet)}(${list([receiver])}) ${snippet.constraints} {`;
    const member = `public ${method({ ...snippet, typeParameters: [], constraints: "" }, others)} {`;
    const host = `static ${snippet.options.allowUnsafe ? "unsafe " : ""}class Host {`;
    return lines(snippet.usings, beside(snippet), host, snippet.members.map(asStatic), block, member, snippet.statements, "} } }");
  },

  asyncIterator(snippet, choose) {
    const [earlier, last] = [snippet.statements.slice(0, -1), snippet.statements.at(-1)!];
    const pause = choose(["", "await Task.Yield();", "yield return 0;"]);
    const head = `${method(snippet, snippet.parameters, "async IAsyncEnumerable<int>")} {`;
    return inType(snippet, head, "await Task.Yield();", earlier, pause, last, "yield return 1;", "}");
  },

  expressionTree(snippet, choose) {
    if (snippet.expressions.length === 0) return undefined;
    const tree = `System.Linq.Expressions.Expression${choose(["", "<Func<object>>"])} tree = () => ${choose(snippet.expressions)};`;
    return inType(snippet, `${method(snippet, snippet.parameters)} {`, snippet.statements.slice(0, -1), tree, "}");
  },
};

/** Gives one of the snippet's variables another type. */
function retyped(snippet: Snippet, choose: Pick, change: (type: string) => string): Snippet {
  const variables = [...snippet.parameters, ...snippet.locals];
  if (variables.length === 0) return snippet;
  const chosen = choose(variables);
  const type = change(chosen.type);
  const replace = (each: Variable): Variable => (each === chosen ? { ...each, type } : each);
  return {
    ...snippet,
    parameters: snippet.parameters.map(replace),
    locals: snippet.locals.map(replace),
    statements: snippet.statements.map((statement) => statement.replace(`${chosen.type} ${chosen.name}`, `${type} ${chosen.name}`)),
  };
}

const RETYPINGS: Record<string, (snippet: Snippet, choose: Pick) => Snippet> = {
  same: (snippet) => snippet,

  generic(snippet, choose) {
    let constraint = "";
    const changed = retyped(snippet, choose, (type) => {
      const own = /^[A-Z][\w<>, ]*$/.test(type) ? [type, type, type] : [];
      constraint = choose(["", "class", "struct", "notnull", "allows ref struct", ...own]);
      return choose(["TAny", "TAny", "TAny?"]);
    });
    const constraints = constraint ? `${changed.constraints} where TAny : ${constraint}` : changed.constraints;
    return changed === snippet ? snippet : { ...changed, typeParameters: [...changed.typeParameters, "TAny"], constraints };
  },

  nullable(snippet, choose) {
    const changed = retyped(snippet, choose, (type) => (type.endsWith("?") ? type.slice(0, -1) : `${type}?`));
    return { ...changed, options: { ...changed.options, nullable: "enable" } };
  },

  dynamic: (snippet, choose) => retyped(snippet, choose, () => "dynamic"),

  refStruct(snippet, choose) {
    const types = snippet.types.map((type) => type.replace(/^((?:public |readonly )*)struct /, "$1ref struct "));
    if (types.join() !== snippet.types.join()) return { ...snippet, types };
    const asSpan = (type: string): string =>
      `${choose(["Span", "ReadOnlySpan"])}<${type === "string" ? "char" : type.replace(/\[\]$|^\w+<(\w+)>$/, "$1")}>`;
    return retyped(snippet, choose, asSpan);
  },
};

/** These need C# 14. */
const NEWEST_PLACES = ["accessor", "extension"];

export function cross(snippets: readonly Snippet[], choose: Pick): { place: string; program: SmallProgram } | undefined {
  const snippet = RETYPINGS[choose(Object.keys(RETYPINGS))](choose(snippets), choose);
  const place = choose(Object.keys(PLACES));
  const text = PLACES[place](snippet, choose);
  if (text === undefined) return undefined;
  const options = {
    usings: snippet.options.usings?.length ? snippet.options.usings : COMMON_USINGS,
    nullable: snippet.options.nullable ?? choose(["disable", "disable", "enable"] as const),
    allowUnsafe: snippet.options.allowUnsafe,
    languageVersion: NEWEST_PLACES.includes(place) ? "14" : choose(["12", "13", "14", "14"]),
  };
  return { place, program: [{ name: "App", documents: [{ path: place === "script" ? "main.csx" : "Program.cs", text }], options }] };
}
