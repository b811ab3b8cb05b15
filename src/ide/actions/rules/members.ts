/** Fixes of the rules about declarations. */

import { BoundKind } from "../../../binding/bound/base";
import type { BoundExpression } from "../../../binding/bound/nodes";
import { ACCESS_KEYWORDS } from "../../../rules/members/accessibility";
import { plainAccessorsOf } from "../../../rules/members/auto-property";
import { applicableNamingRule } from "../../../rules/naming/naming";
import { faultInName, nameInStyle } from "../../../rules/naming/naming-style";
import { isRepeatable } from "../../../rules/support/code";
import { visibilityOf } from "../../../rules/support/symbols";
import { accessibilityText } from "../../../semantics/inspection/facts";
import type { Solution } from "../../../semantics/solution";
import { Accessibility, MethodKind, SymbolKind } from "../../../symbols/kinds";
import type { FieldSymbol, MethodSymbol } from "../../../symbols/members";
import { type CodeSymbol, NONE } from "../../../symbols/symbol";
import type { TypeSymbol } from "../../../symbols/types";
import { docCommentOf } from "../../../syntax/doc-comments";
import { findModifier, isBaseFieldDeclaration, isTypeDeclaration } from "../../../syntax/facts";
import { SyntaxKind } from "../../../syntax/kind";
import { findAncestor, nextToken } from "../../../syntax/navigation";
import type { SyntaxNode, SyntaxToken } from "../../../syntax/nodes";
import { cautionOf } from "../../comparison/compare";
import { reflectionRisks } from "../../comparison/reflection";
import { endOfTrailingComments } from "../../editing/comments";
import { addingModifier } from "../../editing/declarations";
import { distinctEdits, type FileEdit, inserting, replacing } from "../../editing/edit-set";
import { bracing } from "../../editing/placement";
import { findReferences } from "../../references/find-references";
import { readName, renameSymbol } from "../../rename/rename";
import { obstacleToRenaming } from "../../rename/subject";
import { typeNameBeforeDot } from "../../type-names";
import type { Fixer, Plan } from "../action";
import { useAutoProperty } from "../refactorings/members/auto-property";
import { usePrimaryConstructor } from "../refactorings/members/primary-constructor";
import { INACTIVE_CODE, isNamedInInactiveCode } from "./inactive-code";
import { between, type FixSite, ruleFixer } from "./rule-fixer";

type Modified = SyntaxNode & { modifiers: readonly SyntaxToken[] };

const declarationAt = ({ node }: FixSite): Modified =>
  (node.kind === SyntaxKind.VariableDeclarator ? node.parent!.parent! : node) as Modified;

const symbolAt = ({ context, node }: FixSite): CodeSymbol => context.model.declaredSymbol(node)!;

const cautionForUses = (site: FixSite): string | undefined =>
  isNamedInInactiveCode(symbolAt(site), site.context.document.solution) ? INACTIVE_CODE : undefined;

const SEEN_FROM_OUTSIDE = "Code outside this solution may use it.";

/** `this.Round()` and `till.Round()` lose their receivers. Undefined when a receiver does more than name a variable. */
function withoutReceivers(member: CodeSymbol, { context }: FixSite): FileEdit[] | undefined {
  const edits: FileEdit[] = [];
  for (const { site, model } of findReferences(context.document.solution, member).references) {
    const access = site.parent?.parent;
    if (access?.kind === SyntaxKind.MemberBindingExpression) return undefined;
    if (access?.kind !== SyntaxKind.SimpleMemberAccessExpression || access.name !== site.parent) continue;
    const receiver = model.boundNodeOf(access.expression) as BoundExpression | undefined;
    if (!receiver?.type || !isRepeatable(receiver)) return undefined;
    let holder: TypeSymbol | undefined = receiver.type;
    while (holder && holder.definition !== member.container) holder = holder.baseType;
    const text = receiver.kind === BoundKind.This ? "" : `${typeNameBeforeDot(holder ?? receiver.type, model.scopeOf(access))}.`;
    edits.push({ ...replacing(between(access.start, access.name.start), text), path: model.tree.path });
  }
  return distinctEdits(edits);
}

/** The rule reports the field and the property. The refactoring is at the name of the property. */
const autoPropertyFixer: Fixer = {
  name: "IDE0032",
  codes: ["IDE0032"],
  offer(context) {
    const { node } = context;
    const field = node.kind === SyntaxKind.FieldDeclaration ? node.declaration.variables[0] : node;
    const wrapsField = (member: SyntaxNode): boolean =>
      member.kind === SyntaxKind.PropertyDeclaration &&
      field.kind === SyntaxKind.VariableDeclarator &&
      plainAccessorsOf(member, field.identifier.text).gets;
    const property = node.kind === SyntaxKind.PropertyDeclaration ? node : findAncestor(node, isTypeDeclaration)?.members.find(wrapsField);
    return property?.kind === SyntaxKind.PropertyDeclaration ? useAutoProperty.offer(context.at(property.identifier)) : NONE;
  },
};

