/** Fixes for warnings about null: allowing it where it arrives, requiring a member, `?.`, and `!`. */

import { withWrappers } from "../../../syntax/name-syntax";
import type { SemanticModel } from "../../../semantics/semantic-model";
import { Flags, SymbolKind } from "../../../symbols/kinds";
import { type CodeSymbol, NONE } from "../../../symbols/symbol";
import { isAssignmentExpression, isTypeDeclaration, skipRefAndScoped } from "../../../syntax/facts";
import { SyntaxKind } from "../../../syntax/kind";
import { LanguageVersion } from "../../../syntax/language-version";
import { nextToken } from "../../../syntax/navigation";
import type { SyntaxNode, TypeSyntax } from "../../../syntax/nodes";
import { Precedence } from "../../../syntax/precedence";
import { treeOf } from "../../../syntax/tree";
import { addingModifier, type Modified } from "../../editing/declarations";
import { inFile, inserting } from "../../editing/edit-set";
import { isReceiver, tightnessOf } from "../../editing/expressions";
import { wholeDeclarationOf } from "../../editing/member-edits";
import type { ActionContext, Fixer } from "../action";
import { valueAt } from "../values";

const MEMBER_LEFT_NULL = "CS8618";
const NULL_STORED = ["CS8600", "CS8601", "CS8603", "CS8604", "CS8625"];
const NULL_DEREFERENCED = "CS8602";

/** A constructor has one warning for each member that it leaves null, all at its name. */
function membersLeftNull({ nodes, model, tree, selection }: ActionContext): CodeSymbol[] {
  const owner = nodes.find(isTypeDeclaration);
  const type = owner && model.declaredSymbol(owner);
  const findings = model.compilation.diagnostics(tree).filter(({ code, start }) => code === MEMBER_LEFT_NULL && start === selection.start);
  return type?.kind === SymbolKind.NamedType
    ? findings.flatMap(({ diagnostic }) => type.membersNamed(String(diagnostic.args[0])).slice(0, 1))
    : [];
}

/** The variable, parameter or function that gets the value. */
function receiversOf(value: SyntaxNode | undefined, model: SemanticModel): CodeSymbol[] {
  const parent = value && withWrappers(value).parent!;
  const symbolFor = (place: SyntaxNode): CodeSymbol | undefined => {
    if (place.kind === SyntaxKind.EqualsValueClause) return model.declaredSymbol(place.parent!);
    if (place.kind === SyntaxKind.Argument) return model.bodyAt(place)?.argumentFor(place)?.parameter;
    if (isAssignmentExpression(place)) return model.symbolOf(place.left);
    const owner =
      place.kind === SyntaxKind.ReturnStatement || place.kind === SyntaxKind.ArrowExpressionClause
        ? model.scopeOf(place).function?.symbol
        : undefined;
    return owner?.associated ?? owner;
  };
  const symbol = parent && symbolFor(parent);
  return symbol ? [symbol.definition] : [];
}

/** The written type that is to get the `?`: for an async function, that of its result. */
function writtenTypeOf(symbol: CodeSymbol): TypeSyntax | undefined {
  const declaration = symbol.declarations.at(0);
  const holder = declaration?.kind === SyntaxKind.VariableDeclarator ? declaration.parent : declaration;
  if (!holder || (holder.kind === SyntaxKind.VariableDeclaration && holder.variables.length > 1)) return undefined;
  const whole = ("returnType" in holder ? holder.returnType : "type" in holder ? holder.type : undefined) as TypeSyntax | undefined;
  const type =
    whole &&
    (symbol.has(Flags.Async)
      ? whole.kind === SyntaxKind.GenericName
        ? whole.typeArgumentList.arguments[0]
        : undefined
      : skipRefAndScoped(whole));
  return type && type.kind !== SyntaxKind.NullableType && !(type.kind === SyntaxKind.IdentifierName && type.isVar) ? type : undefined;
}

const listOf = (symbols: readonly CodeSymbol[]): string => symbols.map(({ name }) => `'${name}'`).join(", ");

export const makeNullable: Fixer = {
  name: "make-nullable",
  codes: [MEMBER_LEFT_NULL, ...NULL_STORED],
  offer(context, { code }) {
    const symbols = code === MEMBER_LEFT_NULL ? membersLeftNull(context) : receiversOf(valueAt(context), context.model);
    const types = symbols.map(writtenTypeOf);
    if (symbols.length === 0 || !types.every((type) => type !== undefined)) return [];
    const edits = types.flatMap((type) => inFile(treeOf(type).path, [inserting(type.end, "?")]));
    return [
      { title: `Let ${listOf(symbols)} be null`, plan: () => ({ edits, affects: symbols.flatMap(({ declarations }) => declarations) }) },
    ];
  },
};

export const makeRequired: Fixer = {
  name: "make-required",
  codes: [MEMBER_LEFT_NULL],
  guesses: true,
  offer(context) {
    const members = context.tree.options.languageVersion >= LanguageVersion.CSharp11 ? membersLeftNull(context) : NONE;
    const edits = members.flatMap(({ declarations: [declaration] }) =>
      inFile(treeOf(declaration).path, [addingModifier(wholeDeclarationOf(declaration) as Modified, "required")]),
    );
    const names = members.map(({ containingType }) => containingType!.name);
    return members.length > 0
      ? [{ title: `Make ${listOf(members)} required`, plan: () => ({ edits, names, affects: [context.tree.root] }) }]
      : [];
  },
};

export const useConditionalAccess: Fixer = {
  name: "use-conditional-access",
  codes: [NULL_DEREFERENCED],
  guesses: true,
  offer(context) {
    const value = valueAt(context);
    if (!value || !isReceiver(value)) return [];
    const edits = [inserting(nextToken(value)!.start, value.parent!.kind === SyntaxKind.InvocationExpression ? "?.Invoke" : "?")];
    return [
      { title: "Use '?.'", caution: "Where the value is null, the code then goes on, and no longer throws.", plan: () => ({ edits }) },
    ];
  },
};

export const suppressNull: Fixer = {
  name: "suppress-null",
  codes: [NULL_DEREFERENCED, ...NULL_STORED, "CS8605", "CS8629"],
  guesses: true,
  offer(context) {
    const value = valueAt(context);
    if (!value) return [];
    const edits =
      tightnessOf(value) < Precedence.Primary ? [inserting(value.start, "("), inserting(value.end, ")!")] : [inserting(value.end, "!")];
    return [{ title: "Say with '!' that it is not null", plan: () => ({ edits }) }];
  },
};
