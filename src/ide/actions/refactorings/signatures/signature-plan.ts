/** The edits that give a method another list of parameters. */

import { effectsAround } from "../../../../semantics/effects/body-effects";
import { accessIn, standaloneOf } from "../../../../syntax/name-syntax";
import type { SemanticModel } from "../../../../semantics/semantic-model";
import type { Document } from "../../../../semantics/solution";
import { escapeName } from "../../../../symbols/display/display-types";
import { SymbolKind } from "../../../../symbols/kinds";
import type { MethodSymbol } from "../../../../symbols/members";
import { NONE } from "../../../../symbols/symbol";
import { SyntaxKind } from "../../../../syntax/kind";
import { isToken } from "../../../../syntax/navigation";
import type { ArgumentSyntax, AttributeArgumentSyntax, ParameterListSyntax, SyntaxNode } from "../../../../syntax/nodes";
import { textOf, treeOf } from "../../../../syntax/tree";
import { applyEdits, type TextSpan } from "../../../../text/source-text";
import { CodeWriter } from "../../../editing/code-writer";
import { spanOfMember } from "../../../editing/declarations";
import { encloses, type FileEdit, inFile, inserting, replacing } from "../../../editing/edit-set";
import { parseParameter } from "../../../editing/parameters";
import type { Reference } from "../../../references/find-references";
import type { NewParameter, Plan } from "../../action";
import { placeOf, usesOf } from "../../uses";
import { isPlainConstant } from "../../values";

/** The ordinal of a parameter that stays, or a new one. */
export type ParameterChoice = number | NewParameter;

/** `exempt` is a call that fits the new list as it stands. */
export function planSignature(
  method: MethodSymbol,
  choices: readonly ParameterChoice[],
  model: SemanticModel,
  exempt?: SyntaxNode,
): Plan | string {
  const { solution } = model.compilation.project;
  const { definitions, references, caution } = usesOf(method, model, exempt);
  const fixed = definitions.find(({ locations }) => locations.length === 0);
  if (fixed) return `'${String(fixed)}' would have to change too, and is not declared in source.`;
  const planner = new SignaturePlanner(choices);
  // A call within the arguments of another is rewritten first, and then moves with its argument.
  const calls = references
    .map((reference) => ({ reference, call: callOf(reference) }))
    .sort((left, right) => lengthOf(left.call) - lengthOf(right.call));
  for (const { reference, call } of calls) {
    const isDone = call === exempt || planner.rewriteUse(call, reference);
    if (!isDone) return `${placeOf(reference)}, it is used in a way that needs its present parameters.`;
  }
  for (const declaration of new Set(definitions.flatMap(({ declarations }) => declarations)))
    planner.rewriteDeclaration(declaration, solution.documentOf(treeOf(declaration))!);
  const [first] = planner.cautions;
  return { edits: planner.edits, affects: references.map(({ site }) => site), caution: first ?? caution };
}

const lengthOf = ({ start, end }: TextSpan): number => end - start;

/** The call, `new`, attribute or cref that a reference is the head of; or else the name itself. */
function callOf({ site }: Reference): SyntaxNode {
  const node = standaloneOf(isToken(site) ? site.parent! : site);
  const parent = node.parent!;
  const isHead =
    (parent.kind === SyntaxKind.InvocationExpression && parent.expression === node) ||
    [SyntaxKind.ObjectCreationExpression, SyntaxKind.Attribute, SyntaxKind.PrimaryConstructorBaseType, SyntaxKind.NameMemberCref].includes(
      parent.kind,
    );
  return (isHead && !("argumentList" in node)) || node.kind === SyntaxKind.ArgumentList ? parent : node;
}

type Argument = ArgumentSyntax | AttributeArgumentSyntax;

/** An argument in the new list. */
interface Passed {
  /** The place of its parameter. */
  readonly position: number;
  readonly name: string;
  /** The old argument, or else the code of a new one. */
  readonly source: Argument | string;
  readonly isElement: boolean;
}

class SignaturePlanner {
  edits: FileEdit[] = [];
  readonly cautions: string[] = [];

