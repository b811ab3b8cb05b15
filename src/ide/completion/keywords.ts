/** The keywords that fit a place. */

import { hasInstance } from "../../binding/expressions/receivers";
import { Flags, SpecialType } from "../../symbols/kinds";
import { NONE } from "../../symbols/symbol";
import { hasModifier, isAccessorDeclaration, isAnonymousFunction, isStatement, isTypeDeclaration } from "../../syntax/facts";
import { SyntaxKind } from "../../syntax/kind";
import { LanguageVersion } from "../../syntax/language-version";
import { ancestorOfKind, ancestors, findAncestor } from "../../syntax/navigation";
import type { AccessorListSyntax, SyntaxNode, SyntaxToken } from "../../syntax/nodes";
import { tokenText } from "../../syntax/token-text";
import type { Caret } from "./caret";
import { expectedTypesAfter } from "./expected-types";
import type { Offers } from "./offers";
import { CaretKind } from "./place";

const TYPES = "bool byte char decimal double dynamic float int long nint nuint object sbyte short string uint ulong ushort";
const ACCESS = "public private protected internal";
const TYPE_DECLARATIONS = "class struct interface enum record delegate abstract sealed static partial readonly ref unsafe";
const MEMBER_MODIFIERS = "async const event explicit extern fixed implicit new override required virtual volatile void";
const EXPRESSIONS = `${TYPES} async await checked default delegate false from nameof new null sizeof stackalloc static throw true typeof unchecked`;
const STATEMENTS = "const do fixed for foreach goto if lock ref return scoped switch try unsafe using var void while";

const KEYWORDS: Partial<Record<CaretKind, string>> = {
  [CaretKind.TopLevel]: `using global namespace extern public internal file ${TYPE_DECLARATIONS} ${STATEMENTS} ${EXPRESSIONS}`,
  [CaretKind.NamespaceMember]: `using namespace extern public internal file ${TYPE_DECLARATIONS}`,
  [CaretKind.TypeMember]: `${ACCESS} ${TYPE_DECLARATIONS} ${MEMBER_MODIFIERS} ${TYPES}`,
  [CaretKind.Statement]: `${STATEMENTS} ${EXPRESSIONS}`,
  [CaretKind.Expression]: EXPRESSIONS,
  [CaretKind.Pattern]: `${TYPES} false nameof not null true var`,
  [CaretKind.Type]: TYPES,
  [CaretKind.LocalType]: `${TYPES} readonly ref var void`,
  [CaretKind.CreatedType]: TYPES,
  [CaretKind.Constraint]: "allows class default new notnull struct unmanaged",
  [CaretKind.Parameter]: `${TYPES} in out params readonly ref scoped this`,
  [CaretKind.Label]: "case default",
  [CaretKind.SwitchSection]: "case default",
  [CaretKind.ConstructorInitializer]: "base this",
  [CaretKind.Operator]: "operator",
  [CaretKind.AfterYield]: "break return",
  [CaretKind.AfterExpression]: "as is switch with",
  [CaretKind.AfterPattern]: "and or",
};

/** Above types and inherited members, below what is declared nearby. */
const KEYWORD_SCORE = 2.5;
const LIKELY_SCORE = 7;

export function offerKeywords(place: CaretKind, caret: Caret, offers: Offers): void {
  const written = new Set(modifiersBefore(caret).map(({ text, kind }) => text || tokenText(kind)));
  const hasAccess = ["public", "private", "internal"].some((word) => written.has(word));
  const words = [...(KEYWORDS[place]?.split(" ") ?? NONE), ...contextualKeywords(place, caret)];
  for (const word of words) if (!written.has(word) && !(hasAccess && word === "public")) offers.addWord(word, KEYWORD_SCORE);
  if (place === CaretKind.Expression) for (const word of expectedKeywords(caret)) offers.addWord(word, LIKELY_SCORE);
}

export function modifiersBefore({ before, wordStart }: Caret): readonly SyntaxToken[] {
  const holder = before?.parent;
  return holder && "modifiers" in holder && holder.modifiers.includes(before)
    ? holder.modifiers.filter(({ end }) => end <= wordStart)
    : NONE;
}

