/** Moves selected statements, or an expression, into a method of their own. Among top-level statements that is a local function. */

import { hasInstance } from "../../../binding/expressions/receivers";
import { lookupName } from "../../../binding/lookup/names";
import { LookupFlags } from "../../../binding/lookup/result";
import { ScopeFlags } from "../../../binding/scope";
import { DISCARD } from "../../../diagnostics/diagnostic";
import { declaredAnnotations } from "../../../flow/nullable/analyze";
import { covers } from "../../../flow/regions/region";
import { operationAt } from "../../../semantics/operations/operation-tree";
import type { SemanticModel } from "../../../semantics/semantic-model";
import { writeConstraints } from "../../../symbols/display";
import { escapeName, refPrefix } from "../../../symbols/display-types";
import { Flags, SpecialType, SymbolKind } from "../../../symbols/kinds";
import { NONE } from "../../../symbols/symbol";
import type { TypeSymbol } from "../../../symbols/types";
import { isIdentifierPart } from "../../../syntax/characters";
import {
  hasModifier,
  isBaseFieldDeclaration,
  isBaseTypeDeclaration,
  isExpression,
  isMemberDeclaration,
  skipParentheses,
} from "../../../syntax/facts";
import { SyntaxKind } from "../../../syntax/kind";
import { ancestors, findAncestor, isWithin } from "../../../syntax/navigation";
import type { ExpressionSyntax, SyntaxNode } from "../../../syntax/nodes";
import { Precedence } from "../../../syntax/precedence";
import { textOf } from "../../../syntax/tree";
import { type TypeWriter, writeConstant, writeTypeParameters } from "../../declaration-text";
import { type Lines, surrounded } from "../../editing/code-writer";
import { inserting, replacing } from "../../editing/edit-set";
import { fitted, keepingInferredName, namesWithin } from "../../editing/expressions";
import { annotationsAt, isSpeakable, methodTypeParametersIn, typeWriterAt, unusedName } from "../../editing/naming";
import { following, isLastInFunction, isListed, returnedTypeAt } from "../../editing/placement";
import type { ActionContext, Plan, Refactoring } from "../action";
import { isWritten, typeOfLocalFor } from "../values";
import { type Extraction, extractionAt, type Variable } from "./extraction";

export const extractMethod: Refactoring = {
  name: "extract-method",
  kind: "refactor.extract",
  offer(given) {
    const context = withLastSemicolon(given);
    const extraction = context.span.start < context.span.end ? extractionAt(context) : undefined;
    const member = extraction && findAncestor(extraction.nodes[0], isMemberDeclaration);
    if (!member || isBaseTypeDeclaration(member) || member.kind === SyntaxKind.EnumMemberDeclaration) return [];
    // The members of an extension block cannot call each other by a simple name, so the method goes beside the block.
    const host = member.parent!.kind === SyntaxKind.ExtensionBlockDeclaration ? member.parent : member;
    const extractor = new Extractor(extraction, host, context);
    if (!isSpeakable(extractor.valueType ?? extraction.scope.core.void) || (context.selectedValue && !extractor.valueType)) return [];
    const title = extractor.isLocal ? "Extract a local function" : "Extract a method";
    const isRenamedCaller = !extractor.isLocal && extraction.nodes.some((node) => passesMemberName(node, context.model));
    return [
      {
        title,
        caution: isRenamedCaller ? "A [CallerMemberName] parameter then gets the name of the new method." : undefined,
        plan: () => extractor.plan(),
      },
    ];
  },
};

/** A selection of statements often stops short of the last `;`. */
function withLastSemicolon(context: ActionContext): ActionContext {
  const { start, end } = context.span;
  return start < end && context.tree.text[end] === ";" && !isExpression(context.node) ? context.at({ start, end: end + 1 }) : context;
}

