/** Cuts the tests' programs into snippets: one statement, with the declarations that it needs, which can then be moved elsewhere. */

import {
  hasModifier,
  isAnonymousFunction,
  isBaseMethodDeclaration,
  isExpression,
  isTypeDeclaration,
  isTypeSyntax,
} from "../../../src/syntax/facts";
import { SyntaxKind } from "../../../src/syntax/kind";
import { walk } from "../../../src/syntax/navigation";
import type { MethodDeclarationSyntax, StatementSyntax, SyntaxNode, TypeDeclarationSyntax } from "../../../src/syntax/nodes";
import { parse } from "../../../src/syntax/parse";
import { textOf } from "../../../src/syntax/tree";
import type { ProjectOptions } from "../../../src/semantics/project-input";
import type { TestProgram } from "./test-programs";

export interface Variable {
  /** `ref`, `scoped` and the like, each followed by a space. */
  readonly modifiers: string;
  readonly type: string;
  readonly name: string;
}

export interface Snippet {
  readonly options: ProjectOptions;
  readonly usings: readonly string[];
  /** The other types of its file, as far as it needs them. */
  readonly types: readonly string[];
  /** `class C<T> : Base`, and the members of that type which it needs. */
  readonly header: string;
  readonly members: readonly string[];
  readonly typeParameters: readonly string[];
  readonly constraints: string;
  readonly parameters: readonly Variable[];
  readonly isAsync: boolean;
  /** Earlier statements that share a name with it, then the statement itself. */
  readonly statements: readonly string[];
  /** Those of the statement. */
  readonly expressions: readonly string[];
  /** What the earlier statements declare with a written type. */
  readonly locals: readonly Variable[];
}

export const wordsOf = (text: string): string[] => text.match(/[A-Za-z_]\w*/g) ?? [];

export function snippetsOf({ program, marks }: TestProgram): Snippet[] {
  const [{ documents, options }] = program;
  if (program.length > 1 || documents.length > 1 || documents[0].path.endsWith(".csx") || options.kind === "script") return [];
  const { root, diagnostics } = parse(documents[0].path, documents[0].text);
  if (diagnostics.length > 0) return [];
  const isFaulty = (node: SyntaxNode): boolean => marks.some(({ start, end }) => start >= node.start && end <= node.end);
  return root.members.filter(isTypeDeclaration).flatMap((type) =>
    type.members.flatMap((method) => {
      if (method.kind !== SyntaxKind.MethodDeclaration) return [];
      const steps: readonly SyntaxNode[] = method.body?.statements ?? (method.expressionBody ? [method.expressionBody] : []);
      return steps.map((step, index) => {
        const earlier = sharingNames(
          steps.slice(0, index).filter((each) => !isFaulty(each)),
          step,
        );
        const statements = [...earlier, step].map((each) => asStatement(each, method));
        const others = [...root.members.filter((each) => each !== type), ...type.members.filter((each) => each !== method)];
        const needed = neededBy(`${headerOf(type)} ${textOf(method.parameterList)} ${statements.join(" ")}`, others, isFaulty);
        return {
          options,
          usings: root.usings.map(textOf),
          types: [...needed].flatMap(([node, text]) => (node.parent === root ? text : [])),
          header: headerOf(type),
          members: [...needed].flatMap(([node, text]) => (node.parent === type ? text : [])),
          typeParameters: method.typeParameterList?.parameters.map(textOf) ?? [],
          constraints: method.constraintClauses.map(textOf).join(" "),
          parameters: parametersOf(method).filter(({ name }) => wordsOf(statements.join(" ")).includes(name)),
          isAsync: hasModifier(method.modifiers, SyntaxKind.AsyncKeyword),
          statements,
          expressions: expressionsIn(step),
          locals: earlier.flatMap(localsOf),
        };
      });
    }),
  );
}

const headerOf = (type: TypeDeclarationSyntax): string =>
  textOf({ start: type.start, end: type.openBraceToken!.start, parent: type }).trim();

function namesIn(node: SyntaxNode): string[] {
  const names: string[] = [];
  walk(node, (each) => {
    if ("identifier" in each && each.identifier) names.push(textOf(each.identifier));
  });
  return names.filter((name) => name !== "var" && /^[a-z]/.test(name));
}

function sharingNames(earlier: readonly SyntaxNode[], last: SyntaxNode): SyntaxNode[] {
  const names = new Set(namesIn(last));
  const kept: SyntaxNode[] = [];
  for (const statement of earlier.toReversed()) {
    if (!namesIn(statement).some((name) => names.has(name))) continue;
    kept.unshift(statement);
    for (const name of namesIn(statement)) names.add(name);
  }
  return kept;
}

