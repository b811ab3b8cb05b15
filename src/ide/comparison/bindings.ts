/** Lists what code means, as plain data: its names, the calls that the compiler makes for it, its operators, and what it tells of itself. */

import { BoundKind } from "../../binding/bound/base";
import type { BoundDynamic } from "../../binding/bound/calls";
import type { BoundBody } from "../../binding/bound/functions";
import { type BoundExpression, type BoundNode, unconverted, walkBound } from "../../binding/bound/nodes";
import { ConversionKind } from "../../binding/conversions/conversion";
import { describeKind } from "../../binding/lookup/failures";
import { omittedArguments } from "../../binding/overloads/defaults";
import type { CodeUnit } from "../../binding/symbols/code-unit";
import { isOmittedCall } from "../../flow/variables";
import { isUnbound } from "../../semantics/effects/expression-tracer";
import { memberUsesIn } from "../../semantics/member-uses";
import { isDeclaringName } from "../../semantics/occurrences";
import { simpleNameOf, standaloneOf } from "../../syntax/name-syntax";
import type { Document } from "../../semantics/solution";
import { checkpoint } from "../../symbols/cancellation";
import { SymbolKind } from "../../symbols/kinds";
import type { Callable } from "../../symbols/members";
import { type CodeSymbol, NONE } from "../../symbols/symbol";
import {
  isBaseNamespaceDeclaration,
  isBaseTypeDeclaration,
  isMemberDeclaration,
  isSimpleName,
  isTypeDeclaration,
} from "../../syntax/facts";
import { SyntaxKind } from "../../syntax/kind";
import { findAncestor, walk, children, isToken } from "../../syntax/navigation";
import type { SimpleNameSyntax, SyntaxNode, SyntaxNodeOrToken } from "../../syntax/nodes";
import { textOf } from "../../syntax/tree";
import type { TextSpan } from "../../text/source-text";
import { withoutSpace } from "../editing/comments";
import { encloses, type FileSpan, touches } from "../editing/edit-set";
import { cluesForNames, tokensInComments } from "../references/clues";
import { type Side, UNKNOWN } from "./identity";

export type BindingKind =
  | "name"
  /** A member that the compiler calls: `GetEnumerator`, an operator, a conversion. */
  | "implicit"
  /** The types that a built-in operator works on and gives. */
  | "operator"
  /** What is left to run time. */
  | "dynamic"
  /** Text that the compiler takes from the source: `nameof`, and caller information. */
  | "text"
  /** What a declaration overrides, implements or has written for it. */
  | "declaration";

export interface Binding extends FileSpan {
  readonly kind: BindingKind;
  readonly project: string;
  /** Where it stands after the edits. Undefined in text that they remove or insert. */
  readonly place: number | undefined;
  /** Tells apart the bindings of one place, and finds the counterpart of one that has moved. */
  readonly label: string;
  readonly meaning: string;
  /** For a variable, its meaning wherever it is declared. Code that moves may take its variables along. */
  readonly portableMeaning?: string;
  /** The meaning, for a message. */
  readonly shown: string;
  /** All of the expression that it is about. */
  readonly extent: TextSpan;
  /** For a text: whether it only goes into an exception. */
  readonly isForException?: boolean;
}

export type BindingFacts = Pick<Binding, "meaning" | "shown"> &
  Partial<Pick<Binding, "label" | "extent" | "portableMeaning" | "isForException">>;

export function unitsWithin({ compilation, tree }: Document, spans: readonly TextSpan[]): readonly CodeUnit[] {
  return compilation.unitsIn(tree).filter(({ declaration }) => spans.some((span) => touches(span, declaration)));
}

export function bindingAt(
  kind: BindingKind,
  site: SyntaxNodeOrToken,
  facts: BindingFacts,
  { path, project }: Document,
  side: Side,
): Binding {
  const { start, end } = site;
  const extent = { start: (facts.extent ?? site).start, end: (facts.extent ?? site).end };
  const label = facts.label ?? withoutSpace(textOf(site));
  return { ...facts, kind, path, project: project.name, start, end, place: side.placeOf(path, site), label, extent };
}

export class BindingCollector {
  readonly bindings: Binding[] = [];
  /** The expressions that have errors, or a type that is not known. */
  readonly unbound: TextSpan[] = [];
  /** The lambdas among the arguments of those, whose parameter types are guesses. */
  private readonly guessed: TextSpan[] = [];

  constructor(
    private readonly document: Document,
    private readonly side: Side,
  ) {}

