/** Fixes of the rules about collections and initializers. */

import { BoundKind } from "../../../binding/bound/base";
import type { BoundCall } from "../../../binding/bound/calls";
import type { BoundObjectCreation } from "../../../binding/bound/creations";
import type { BoundExpression, BoundNode } from "../../../binding/bound/nodes";
import type { BoundAssignment } from "../../../binding/bound/operators";
import { sizePropertyFor } from "../../../rules/collections/any-for-count";
import { addsRange, collectionPlanOf } from "../../../rules/collections/collection-initializer";
import { emptinessTestOf } from "../../../rules/support/emptiness-tests";
import { countPropertyFor } from "../../../rules/collections/count-property";
import { guardedLookupsOf } from "../../../rules/collections/try-get-value";
import { initializingAssignmentsOf } from "../../../rules/expressions/object-initializer";
import { isWritten } from "../../../rules/support/access";
import { memberNameOf, sameCode, withParentheses } from "../../../rules/support/code";
import { takesCollectionExpression } from "../../../rules/support/collection-expressions";
import { isMutableStruct } from "../../../rules/support/symbols";
import { Effect, Effects, Memory } from "../../../semantics/effects/effects";
import { displayMinimal } from "../../../symbols/display/display";
import { SpecialType } from "../../../symbols/kinds";
import { NONE } from "../../../symbols/symbol";
import { isAccessorDeclaration, isAssignmentExpression, isMemberDeclaration, isTypeDeclaration } from "../../../syntax/facts";
import { SyntaxKind } from "../../../syntax/kind";
import { LanguageVersion } from "../../../syntax/language-version";
import { findAncestor, firstToken, previousToken } from "../../../syntax/navigation";
import type {
  AssignmentExpressionSyntax,
  BaseObjectCreationExpressionSyntax,
  ElementAccessExpressionSyntax,
  InitializerExpressionSyntax,
  InvocationExpressionSyntax,
  MemberAccessExpressionSyntax,
  SyntaxNode,
} from "../../../syntax/nodes";
import { Precedence } from "../../../syntax/precedence";
import { textOf } from "../../../syntax/tree";
import type { TextEdit, TextSpan } from "../../../text/source-text";
import { type Lines, surrounded } from "../../editing/code-writer";
import { inserting, replacing } from "../../editing/edit-set";
import { unusedName } from "../../editing/naming";
import { following } from "../../editing/placement";
import { typeNameBeforeDot, typeNameIn } from "../../type-names";
import type { Plan } from "../action";
import { between, type FixSite, ruleFixer, writtenAs } from "./rule-fixer";

/** Through an interface, `[…]` makes a collection of the compiler's choice. */
function cautionForTarget(node: BoundExpression, { body }: FixSite): string | undefined {
  const parent = body.consumerOf(node);
  const { type } = parent.kind === BoundKind.Conversion ? parent : body.converted(node);
  const staysList =
    node.type?.special === SpecialType.ListT && (type?.special === SpecialType.IListT || type?.special === SpecialType.ICollectionT);
  return type?.isInterface && !staysList ? `The collection may then be of another type than '${displayMinimal(node.type!)}'.` : undefined;
}

/** Turns the braces into brackets, and leaves the items as they are laid out. */
function bracketing(
  creation: SyntaxNode,
  { openBraceToken, closeBraceToken, expressions }: InitializerExpressionSyntax,
  { writer }: FixSite,
): TextEdit[] {
  if (expressions.length === 0) return [replacing(creation, "[]")];
  const [first, last] = [expressions[0], previousToken(closeBraceToken)!];
  const staysOnLine = writer.isOnOneLine(between(openBraceToken.start, first.start));
  const opensLine = writer.startsLine(openBraceToken.start) && !writer.startsLine(creation.start) && !staysOnLine;
  const opening = opensLine
    ? replacing(
        between(previousToken(creation)!.end, openBraceToken.end),
        `${writer.lineBreak}${writer.indentationAt(openBraceToken.start)}[`,
      )
    : replacing(between(creation.start, staysOnLine ? first.start : openBraceToken.end), "[");
  const closing = writer.isOnOneLine(between(last.end, closeBraceToken.start)) ? between(last.end, closeBraceToken.end) : closeBraceToken;
  return [opening, replacing(closing, "]")];
}