/** What was returned goes into a variable, since the new place returns something else. */
function asStatement(step: SyntaxNode, method: MethodDeclarationSyntax): string {
  if (step.kind !== SyntaxKind.ReturnStatement && step.kind !== SyntaxKind.ArrowExpressionClause) return textOf(step);
  if (!step.expression) return ";";
  const written = textOf(method.returnType);
  const type = hasModifier(method.modifiers, SyntaxKind.AsyncKeyword) ? (/<(.*)>/.exec(written)?.[1] ?? "void") : written;
  return `${type === "void" ? "" : `${type} result = `}${textOf(step.expression)};`;
}

function parametersOf({ parameterList }: MethodDeclarationSyntax): Variable[] {
  return parameterList.parameters.flatMap(({ modifiers, type, identifier }) => {
    const kept = modifiers.map(textOf).filter((word) => word !== "this" && word !== "params");
    return type && identifier ? { modifiers: kept.map((word) => `${word} `).join(""), type: textOf(type), name: identifier.text } : [];
  });
}

function localsOf(statement: SyntaxNode): Variable[] {
  const { declaration } = statement as StatementSyntax & { declaration?: SyntaxNode };
  if (declaration?.kind !== SyntaxKind.VariableDeclaration || /^(var|ref|scoped)\b/.test(textOf(declaration.type))) return [];
  return declaration.variables.map(({ identifier }) => ({ modifiers: "", type: textOf(declaration.type), name: identifier.text }));
}

/** Parts such as `.b` in `a?.b`, the `M` of `M(1)` or a pattern's constant make no sense alone. */
function expressionsIn(step: SyntaxNode): string[] {
  const found: string[] = [];
  walk(step, (node) => {
    const isCallee = node.parent?.kind === SyntaxKind.InvocationExpression;
    const standsAlone = isExpression(node) && !isTypeSyntax(node) && node.kind !== SyntaxKind.DeclarationExpression && !isCallee;
    if (standsAlone && /^(?!ref |throw |[.{])\S.{3}/s.test(textOf(node))) found.push(textOf(node));
    const opensScope = isAnonymousFunction(node) || node.kind === SyntaxKind.QueryExpression || node.kind === SyntaxKind.SwitchExpression;
    return !opensScope && node.kind !== SyntaxKind.ConditionalAccessExpression && (node === step || node.kind !== SyntaxKind.Block);
  });
  return found;
}

/** The declarations that a text names, directly or not. Those that the language finds by itself, such as extensions, always count. */
function neededBy(text: string, declarations: readonly SyntaxNode[], isFaulty: (node: SyntaxNode) => boolean): Map<SyntaxNode, string> {
  const needed = new Map<SyntaxNode, string>();
  const words = new Set(wordsOf(text));
  const isNamed = (node: SyntaxNode): boolean => {
    if (node.kind === SyntaxKind.GlobalStatement) return false;
    if ("declaration" in node && node.declaration?.kind === SyntaxKind.VariableDeclaration)
      return node.declaration.variables.some(({ identifier }) => words.has(identifier.text));
    const holdsExtensions = isTypeDeclaration(node) && /\(this |extension[(<]/.test(textOf(node));
    return holdsExtensions || !("identifier" in node) || words.has(textOf(node.identifier!));
  };
  for (let size = -1; size < needed.size;) {
    size = needed.size;
    for (const node of declarations.filter((each) => !needed.has(each) && isNamed(each))) {
      needed.set(node, withoutFaults(node, isFaulty));
      for (const word of wordsOf(needed.get(node)!)) words.add(word);
    }
  }
  return needed;
}

/** A body with a mistake in it gives way to a `throw`, and another member with one goes. */
function withoutFaults(node: SyntaxNode, isFaulty: (node: SyntaxNode) => boolean): string {
  if (!isFaulty(node)) return textOf(node);
  if (isTypeDeclaration(node) && node.openBraceToken)
    return `${headerOf(node)} { ${node.members.map((member) => withoutFaults(member, isFaulty)).join(" ")} }`;
  const body = isBaseMethodDeclaration(node) ? (node.body ?? node.expressionBody) : undefined;
  return body && isFaulty(body) ? `${textOf({ start: node.start, end: body.start, parent: node })}=> throw null!;` : "";
}