  /** Of the members that the spans touch. `names` are also looked for in doc comments. */
  collect(spans: readonly TextSpan[], names: ReadonlySet<string>): this {
    const { compilation, tree } = this.document;
    const units = unitsWithin(this.document, spans);
    const isTouched = (node: TextSpan): boolean => spans.some((span) => touches(span, node));
    const hasTopLevel = units.some(({ declaration }) => declaration.kind === SyntaxKind.CompilationUnit);
    const pending = new Set(units);
    const addUnits = (within: TextSpan): void => {
      for (const unit of pending) {
        if (!encloses(within, unit.declaration)) continue;
        const { root } = compilation.bodyOf(unit);
        if (root?.kind === BoundKind.Body) this.addBody(root);
        pending.delete(unit);
      }
    };
    // A member's body and its names are taken together, while its bound tree is at hand.
    walk(tree.root, (node) => {
      if (!isTouched(node) && !(hasTopLevel && (node.kind === SyntaxKind.GlobalStatement || node === tree.root))) return false;
      if (node === tree.root || isBaseNamespaceDeclaration(node) || isBaseTypeDeclaration(node) || isTypeDeclaration(node)) return true;
      checkpoint();
      if (isMemberDeclaration(node)) addUnits(node);
      walk(node, (inner) => this.addSyntax(inner));
      return false;
    });
    addUnits({ start: 0, end: tree.text.length });
    for (const { parent } of tokensInComments(tree, cluesForNames([...names]))) if (isSimpleName(parent!)) this.addName(parent);
    return this;
  }

  /** What an error leaves of a binding is a guess, and is not compared. */
  isSure({ meaning, extent }: Binding): boolean {
    return (
      !meaning.includes(UNKNOWN) &&
      !this.unbound.some((span) => encloses(extent, span)) &&
      !this.guessed.some((span) => encloses(span, extent))
    );
  }

  private add(kind: BindingKind, site: SyntaxNodeOrToken, facts: BindingFacts): void {
    this.bindings.push(bindingAt(kind, site, facts, this.document, this.side));
  }

  private addSyntax(node: SyntaxNode): void {
    if (isSimpleName(node)) this.addName(node);
    else if (node.kind === SyntaxKind.FieldExpression) this.add("name", node, { meaning: "keyword", shown: "the property's own field" });
  }

  private addName(name: SimpleNameSyntax): void {
    const symbol = isDeclaringName(name) ? undefined : this.document.model.symbolOf(name);
    const { identifier } = name;
    const whole = standaloneOf(name);
    const isCalled = whole.parent?.kind === SyntaxKind.InvocationExpression || whole.parent?.kind === SyntaxKind.ObjectCreationExpression;
    const facts = { label: identifier.text === "var" ? "" : this.labelOf(name).replace(/^@/, ""), extent: isCalled ? whole.parent : whole };
    if (!symbol?.name && (identifier.text === "_" || identifier.text === "nameof"))
      return this.add("name", identifier, { ...facts, meaning: "keyword", shown: identifier.text === "_" ? "a discard" : "the operator" });
    if (symbol?.kind === SymbolKind.Namespace) return;
    if (!symbol) return this.add("name", identifier, { ...facts, meaning: UNKNOWN, shown: "" });
    const isVariable = symbol.kind === SymbolKind.Local || symbol.kind === SymbolKind.Parameter;
    const portableMeaning = isVariable ? `${symbol.name}: ${this.side.identityOf(symbol.type)}` : undefined;
    this.add("name", identifier, { ...facts, ...this.factsOf(symbol), portableMeaning });
  }

  private labelOf({ start, end }: TextSpan): string {
    return end - start > MAX_LABEL_LENGTH ? "" : withoutSpace(this.document.text.slice(start, end));
  }

  private factsOf(symbol: CodeSymbol): BindingFacts {
    const type = symbol.kind === SymbolKind.Local && symbol.type ? `${String(symbol.type)} ` : "";
    return { meaning: this.side.identityOf(symbol), shown: `the ${describeKind(symbol)} '${type}${String(symbol)}'` };
  }

  private addBody(body: BoundBody): void {
    for (const { site, symbol, isImplicit } of memberUsesIn(body)) {
      const extent = site.kind === SyntaxKind.ArgumentList || "text" in site ? headAround(site) : site;
      if (symbol && isImplicit) this.add("implicit", site, { ...this.factsOf(symbol), extent, label: this.labelOf(extent) });
    }
    walkBound(body, (node) => this.addNode(node, body));
  }