/** The items follow the constructor's arguments, one on each line, and the statements that they come from go. */
function initializing(creation: BoundObjectCreation, moved: readonly BoundExpression[], items: readonly Lines[], site: FixSite): Plan {
  const { writer } = site;
  const syntax = creation.syntax as BaseObjectCreationExpressionSyntax;
  const all = [...(syntax.initializer?.expressions ?? NONE).map((each) => writer.linesOf(each)), ...items];
  const hasEmptyList = syntax.kind === SyntaxKind.ObjectCreationExpression && !syntax.argumentList?.arguments.length;
  const headEnd = hasEmptyList ? syntax.type.end : syntax.argumentList!.end;
  const lines = all.flatMap((item, index) => surrounded("", item, index < all.length - 1 ? "," : ""));
  const block = replacing(between(headEnd, syntax.end), writer.join(writer.block("", lines), writer.indentationAt(syntax.start)));
  return { edits: [block, ...removingStatements(moved, site)], caution: cautionForMoving(creation, moved, site) };
}

function removingStatements(moved: readonly BoundExpression[], { writer }: FixSite): TextEdit[] {
  if (moved.length === 0) return [];
  const [first, last] = [moved[0].syntax.parent!, moved.at(-1)!.syntax.parent!];
  const previous = previousToken(first)!;
  const isAdjacent = writer.tree.text.slice(previous.end, first.start).trim() === "";
  return [isAdjacent ? replacing(between(previous.end, last.end), "") : writer.removing(between(first.start, last.end))];
}

function cautionForMoving(creation: BoundObjectCreation, moved: readonly BoundExpression[], site: FixSite): string | undefined {
  if (site.body.consumerOf(creation).kind === BoundKind.Declarator) return undefined;
  const values = moved.flatMap((each) =>
    each.kind === BoundKind.Call ? each.args.map(({ value }) => value) : (each as BoundAssignment).right,
  );
  const couldTell = (effects: Effects): boolean => effects.has(Effect.Throws | Effect.Awaits) || effects.reads.has(Memory.Anything);
  return values.some((value) => couldTell(site.effectsOf(value)))
    ? "The variable then gets the object only after these values are worked out."
    : undefined;
}

/** Whether the code between the test and its last lookup may change the entry. A `throw` is followed by no lookup. */
function mayChangeEntry(test: BoundCall, lookups: readonly BoundExpression[], passed: readonly BoundNode[], site: FixSite): boolean {
  const { effects } = site;
  const ranges = [test, ...lookups, ...passed.filter(({ kind }) => kind === BoundKind.Throw)].map(({ syntax }) => effects.rangeOf(syntax));
  if (!ranges.every((range) => range !== undefined)) return true;
  const entry = Effects.of(Effect.None, [Memory.Collections]).add(site.effectsOf(test.receiver!)).add(site.effectsOf(test.args[0].value));
  ranges.sort((left, right) => left.start - right.start);
  return (
    !entry.canBeRepeated ||
    ranges.slice(1).some(({ start }, index) => effects.trace.effectsOf({ start: ranges[index].end, end: start }).disturbs(entry))
  );
}

function itemLines(addition: BoundCall | BoundAssignment, { writer }: FixSite): Lines {
  const { syntax } = addition;
  if (syntax.kind !== SyntaxKind.InvocationExpression)
    return writer.linesOf(
      between(((syntax as AssignmentExpressionSyntax).left as ElementAccessExpressionSyntax).argumentList.start, syntax.end),
    );
  const { arguments: args } = syntax.argumentList;
  const lines = writer.linesOf(between(args[0].start, args.at(-1)!.end));
  if (addsRange(addition)) return surrounded(".. ", lines, "");
  return args.length > 1 ? surrounded("{ ", lines, " }") : isAssignmentExpression(args[0].expression) ? surrounded("(", lines, ")") : lines;
}

/** The text from the end of a call's receiver. Undefined unless the call is written with one. */
function tailOf(call: BoundCall): TextSpan | undefined {
  const name = memberNameOf(call);
  const isWithReceiver =
    name?.parent?.kind === SyntaxKind.SimpleMemberAccessExpression || name?.parent?.kind === SyntaxKind.MemberBindingExpression;
  return isWithReceiver && (call.invokedAsExtension || !call.method.isStatic)
    ? between(previousToken(name)!.start, call.syntax.end)
    : undefined;
}