  constructor(private readonly choices: readonly ParameterChoice[]) {}

  rewriteDeclaration(declaration: SyntaxNode, document: Document): void {
    const list = (declaration as { parameterList?: ParameterListSyntax }).parameterList;
    if (!list) return;
    const isExplicit = "explicitInterfaceSpecifier" in declaration && declaration.explicitInterfaceSpecifier !== undefined;
    const written = this.choices.map((choice) =>
      typeof choice === "number"
        ? this.take(list.parameters[choice])
        : isExplicit
          ? choice.declaration.replace(/\s*=[^\]]*$/, "")
          : choice.declaration,
    );
    this.rewriteList(list, list.parameters, written);
    this.rewriteDocumentation(declaration, list, document);
  }

  /** Removes the `<param>` of a parameter that goes, and adds one for a new parameter where the others have theirs. */
  private rewriteDocumentation(declaration: SyntaxNode, { parameters }: ParameterListSyntax, document: Document): void {
    const writer = new CodeWriter(document);
    const { start } = spanOfMember(declaration);
    const elements = [
      ...document.text.slice(start, declaration.start).matchAll(/\/\/\/[ \t]*<param\s+name="@?([^"]*)"(?:\s*\/>|[^]*?<\/param>)/g),
    ].map(({ index, 0: text, 1: name }) => ({ name, start: start + index, end: start + index + text.length }));
    const gone = elements.filter(({ name }) =>
      parameters.some(({ identifier }, index) => identifier.text === name && !this.choices.includes(index)),
    );
    const added = this.choices.flatMap((choice) => (typeof choice === "number" ? NONE : `/// <param name="${nameOfNew(choice)}"></param>`));
    const indentation = writer.indentationAt(start);
    const lineAfter = elements.length > 0 && document.tree.source.lineStart(document.tree.source.lineOf(elements.at(-1)!.end) + 1);
    const additions = lineAfter ? added.map((line) => inserting(lineAfter, indentation + line + writer.lineBreak)) : NONE;
    this.edits.push(...inFile(document.path, [...gone.map((element) => writer.removing(element)), ...additions]));
  }

  /** False for a use that cannot follow, such as a delegate made of the method. */
  rewriteUse(call: SyntaxNode, reference: Reference): boolean {
    if (call.kind === SyntaxKind.NameMemberCref) {
      const list = call.parameters;
      const typeOf = ({ declaration }: NewParameter): string =>
        textOf(parseParameter(declaration)!.type!).replaceAll("<", "{").replaceAll(">", "}");
      if (list)
        this.rewriteList(
          list,
          list.parameters,
          this.choices.map((choice) => (typeof choice === "number" ? textOf(list.parameters[choice]) : typeOf(choice))),
        );
      return true;
    }
    if (!("argumentList" in call)) return !reference.isImplicit && accessIn(call) === "use";
    const given: readonly Argument[] = call.argumentList?.arguments ?? NONE;
    const passed = this.argumentsOf(given, reference);
    if (!passed) return false;
    const offset = Number(isExtensionCall(call, reference));
    let areNamed = false;
    const written = passed.map(({ position, name, source, isElement }, index) => {
      const isNamed = typeof source !== "string" && source.nameColon !== undefined;
      areNamed ||= !isElement && position !== index + offset;
      const code = typeof source === "string" ? source : this.take(source);
      return areNamed && !isNamed && !isElement ? `${escapeName(name)}: ${code}` : code;
    });
    const properties = given.filter(setsProperty).map((argument) => this.take(argument));
    if (call.argumentList) this.rewriteList(call.argumentList, given, [...written, ...properties]);
    else if (written.length > 0)
      this.add(call, inserting((call.kind === SyntaxKind.ObjectCreationExpression ? call.type : call).end, `(${written.join(", ")})`));
    return true;
  }

  /** In the order of the new parameters, unless that would change what their evaluation does: then they keep theirs, and get names. */
  private argumentsOf(given: readonly Argument[], reference: Reference): Passed[] | undefined {
    const { model } = reference;
    const kept: Passed[] = [];
    for (const source of given.filter((argument) => !setsProperty(argument))) {
      const { parameter, isParamsElement = false } = model.bodyAt(source)?.argumentFor(source) ?? {};
      if (!parameter) return undefined;
      const position = this.choices.indexOf(parameter.ordinal);
      if (position >= 0) kept.push({ position, name: parameter.name, source, isElement: isParamsElement });
      else if (!effectsAround(source, model)?.ofConverted(source.expression).canBeDropped && !isPlainConstant(source.expression, model))
        this.cautions.push(`${placeOf(reference)}, '${textOf(source.expression)}' is then no longer evaluated.`);
    }
    const added = this.choices.flatMap((choice, position): Passed[] =>
      typeof choice === "number" || choice.value === undefined
        ? []
        : [{ position, name: nameOfNew(choice), source: choice.value, isElement: false }],
    );
    const valueOf = ({ source }: Passed): SyntaxNode => (source as Argument).expression;
    const effects = kept.length > 1 ? effectsAround(valueOf(kept[0]), model) : undefined;
    const commute = (left: Passed, right: Passed): boolean =>
      [left, right].some((each) => isPlainConstant(valueOf(each), model)) || effects?.commute(valueOf(left), valueOf(right)) === true;
    const canSort = kept.every((left, index) =>
      kept.slice(index + 1).every((right) => left.position <= right.position || commute(left, right)),
    );
    const hasElements = kept.some(({ isElement }) => isElement);
    if (!canSort && hasElements) this.cautions.push(`${placeOf(reference)}, the arguments are then evaluated in another order.`);
    return canSort || hasElements ? [...kept, ...added].sort((left, right) => left.position - right.position) : [...kept, ...added];
  }

  /** Each item takes the place of an old one, so that the layout stays. */
  private rewriteList(list: SyntaxNode, old: readonly SyntaxNode[], items: readonly string[]): void {
    const { text } = treeOf(list);
    const shared = Math.min(old.length, items.length);
    const gap = old.length > 1 ? /,\s*$/.exec(text.slice(old.at(-2)!.end, old.at(-1)!.start))?.[0] : undefined;
    const end = shared > 0 ? old[shared - 1].end : list.start + 1;
    for (const [index, item] of items.slice(0, shared).entries())
      if (item !== textOf(old[index])) this.add(list, replacing(old[index], item));
    if (old.length > shared) this.add(list, replacing({ start: end, end: old.at(-1)!.end }, ""));
    if (items.length > shared) this.add(list, inserting(end, [...(shared > 0 ? [""] : NONE), ...items.slice(shared)].join(gap ?? ", ")));
  }

  /** The text of a node with the edits that were made within it, which then no longer stand by themselves. */
  private take(node: SyntaxNode): string {
    const { path } = treeOf(node);
    const isInner = (edit: FileEdit): boolean => edit.path === path && encloses(node, edit);
    const inner = this.edits
      .filter(isInner)
      .map(({ start, end, newText }) => ({ start: start - node.start, end: end - node.start, newText }));
    if (inner.length > 0) this.edits = this.edits.filter((edit) => !isInner(edit));
    return applyEdits(
      textOf(node),
      inner.sort((left, right) => left.start - right.start || left.end - right.end),
    );
  }

  /** It replaces the edits within the code that it removes. */
  private add(place: SyntaxNode, edit: Omit<FileEdit, "path">): void {
    const { path } = treeOf(place);
    if (edit.start < edit.end)
      this.edits = this.edits.filter((other) => other.path !== path || other.start < edit.start || other.start >= edit.end);
    this.edits.push({ ...edit, path });
  }
}

const nameOfNew = ({ declaration }: NewParameter): string => parseParameter(declaration)!.identifier.text;

const setsProperty = (argument: Argument): boolean => argument.kind === SyntaxKind.AttributeArgument && argument.nameEquals !== undefined;

function isExtensionCall(call: SyntaxNode, { model, symbol }: Reference): boolean {
  const bound = symbol.kind === SymbolKind.Method ? model.boundNodeOf(call) : undefined;
  return bound !== undefined && "invokedAsExtension" in bound && bound.invokedAsExtension;
}