function passesMemberName(node: SyntaxNode, model: SemanticModel): boolean {
  const operations = [...(operationAt(model, node)?.descendants() ?? NONE)];
  return operations.some(
    ({ facts }) =>
      facts.variant === "DefaultValue" && facts.parameter?.findAttribute("System.Runtime.CompilerServices.CallerMemberNameAttribute"),
  );
}

class Extractor {
  readonly isLocal: boolean;
  /** Of the expression, or of what the statements return. */
  readonly valueType: TypeSymbol | undefined;
  private readonly value: ExpressionSyntax | undefined;
  private readonly writeType: TypeWriter;

  constructor(
    private readonly extraction: Extraction,
    private readonly host: SyntaxNode,
    private readonly context: ActionContext,
  ) {
    const { model } = context;
    this.isLocal = host.kind === SyntaxKind.GlobalStatement;
    this.value = context.selectedValue;
    this.valueType = this.value
      ? typeOfLocalFor(this.value, model)
      : extraction.ends
        ? returnedTypeAt(extraction.nodes[0], model)
        : undefined;
    this.writeType = typeWriterAt(extraction.nodes[0], model, extraction.scope);
  }

  plan(): Plan {
    const { extraction, context, host, value } = this;
    const { writer, model, settings, tree } = context;
    const name =
      settings.name ??
      unusedName("NewMethod", (each) => tree.names.has(each) || lookupName(each, 0, extraction.scope, LookupFlags.None, DISCARD).isViable);
    const [type, body] = [this.returnType(), this.body()];
    const parameters = extraction.parameters.map(({ variable, refKind }) => refPrefix(refKind) + this.declarationOf(variable)).join(", ");
    const generics = methodTypeParametersIn([type, parameters, ...body].join(" "), extraction.scope);
    const fullName = name + writeTypeParameters(generics);
    const method = writer.block(`${this.modifiers()}${type} ${fullName}(${parameters})${writeConstraints(generics, this.writeType)}`, body);
    const passed = extraction.parameters.map(({ variable, refKind }) => refPrefix(refKind) + escapeName(variable.name)).join(", ");
    const call = `${extraction.awaits ? "await " : ""}${fullName}(${passed})${extraction.awaits ? this.awaitOptions() : ""}`;
    const last = this.isLocal ? tree.root.members.findLast(({ kind }) => kind === SyntaxKind.GlobalStatement)! : host;
    const isResult = tree.isScript && this.isLocal && !textOf(last).endsWith(";") && !textOf(last).endsWith("}");
    const declaration = isResult ? inserting(last.start, writer.join([...method, "", ""], "")) : following(last, method, writer);
    if (!value) return { edits: [replacing(extraction.region.span, this.callingStatements(call), name), declaration] };
    const gap = isIdentifierPart(tree.text.charCodeAt(value.start - 1)) ? " " : "";
    const code = gap + fitted(call, extraction.awaits ? Precedence.Unary : Precedence.Primary, value);
    return { edits: [...keepingInferredName(value, model), replacing(value, code, name), declaration] };
  }

  /** Code that does not go back to its context should not start to do so. */
  private awaitOptions(): string {
    const { start, end } = this.extraction.region.span;
    return this.context.tree.text.slice(start, end).includes(".ConfigureAwait(false)") ? ".ConfigureAwait(false)" : "";
  }

  private modifiers(): string {
    const { scope, usesInstance, awaits } = this.extraction;
    const hostModifiers = ancestors(this.extraction.nodes[0])
      .filter((node) => isWithin(node, this.host))
      .flatMap((node) => ("modifiers" in node ? node.modifiers : NONE));

    const isStatic = !this.isLocal && !(usesInstance && hasInstance(scope));
    const words = [
      !this.isLocal && "private",
      isStatic && "static",
      !isStatic && !isBaseFieldDeclaration(this.host) && hasModifier(hostModifiers, SyntaxKind.ReadOnlyKeyword) && "readonly",
      scope.has(ScopeFlags.Unsafe) && !this.context.model.scopeOf(this.host.parent!).has(ScopeFlags.Unsafe) && "unsafe",
      awaits && "async",
    ];
    return words.map((word) => (word ? `${word} ` : "")).join("");
  }