  private addNode(node: BoundNode, body: BoundBody): void {
    const { syntax } = node;
    if (isUnbound(node)) this.addUnbound(node);
    switch (node.kind) {
      case BoundKind.Call:
        return isOmittedCall(node) ? undefined : this.addCallerInformation(node.method, node, body);
      case BoundKind.ObjectCreation:
        if (!node.constructorMethod) return;
        if (syntax.kind === SyntaxKind.ObjectCreationExpression)
          this.add("name", syntax.newKeyword, { ...this.factsOf(node.constructorMethod), label: this.labelOf(syntax), extent: syntax });
        return this.addCallerInformation(node.constructorMethod, node, body);
      case BoundKind.IndexerAccess:
        return this.addCallerInformation(node.indexer, node, body);
      case BoundKind.NameOf: {
        const isForException = findAncestor(syntax, isThrowOrAttribute) !== undefined;
        return this.add("text", syntax, {
          label: "nameof",
          meaning: String(node.constant),
          shown: `"${String(node.constant)}"`,
          isForException,
        });
      }
      case BoundKind.Conversion: {
        const { kind, method } = node.conversion;
        return kind === ConversionKind.ImplicitPointer && method ? this.add("implicit", syntax, this.factsOf(method)) : undefined;
      }
      case BoundKind.Dynamic:
        return this.addDynamic(node);
      case BoundKind.Binary:
        return node.method ? undefined : this.addOperator(node, [node.left, node.right]);
      case BoundKind.Unary:
      case BoundKind.Conditional:
      case BoundKind.Coalesce:
      case BoundKind.SwitchExpression:
      case BoundKind.ArrayCreation:
        return this.addOperator(node, NONE);
      default:
    }
  }

  private addUnbound(node: BoundNode): void {
    this.unbound.push(node.syntax);
    if (node.kind !== BoundKind.Bad) return;
    for (const child of node.children) {
      const value = child.kind === BoundKind.Argument ? child.value : child;
      const { kind, syntax } = value.kind === BoundKind.Conversion ? unconverted(value) : value;
      if (kind === BoundKind.Lambda) this.guessed.push(syntax);
    }
  }

  private addOperator({ syntax, type, isImplicit }: BoundExpression, operands: readonly BoundExpression[]): void {
    const token = children(syntax).find(isToken);
    if (!token || isImplicit) return;
    const types = [...operands.map((operand) => operand.type), type];
    const label = this.labelOf(syntax);
    const meaning = types.map((each) => this.side.identityOf(each)).join();
    this.add("operator", token, { label, meaning, shown: `an operation on '${String(types[0] ?? type)}'`, extent: syntax });
  }

  /** At run time a constant converts as it does when compiling, so being one counts. */
  private addDynamic({ syntax, name, candidates, args }: BoundDynamic): void {
    const site = simpleNameOf(syntax.kind === SyntaxKind.InvocationExpression ? syntax.expression : syntax)?.identifier ?? syntax;
    const constants = args.map(({ value }) => Number(unconverted(value).constant !== undefined)).join("");
    const meaning = `${candidates
      .map((candidate) => this.side.identityOf(candidate.definition))
      .sort()
      .join()} ${constants}`;
    const shown =
      candidates.length > 0 ? `a choice among ${candidates.map((candidate) => `'${String(candidate)}'`).join(", ")}` : "another operation";
    this.add("dynamic", site, { label: candidates.length > 0 ? "" : (name ?? ""), meaning, shown, extent: syntax });
  }

  private addCallerInformation(
    callee: Callable,
    { syntax, args }: Extract<BoundExpression, { isExpanded: boolean }>,
    { scope }: BoundBody,
  ): void {
    if (!callee.parameters.some(({ isOptional }) => isOptional)) return;
    const site = ("argumentList" in syntax && syntax.argumentList) || syntax;
    const isForException = callee.containingType?.name.endsWith("Exception");
    for (const { parameter, source, value } of omittedArguments(callee, args, syntax, scope)) {
      const facts = {
        label: `${source} ${parameter.ordinal}`,
        meaning: String(value),
        shown: `"${String(value)}"`,
        extent: syntax,
        isForException,
      };
      if (source.startsWith("caller")) this.add("text", site, facts);
    }
  }
}

/** Longer code is not looked for after a move, which keeps a long sum from costing its square. */
const MAX_LABEL_LENGTH = 200;

const isThrowOrAttribute = ({ kind }: SyntaxNode): boolean =>
  kind === SyntaxKind.ThrowStatement || kind === SyntaxKind.ThrowExpression || kind === SyntaxKind.Attribute;

/** The expression around a token, or a statement up to its body. */
function headAround({ parent }: SyntaxNodeOrToken): TextSpan {
  const node = parent!;
  return { start: node.start, end: "statement" in node ? node.statement.start : isMemberDeclaration(node) ? node.start : node.end };
}