function contextualKeywords(place: CaretKind, caret: Caret): string[] {
  const { before, node } = caret;
  switch (place) {
    case CaretKind.TopLevel:
    case CaretKind.Statement:
      return [...statementKeywords(caret), ...receiverKeywords(caret)];
    case CaretKind.Expression:
      return [...receiverKeywords(caret), ...operandKeywords(caret)];
    case CaretKind.TypeMember:
      return isTypeDeclaration(node) && hasModifier(node.modifiers, SyntaxKind.StaticKeyword) ? ["extension"] : [];
    case CaretKind.Accessor:
      return accessorKeywords(
        node.kind === SyntaxKind.AccessorList ? node : ancestorOfKind(node, SyntaxKind.AccessorList),
        caret.wordStart,
      );
    case CaretKind.Namespace:
      return before?.kind === SyntaxKind.UsingKeyword ? ["static"] : [];
    case CaretKind.BaseType:
      return node.parent?.kind === SyntaxKind.EnumDeclaration ? "byte sbyte short ushort int uint long ulong".split(" ") : [];
    case CaretKind.Attribute:
      return before?.kind === SyntaxKind.OpenBracketToken ? attributeTargets(node.parent!) : [];
    case CaretKind.AfterSignature:
      return node.kind === SyntaxKind.CatchDeclaration ? ["when"] : ["where"];
    case CaretKind.AfterType:
      return findAncestor(node, isStatement) || ancestorOfKind(node, SyntaxKind.Parameter) ? [] : ["operator", "this"];
    case CaretKind.AfterPattern:
    case CaretKind.AfterExpression:
      return clauseKeywords(caret);
    default:
      return [];
  }
}

function statementKeywords({ node, before, scope }: Caret): string[] {
  const words: string[] = [];
  const enclosing = [node, ...ancestors(node)];
  const functionIndex = enclosing.findIndex((outer) => isAnonymousFunction(outer) || outer.kind === SyntaxKind.LocalFunctionStatement);
  const inFunction = functionIndex < 0 ? enclosing : enclosing.slice(0, functionIndex);
  if (inFunction.some(isLoop)) words.push("break", "continue");
  else if (inFunction.some(({ kind }) => kind === SyntaxKind.SwitchSection)) words.push("break");
  if (node.kind === SyntaxKind.SwitchSection) words.push("case");
  if (scope.function && !(functionIndex >= 0 && isAnonymousFunction(enclosing[functionIndex]))) words.push("yield");
  for (let ended = before?.parent; ended && ended !== node && ended.start < before!.end; ended = ended.parent) {
    if (ended.kind === SyntaxKind.IfStatement && ended.statement.end === before!.end) words.push("else");
    if (ended.kind === SyntaxKind.TryStatement && (!ended.finally || ended.finally.isMissing)) words.push("catch", "finally");
  }
  if (node.kind === SyntaxKind.TryStatement) words.push("catch", "finally");
  return words;
}

const LOOPS = [
  SyntaxKind.WhileStatement,
  SyntaxKind.DoStatement,
  SyntaxKind.ForStatement,
  SyntaxKind.ForEachStatement,
  SyntaxKind.ForEachVariableStatement,
];

export const isLoop = ({ kind }: SyntaxNode): boolean => LOOPS.includes(kind);

function receiverKeywords({ scope, node }: Caret): string[] {
  const words = hasInstance(scope) && !scope.type!.has(Flags.Script) ? ["this", "base"] : [];
  const inAccessor = findAncestor(node, (outer) => isAccessorDeclaration(outer) || outer.kind === SyntaxKind.ArrowExpressionClause);
  const hasField = ancestorOfKind(node, SyntaxKind.PropertyDeclaration) && scope.env.languageVersion >= LanguageVersion.CSharp14;
  return hasField && (inAccessor || isAccessorDeclaration(node)) ? [...words, "field"] : words;
}

function operandKeywords({ before }: Caret): string[] {
  if (before?.contextualKind === SyntaxKind.AwaitKeyword) return ["foreach", "using"];
  switch (before?.parent?.kind) {
    case SyntaxKind.ArgumentList:
      return ["in", "out", "ref"];
    case SyntaxKind.ParameterList:
      return ["in", "out", "params", "ref", "scoped"];
    case SyntaxKind.Argument:
    case SyntaxKind.ForStatement:
    case SyntaxKind.UsingStatement:
    case SyntaxKind.TupleExpression:
    case SyntaxKind.ParenthesizedExpression:
      return ["var"];
    case SyntaxKind.ReturnStatement:
    case SyntaxKind.EqualsValueClause:
    case SyntaxKind.ArrowExpressionClause:
      return ["ref"];
    default:
      return [];
  }
}