export const COLLECTION_FIXERS = [
  ruleFixer({
    code: "IDE0017",
    title: "Use an object initializer",
    restsOnMember: true,
    plan(site) {
      const creation = site.bound(BoundKind.ObjectCreation);
      if (creation?.syntax.start !== site.span.start) return undefined;
      const assignments = initializingAssignmentsOf(creation, site.body);
      const items = assignments.map(({ left, syntax }) => site.writer.linesOf(between(memberNameOf(left)!.start, syntax.end)));
      return initializing(creation, assignments, items, site);
    },
  }),
  ruleFixer({
    code: "IDE0028",
    title: "Initialize the collection at once",
    restsOnMember: true,
    redefines: true,
    plan(site) {
      const creation = site.bound(BoundKind.ObjectCreation);
      if (creation?.syntax.start !== site.span.start) return undefined;
      const { isExpression, copied, additions } = collectionPlanOf(creation, site.body)!;
      const added = additions.map((each) => itemLines(each, site));
      if (!isExpression) return initializing(creation, additions, added, site);
      const { writer } = site;
      const syntax = creation.syntax as BaseObjectCreationExpressionSyntax;
      const isOwnCopy = copied && !creation.type.containingNamespace?.fullName.startsWith("System.Collections.Generic");
      const caution = isOwnCopy
        ? "The items are then added one by one, and that constructor is not called."
        : cautionForTarget(creation, site);
      if (syntax.initializer && !copied && added.length === 0) return { edits: bracketing(syntax, syntax.initializer, site), caution };
      const written = (syntax.initializer?.expressions ?? NONE).map((each) => writer.linesOf(each));
      const items = [...(copied ? [surrounded(".. ", writer.linesOf(writtenAs(copied)), "")] : NONE), ...written, ...added];
      const isShort = items.length < 2 || (items.every((item) => item.length === 1) && items.join().length < MAX_ITEMS_ON_A_LINE);
      const lines = isShort
        ? surrounded("[", items.length === 1 ? items[0] : [items.join(", ")], "]")
        : ["[", ...writer.indented(items.flatMap((item) => surrounded("", item, ","))), "]"];
      return {
        edits: [site.rewrite(syntax, lines), ...removingStatements(additions, site)],
        caution: caution ?? cautionForMoving(creation, additions, site),
      };
    },
  }),
  ruleFixer({
    code: "IDE0300",
    title: "Use a collection expression",
    redefines: true,
    plan(site) {
      const creation = site.bound(BoundKind.ArrayCreation)!;
      const { syntax, initializer } = creation;
      const edits = initializer ? bracketing(syntax, initializer.syntax as InitializerExpressionSyntax, site) : [replacing(syntax, "[]")];
      return { edits, caution: cautionForTarget(creation, site) };
    },
  }),
  ruleFixer({
    code: "IDE0301",
    title: "Use '[]'",
    redefines: true,
    plan(site) {
      const node = site.bound(BoundKind.Call, BoundKind.FieldAccess, BoundKind.PropertyAccess)!;
      const isOwn = node.kind !== BoundKind.Call && !node.type.containingNamespace?.fullName.startsWith("System");
      const caution = isOwn
        ? "The collection may then be another object than 'Empty'."
        : node.kind === BoundKind.Call
          ? undefined
          : cautionForTarget(node, site);
      return { edits: [replacing(node.syntax, "[]")], caution };
    },
  }),
  ruleFixer({
    code: "IDE0305",
    title: "Use a collection expression",
    redefines: true,
    plan(site) {
      const call = site.bound(BoundKind.Call)!;
      const { syntax, method } = call;
      const isPlainCopy = /^System(?:\.Linq|\.Collections\.(?:Generic|Immutable))?$/.test(method.containingNamespace?.fullName ?? "");
      const caution = isPlainCopy ? cautionForTarget(call, site) : `The items are then enumerated, and '${method.name}' is not called.`;
      const { expression } = (syntax as InvocationExpressionSyntax).expression as MemberAccessExpressionSyntax;
      return { edits: [inserting(syntax.start, "[.. "), replacing(between(expression.end, syntax.end), "]")], caution };
    },
  }),
  ruleFixer({
    code: "CA1825",
    title: "Use the shared empty array",
    redefines: true,
    plan(site) {
      const creation = site.bound(BoundKind.ArrayCreation)!;
      const { syntax, elementType } = creation;
      const scope = site.body.scopeOf(creation);
      const written =
        syntax.kind === SyntaxKind.ArrayCreationExpression && syntax.type.rankSpecifiers.length === 1
          ? textOf(syntax.type.elementType)
          : undefined;
      const isBracketed = site.body.converted(creation) === creation && takesCollectionExpression(creation, NONE, site.body);
      const code = isBracketed
        ? "[]"
        : `${typeNameBeforeDot(scope.core.get(SpecialType.Array), scope)}.Empty<${written ?? typeNameIn(elementType, scope)}>()`;
      return [replacing(syntax, code)];
    },
  }),
  ruleFixer({
    code: "CA1827",
    title: "Use 'Any'",
    redefines: true,
    plan(site) {
      const comparison = site.bound(BoundKind.Binary)!;
      const { count, isEmpty } = emptinessTestOf(comparison)!;
      const name = memberNameOf(count)!.identifier;
      const { text } = site.context.tree;
      const code = `${isEmpty ? "!" : ""}${text.slice(count.syntax.start, name.start)}Any${text.slice(name.end, count.syntax.end)}`;
      return [site.replace(comparison.syntax, code, Precedence.Unary)];
    },
  }),
  ruleFixer({
    code: "CA1829",
    title: "Use the property",
    redefines: true,
    plan(site) {
      const call = site.bound(BoundKind.Call)!;
      const tail = call.method.name === "Count" ? tailOf(call) : undefined;
      return tail && [replacing(tail, `.${countPropertyFor(call)}`)];
    },
  }),
  ruleFixer({
    code: "CA1860",
    title: "Use the property",
    redefines: true,
    plan(site) {
      const call = site.bound(BoundKind.Call)!;
      const tail = tailOf(call);
      if (!tail || firstToken(call.syntax)!.parent!.kind === SyntaxKind.MemberBindingExpression) return undefined;
      const property = `${site.context.tree.text.slice(call.syntax.start, tail.start)}.${sizePropertyFor(call)}`;
      const parent = withParentheses(call.syntax).parent!;
      const isNegated = parent.kind === SyntaxKind.LogicalNotExpression;
      const place = isNegated ? parent : call.syntax;
      if (property.endsWith(".IsEmpty")) return [site.replace(place, isNegated ? property : `!${property}`, Precedence.Unary)];
      return [site.replace(place, `${property} ${isNegated ? "==" : "!="} 0`, Precedence.Equality)];
    },
  }),
  ruleFixer({
    code: "CA1854",
    title: "Use 'TryGetValue'",
    restsOnMember: true,
    redefines: true,
    plan(site) {
      const { body } = site;
      const call = site.bound(BoundKind.Call)!;
      const lookups = guardedLookupsOf(call, body);
      const passed = body.nodes.filter(({ syntax }) => syntax.start >= call.syntax.end && syntax.end <= lookups.at(-1)!.syntax.start);
      const isStore = (node: BoundNode): boolean => node.kind === BoundKind.IndexerAccess && isWritten(node, body);
      const isAddition = (node: BoundNode): boolean =>
        node.kind === BoundKind.Call &&
        node.method.name === "Add" &&
        node.receiver !== undefined &&
        sameCode(node.receiver, call.receiver!);
      if (!site.supports(LanguageVersion.CSharp7) || [...lookups, ...passed].some((each) => isStore(each) || isAddition(each)))
        return undefined;
      const name = unusedName(
        "value",
        (each) =>
          new RegExp(`\\b${each}\\b`).test(textOf(body.root.syntax)) || (each === "value" && isAccessorDeclaration(body.root.syntax)),
      );
      const { argumentList } = call.syntax as InvocationExpressionSyntax;
      const edits = [
        replacing(memberNameOf(call)!, "TryGetValue"),
        inserting(argumentList.closeParenToken.start, `, out var ${name}`),
        ...lookups.map(({ syntax }) => replacing(syntax, name)),
      ];
      const repeats = (lookup: BoundNode): boolean =>
        body.ancestorOf(lookup, (each) => isLoopNode(each) && each.syntax.start > call.syntax.start) !== undefined;
      const isOwn = call.receiver!.type!.definition.declarations.length > 0;
      const mayChange = isOwn || mayChangeEntry(call, lookups, passed, site) || lookups.some(repeats) || isMutableStruct(lookups[0].type);
      return { edits, caution: mayChange ? "The value is then read at the test, and a later change of the entry is not seen." : undefined };
    },
  }),
  ruleFixer({
    code: "CA1861",
    title: "Keep the array in a field",
    caution: "If the method changes the array, or keeps it, later calls see that.",
    redefines: true,
    plan(site) {
      const { syntax, type } = site.bound(BoundKind.ArrayCreation)!;
      const member = findAncestor(syntax, (each) => isMemberDeclaration(each) && isTypeDeclaration(each.parent!));
      if (!member || type.isOpen) return undefined;
      const { writer, context } = site;
      const name = unusedName("ConstantValues", (each) => context.tree.names.has(each));
      const field = surrounded(`private static readonly ${typeNameIn(type, context.scope)} ${name} = `, writer.linesOf(syntax), ";");
      return [replacing(syntax, name, name), following(member, field, writer)];
    },
  }),
];

const MAX_ITEMS_ON_A_LINE = 60;

const isLoopNode = ({ kind }: BoundNode): boolean => kind >= BoundKind.While && kind <= BoundKind.ForEach;