export const MEMBER_FIXERS: readonly Fixer[] = [
  autoPropertyFixer,
  { name: "IDE0290", codes: ["IDE0290"], offer: (context) => usePrimaryConstructor.offer(context) },
  ruleFixer({
    code: "IDE0005",
    title: "Remove the unneeded 'using'",
    plan: ({ writer, span }) => [writer.removing(span)],
  }),
  ruleFixer({
    code: "IDE0040",
    title: "Write the accessibility as the options ask",
    plan(site) {
      const declaration = declarationAt(site);
      const written = declaration.modifiers.find(({ kind }) => ACCESS_KEYWORDS.includes(kind));
      if (written) return [replacing(between(written.start, nextToken(written)!.start), "")];
      return [addingModifier(declaration, accessibilityText(symbolAt(site))!)];
    },
  }),
  ruleFixer({
    code: "IDE0044",
    title: "Make it 'readonly'",
    plan(site) {
      const { type, attributes } = symbolAt(site) as FieldSymbol;
      const isCopied = type.kind === SymbolKind.TypeParameter && !type.isReferenceType;
      const caution = isCopied
        ? "A struct in it is then copied for each call."
        : attributes.length > 0
          ? "A framework may set it, as its attribute suggests."
          : undefined;
      return { edits: [addingModifier(declarationAt(site), "readonly")], caution: caution ?? cautionForUses(site) };
    },
  }),
  ruleFixer({
    code: "IDE0051",
    title: "Remove the member",
    caution: "Reflection, or code that an '#if' leaves out, may use it.",
    plan(site) {
      const declaration = declarationAt(site);
      if (isBaseFieldDeclaration(declaration) && declaration.declaration.variables.length > 1) return undefined;
      const start = docCommentOf(declaration)?.start ?? declaration.start;
      const edits = [site.writer.removing(between(start, endOfTrailingComments(declaration)))];
      return { edits, dropsComments: true };
    },
  }),
  ruleFixer({
    code: "CA1816",
    title: "Call 'GC.SuppressFinalize(this)'",
    plan({ node, writer, context }) {
      const block = node.kind === SyntaxKind.MethodDeclaration ? node.body : undefined;
      if (!block) return undefined;
      const { scope } = context;
      const call = `${typeNameBeforeDot(scope.core.named("System.GC"), scope)}.SuppressFinalize(this);`;
      const last = block.statements.at(-1);
      if (!last) return [bracing(block, [call], writer)];
      if (last.kind === SyntaxKind.ReturnStatement) return undefined;
      const hasFinalizer = (context.model.declaredSymbol(node)?.containingType?.membersNamed("Finalize").length ?? 0) > 0;
      const edit = inserting(
        endOfTrailingComments(last),
        writer.startsLine(last.start) ? writer.join(["", call], writer.indentationAt(last.start)) : ` ${call}`,
      );
      return { edits: [edit], caution: hasFinalizer ? "The finalizer then no longer runs after 'Dispose'." : undefined };
    },
  }),
  ruleFixer({
    code: "CA1822",
    title: "Make it static",
    restsOnMember: true,
    redefines: true,
    plan(site) {
      const member = symbolAt(site);
      const declaration = declarationAt(site);
      const readonly = findModifier(declaration.modifiers, SyntaxKind.ReadOnlyKeyword);
      const modifier = readonly ? replacing(readonly, "static") : addingModifier(declaration, "static");
      const isFoundByName = member.accessibility === Accessibility.Public || member.attributes.length > 0;
      const caution =
        visibilityOf(member) === "public"
          ? SEEN_FROM_OUTSIDE
          : isFoundByName
            ? "Reflection, a binding or a serializer may look for it on an instance."
            : cautionForUses(site);
      const later = (): Plan | string => {
        const receivers = withoutReceivers(member, site);
        if (!receivers) return "A use of it has a receiver that must still be evaluated.";
        const { solution } = site.context.document;
        return { edits: [modifier, ...receivers], caution: cautionOf(reflectionRisks(member, [member.name], solution), solution) };
      };
      return { caution, later };
    },
  }),
  ruleFixer({
    code: "CA1852",
    title: "Seal it",
    plan: (site) => ({ edits: [addingModifier(declarationAt(site), "sealed")], caution: cautionForUses(site) }),
  }),
  ruleFixer({
    code: "IDE1006",
    title: "Rename it to fit the naming rules",
    restsOnMember: true,
    redefines: true,
    plan(site) {
      const { document } = site.context;
      const symbol = site.context.model.declaredSymbol(site.node);
      const rule = symbol && applicableNamingRule(symbol, document.project.editorConfig.propertiesOf(document.path));
      const name = rule && nameInStyle(symbol.name, rule.style);
      if (!name || name === symbol!.name || faultInName(name, rule.style) || readName(name) === undefined) return undefined;
      if (obstacleToRenaming(symbol!, document.solution)) return undefined;
      const isLocal = symbol!.kind === SymbolKind.Local || (symbol as MethodSymbol).methodKind === MethodKind.LocalFunction;
      const caution = isLocal ? undefined : `Reflection, a serializer or code outside this solution may know it as '${symbol!.name}'.`;
      return { caution, later: () => renamePlan(symbol!, name, document.solution) };
    },
  }),
];

function renamePlan(symbol: CodeSymbol, name: string, solution: Solution): Plan | string {
  const { edits, conflicts } = renameSymbol(solution, symbol, name);
  return conflicts.length > 0 ? conflicts[0].message : { edits: [...edits.byPath.values()].flat(), redefines: true };
}