function expectedKeywords(caret: Caret): string[] {
  const types = expectedTypesAfter(caret.before, caret.model);
  return types.length > 0 && types.every(({ special }) => special === SpecialType.Boolean) && !isStatement(caret.node)
    ? ["true", "false"]
    : [];
}

function accessorKeywords(list: AccessorListSyntax | undefined, wordStart: number): string[] {
  const written = new Set(
    list?.accessors.filter(({ keyword }) => keyword.start !== wordStart).map(({ keyword }) => tokenText(keyword.kind)),
  );
  const words = list?.parent?.kind === SyntaxKind.EventDeclaration ? "add remove" : "get set init private protected internal readonly";
  return words.split(" ").filter((word) => !written.has(word));
}

function attributeTargets(owner: SyntaxNode): string[] {
  const holder = owner.parent ?? owner;
  if (holder.kind === SyntaxKind.CompilationUnit) return ["assembly", "module"];
  return owner.kind === SyntaxKind.Parameter ? ["param", "property", "field"] : ["return", "method", "field", "property", "event", "type"];
}

function clauseKeywords({ before, node }: Caret): string[] {
  const loop = "inKeyword" in node ? node : node.parent;
  if (loop && "inKeyword" in loop && loop.inKeyword.start >= before!.end) return ["in"];
  const holder = findAncestor(before!, (outer) => isStatement(outer) || CLAUSE_HOLDERS.includes(outer.kind));
  switch (holder?.kind) {
    case SyntaxKind.CasePatternSwitchLabel:
    case SyntaxKind.CaseSwitchLabel:
    case SyntaxKind.SwitchExpressionArm:
      return ["when"];
    case SyntaxKind.JoinClause:
      if (holder.onKeyword.isMissing) return ["on"];
      return holder.equalsKeyword.isMissing ? ["equals"] : ["into", ...QUERY_CLAUSES];
    case SyntaxKind.GroupClause:
      return holder.byKeyword.isMissing ? ["by"] : ["into"];
    case SyntaxKind.SelectClause:
      return ["into"];
    case SyntaxKind.OrderByClause:
      return ["ascending", "descending", ...QUERY_CLAUSES];
    case SyntaxKind.QueryExpression:
      return QUERY_CLAUSES;
    default:
      return [];
  }
}

const QUERY_CLAUSES = ["from", "group", "join", "let", "orderby", "select", "where"];

const CLAUSE_HOLDERS = [
  SyntaxKind.CasePatternSwitchLabel,
  SyntaxKind.CaseSwitchLabel,
  SyntaxKind.SwitchExpressionArm,
  SyntaxKind.JoinClause,
  SyntaxKind.GroupClause,
  SyntaxKind.SelectClause,
  SyntaxKind.OrderByClause,
  SyntaxKind.QueryExpression,
];

const DIRECTIVES = "define elif else endif endregion error if line nullable pragma region undef warning";

/** By what the line holds before the word. */
const DIRECTIVE_WORDS: readonly (readonly [RegExp, string])[] = [
  [/#\s*pragma\s+$/, "warning checksum"],
  [/#\s*pragma\s+warning\s+$/, "disable restore"],
  [/#\s*nullable\s+$/, "enable disable restore"],
  [/#\s*nullable\s+\w+\s+$/, "warnings annotations"],
  [/#\s*line\s+$/, "default hidden"],
];

export function offerInDirective({ model: { tree }, wordStart }: Caret, offers: Offers): void {
  const line = tree.text.slice(tree.source.lineStart(tree.source.lineOf(wordStart)), wordStart);
  let words = DIRECTIVE_WORDS.find(([pattern]) => pattern.test(line))?.[1].split(" ");
  if (/^\s*#\s*$/.test(line)) words = `${DIRECTIVES}${tree.isScript ? " load r" : ""}`.split(" ");
  else if (/^\s*#\s*(?:if|elif|undef)\b[^/]*$/.test(line)) {
    const defined = tree.directives.filter(({ kind }) => kind === SyntaxKind.DefineDirectiveTrivia).flatMap((directive) => directive.words);
    words = [...tree.options.defines, ...defined.map(({ text }) => text)];
  }
  for (const word of words ?? NONE) offers.addWord(word, 0);
}