  private returnType(): string {
    const { results, awaits, scope } = this.extraction;
    const { value, valueType, context } = this;
    const owner = scope.function?.symbol;
    const declared = owner && !value && valueType ? declaredAnnotations(owner) : undefined;
    const annotations = value ? annotationsAt(value, context.model) : owner?.has(Flags.Async) ? declared?.parts[0] : declared;
    const ofResults =
      results.length === 1 ? this.typeOf(results[0]) : `(${results.map((result) => this.declarationOf(result)).join(", ")})`;
    const type = valueType ? this.writeType(valueType, annotations) : results.length > 0 ? ofResults : "void";
    if (!awaits) return type;
    return this.writeType(scope.core.get(SpecialType.Task)) + (type === "void" ? "" : `<${type}>`);
  }

  private body(): Lines {
    const { ownLocals, results, region } = this.extraction;
    const { writer } = this.context;
    const locals = ownLocals.map((variable) => {
      const constant = variable.kind === SymbolKind.Local ? variable.constant : undefined;
      if (constant === undefined) return `${this.declarationOf(variable)};`;
      return `const ${this.declarationOf(variable)} = ${writeConstant(constant, variable.type!, this.writeType)};`;
    });
    if (this.value)
      return [...locals, ...surrounded(this.valueType!.isVoid ? "" : "return ", writer.linesOf(skipParentheses(this.value)), ";")];
    const returned = results.length > 0 ? [`return ${tupleOrOne(results.map(({ name }) => escapeName(name)))};`] : NONE;
    return [...locals, ...writer.linesOf(region.span), ...returned];
  }

  private callingStatements(call: string): string {
    const { results, leftBehind, ends, nodes, region } = this.extraction;
    const { writer } = this.context;
    const targets = results.map((result) => (covers(region, result.locations[0]) ? this.declarationOf(result) : escapeName(result.name)));
    const returnsValue = ends && !this.valueType!.isVoid;
    const lines = [
      ...leftBehind.map((variable) => `${this.declarationOf(variable)};`),
      `${returnsValue ? "return " : results.length > 0 ? `${tupleOrOne(targets)} = ` : ""}${call};`,
      ...(ends && !returnsValue && !isLastInFunction(nodes.at(-1)!) ? ["return;"] : NONE),
    ];
    const isBlock = nodes.length === 1 && nodes[0].kind === SyntaxKind.Block;
    const needsBraces = isBlock || (lines.length > 1 && !isListed(nodes[0]));
    return writer.join(needsBraces ? ["{", ...writer.indented(lines), "}"] : lines, writer.indentationAt(region.span.start));
  }

  private declarationOf(variable: Variable): string {
    return `${this.typeOf(variable)} ${escapeName(variable.name)}`;
  }

  /** A variable that is only read has no `?` when it is known not to be null by then. */
  private typeOf(variable: Variable): string {
    const { model } = this.context;
    const { region, results } = this.extraction;
    const isResult = results.includes(variable);
    const uses = namesWithin(region.body.syntax).filter(
      (name) => name.identifier.text === variable.name && model.symbolOf(name)?.definition === variable,
    );
    const inside = uses.filter((name) => covers(region, name));
    const read = isResult ? uses.find((name) => name.start >= region.span.end) : inside.some(isWritten) ? undefined : inside.at(0);
    const known = read && !isWritten(read) ? annotationsAt(read, model) : undefined;
    return this.writeType(variable.type!, known ?? declaredAnnotations(variable));
  }
}

const tupleOrOne = (parts: readonly string[]): string => (parts.length === 1 ? parts[0] : `(${parts.join(", ")})`);
