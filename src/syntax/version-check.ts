/** Reports the features that syntax alone reveals and that the file's version of C# lacks. The binder reports the others. */

import type { Diagnostic } from "../diagnostics/diagnostic";
import { TreeSpan } from "./directives";
import {
  findModifier,
  hasModifier,
  isAccessorDeclaration,
  isAnonymousFunction,
  isAssignmentExpression,
  isBaseMethodDeclaration,
  isBasePropertyDeclaration,
  isMemberDeclaration,
  isName,
  rightmostName,
} from "./facts";
import { Feature, featureDiagnostic } from "./features";
import { SyntaxKind as Kind } from "./kind";
import type { LanguageVersion } from "./language-version";
import { isToken } from "./navigation";
import type * as S from "./nodes";
import { isAccessibility } from "./parser/first-tokens";
import { isCompoundAssignment } from "./parser/declarations/operators";

/** Notes a use of the feature, if there is a site. */
type Require = (feature: Feature, site: S.SyntaxNodeOrToken | undefined | false) => void;

export function checkVersion(nodes: readonly S.SyntaxNode[], version: LanguageVersion, diagnostics: Diagnostic[]): void {
  const require: Require = (feature, site) => {
    if (site && version < feature.version)
      diagnostics.push(featureDiagnostic(feature, version, new TreeSpan(site.start, site.end, undefined)));
  };
  for (const node of nodes) {
    if ("modifiers" in node) checkModifiers(node, node.modifiers, require);
    checkExpression(node, require);
    checkPattern(node, require);
    checkStatement(node, require);
    checkDeclaration(node, require);
    checkMember(node, require);
  }
}

function checkExpression(node: S.SyntaxNode, require: Require): void {
  switch (node.kind) {
    case Kind.GenericName:
      return require(Feature.Generics, node.typeArgumentList.lessThanToken);
    case Kind.AliasQualifiedName:
      return require(Feature.GlobalNamespace, node.alias);
    case Kind.FunctionPointerType:
      return require(Feature.FunctionPointers, node.delegateKeyword);
    case Kind.TupleType:
    case Kind.TupleExpression:
    case Kind.ParenthesizedVariableDesignation:
      return require(Feature.Tuples, node);
    case Kind.RefType:
      return require(node.readOnlyKeyword ? Feature.ReadOnlyReferences : Feature.RefLocalsAndReturns, node.readOnlyKeyword ??
        node.refKeyword);
    case Kind.ScopedType:
      return require(Feature.RefFields, node.scopedKeyword);
    case Kind.IndexExpression:
      return require(Feature.IndexOperator, node);
    case Kind.RangeExpression:
      return require(Feature.RangeOperator, node);
    case Kind.SuppressNullableWarningExpression:
      return require(Feature.NullableReferenceTypes, node.operatorToken);
    case Kind.CoalesceAssignmentExpression:
      return require(Feature.CoalesceAssignment, node.operatorToken);
    case Kind.UnsignedRightShiftExpression:
    case Kind.UnsignedRightShiftAssignmentExpression:
      return require(Feature.UnsignedRightShift, node);
    case Kind.SimpleAssignmentExpression:
      return require(Feature.RefReassignment, node.right.kind === Kind.RefExpression && node.right.refKeyword);
    case Kind.ConditionalExpression:
      return require(Feature.RefConditional, node.whenTrue.kind === Kind.RefExpression && node.whenTrue.refKeyword);
    case Kind.SwitchExpression:
      return require(Feature.SwitchExpressions, node.switchKeyword);
    case Kind.ThrowExpression:
      return require(Feature.ThrowExpressions, node.throwKeyword);
    case Kind.DefaultExpression:
      return require(Feature.Default, node.keyword);
    case Kind.DefaultLiteralExpression:
      return require(Feature.DefaultLiteral, node);
    case Kind.StringLiteralExpression:
      return require(Feature.RawStringLiterals, node.token.kind !== Kind.StringLiteralToken && node);
    case Kind.Utf8StringLiteralExpression:
      return require(Feature.Utf8StringLiterals, node);
    case Kind.InterpolatedStringExpression:
      return require(node.stringEndToken.kind === Kind.InterpolatedRawStringEndToken
        ? Feature.RawStringLiterals
        : Feature.InterpolatedStrings, node);
    case Kind.ConditionalAccessExpression:
      require(Feature.NullConditionalAssignment, isAssignmentExpression(node.whenNotNull) && node.whenNotNull.operatorToken);
      return require(Feature.NullPropagation, node.operatorToken);
    case Kind.Argument:
      require(Feature.NamedArguments, node.parent?.kind !== Kind.TupleExpression && node.nameColon);
      require(Feature.ReadOnlyReferences, node.refKindKeyword?.kind === Kind.InKeyword && node.refKindKeyword);
      return require(Feature.OutVariables, node.refKindKeyword &&
        node.expression.kind === Kind.DeclarationExpression &&
        node.refKindKeyword);
    case Kind.AnonymousMethodExpression:
      return require(Feature.AnonymousMethods, node.delegateKeyword);
    case Kind.SimpleLambdaExpression:
    case Kind.ParenthesizedLambdaExpression:
      return checkLambda(node, require);
    case Kind.QueryExpression:
      return require(Feature.QueryExpressions, node.fromClause.fromKeyword);
    default:
      return checkCreation(node, require);
  }
}

function checkCreation(node: S.SyntaxNode, require: Require): void {
  switch (node.kind) {
    case Kind.ObjectInitializerExpression:
      return require(Feature.ObjectInitializers, node.openBraceToken);
    case Kind.CollectionInitializerExpression:
      return require(Feature.CollectionInitializers, node.openBraceToken);
    case Kind.ImplicitElementAccess:
      return require(Feature.DictionaryInitializers, node.argumentList.openBracketToken);
    case Kind.ImplicitObjectCreationExpression:
      return require(Feature.ImplicitObjectCreation, node.newKeyword);
    case Kind.AnonymousObjectCreationExpression:
      return require(Feature.AnonymousTypes, node.newKeyword);
    case Kind.ImplicitArrayCreationExpression:
      return require(Feature.ImplicitArrays, node.newKeyword);
    case Kind.StackAllocArrayCreationExpression:
    case Kind.ImplicitStackAllocArrayCreationExpression:
      return require(Feature.StackAllocInitializers, node.initializer && node.stackAllocKeyword);
    case Kind.WithExpression:
      return require(Feature.Records, node.withKeyword);
    case Kind.CollectionExpression:
      return require(Feature.CollectionExpressions, node.openBracketToken);
  }
}

function checkLambda(node: S.LambdaExpressionSyntax, require: Require): void {
  require(Feature.Lambdas, node.arrowToken);
  require(Feature.LambdaAttributes, node.attributeLists[0]);
  if (node.kind === Kind.SimpleLambdaExpression) return;
  require(Feature.LambdaReturnType, node.returnType);
  for (const parameter of node.parameterList.parameters) {
    require(Feature.LambdaAttributes, parameter.attributeLists[0]);
    require(Feature.LambdaOptionalParameters, parameter.default?.equalsToken);
    require(Feature.LambdaParamsArray, findModifier(parameter.modifiers, Kind.ParamsKeyword));
    require(Feature.SimpleLambdaParameterModifiers, !parameter.type && parameter.modifiers[0]);
  }
}

function checkPattern(node: S.SyntaxNode, require: Require): void {
  switch (node.kind) {
    case Kind.IsPatternExpression:
      return require(Feature.PatternMatching, node.isKeyword);
    case Kind.CasePatternSwitchLabel:
      return require(Feature.PatternMatching, node.keyword);
    case Kind.RecursivePattern:
    case Kind.DiscardPattern:
      return require(Feature.RecursivePatterns, node);
    case Kind.ExpressionColon:
      return require(Feature.ExtendedPropertyPatterns, node.colonToken);
    case Kind.TypePattern:
      return require(Feature.TypePatterns, node);
    case Kind.ParenthesizedPattern:
      return require(Feature.ParenthesizedPatterns, node.openParenToken);
    case Kind.RelationalPattern:
      return require(Feature.RelationalPatterns, node.operatorToken);
    case Kind.AndPattern:
    case Kind.OrPattern:
    case Kind.NotPattern:
      return require(Feature.PatternCombinators, node.operatorToken);
    case Kind.ListPattern:
      return require(Feature.ListPatterns, node);
  }
}

function checkStatement(node: S.SyntaxNode, require: Require): void {
  switch (node.kind) {
    case Kind.LocalFunctionStatement:
      require(Feature.LocalFunctionAttributes, node.attributeLists[0]);
      return require(Feature.LocalFunctions, node.identifier);
    case Kind.LocalDeclarationStatement:
      return require(Feature.UsingDeclarations, node.usingKeyword);
    case Kind.UsingStatement:
      return require(Feature.AsyncUsing, node.awaitKeyword);
    case Kind.YieldReturnStatement:
    case Kind.YieldBreakStatement:
      return require(Feature.Iterators, node.yieldKeyword);
    case Kind.ForStatement:
      return require(Feature.RefFor, node.declaration?.type.kind === Kind.RefType && node.declaration.type);
    case Kind.ForEachStatement:
    case Kind.ForEachVariableStatement:
      require(Feature.RefForEach, node.kind === Kind.ForEachStatement && node.type.kind === Kind.RefType && node.type);
      return require(Feature.AsyncStreams, node.awaitKeyword);
    case Kind.CatchFilterClause:
      return require(Feature.ExceptionFilters, node.whenKeyword);
  }
}

function checkDeclaration(node: S.SyntaxNode, require: Require): void {
  switch (node.kind) {
    case Kind.ExternAliasDirective:
      return require(Feature.ExternAlias, node.externKeyword);
    case Kind.UsingDirective:
      require(Feature.GlobalUsing, node.globalKeyword);
      require(Feature.UsingStatic, node.staticKeyword);
      return require(Feature.UsingTypeAlias, node.unsafeKeyword ?? (!isName(node.namespaceOrType) && node.namespaceOrType));
    case Kind.FileScopedNamespaceDeclaration:
      return require(Feature.FileScopedNamespaces, node.namespaceKeyword);
    case Kind.Attribute:
      return require(Feature.GenericAttributes, rightmostName(node.name).kind === Kind.GenericName && node.name);
    case Kind.TypeParameterList:
      return require(Feature.Generics, node.lessThanToken);
    case Kind.TypeParameter:
      return require(Feature.TypeVariance, node.varianceKeyword);
    case Kind.ClassDeclaration:
    case Kind.StructDeclaration:
    case Kind.InterfaceDeclaration:
      return require(Feature.PrimaryConstructors, node.parameterList ?? (!node.openBraceToken && node.semicolonToken));
    case Kind.RecordDeclaration:
    case Kind.RecordStructDeclaration:
      return require(Feature.RecordStructs, node.classOrStructKeyword);
    case Kind.ExtensionBlockDeclaration:
      return require(Feature.Extensions, node.keyword);
    case Kind.DefaultConstraint:
      return require(Feature.DefaultConstraint, node);
    case Kind.RefStructConstraint:
      return require(Feature.AllowsRefStruct, node);
  }
}

function checkMember(node: S.SyntaxNode, require: Require): void {
  switch (node.kind) {
    case Kind.ArrowExpressionClause:
      return require(arrowFeature(node.parent as S.SyntaxNode), node.arrowToken);
    case Kind.PropertyDeclaration:
      return require(Feature.AutoPropertyInitializers, node.initializer?.equalsToken);
    case Kind.InitAccessorDeclaration:
      return require(Feature.InitOnlySetters, node.keyword);
    case Kind.FieldDeclaration:
      return require(Feature.RefFields, node.declaration.type.kind === Kind.RefType && node.declaration.type);
    case Kind.Parameter:
      return require(Feature.OptionalParameters, node.default?.equalsToken);
    case Kind.ConversionOperatorDeclaration:
      return require(Feature.CheckedOperators, node.checkedKeyword);
    case Kind.OperatorDeclaration: {
      const { kind } = node.operatorToken;
      const isInstanceIncrement =
        (kind === Kind.PlusPlusToken || kind === Kind.MinusMinusToken) && node.parameterList.parameters.length === 0;
      require(Feature.CompoundAssignmentOperators, (isCompoundAssignment(kind) || isInstanceIncrement) && node.operatorToken);
      require(Feature.UnsignedRightShift, kind === Kind.GreaterThanGreaterThanGreaterThanToken && node.operatorToken);
      return require(Feature.CheckedOperators, node.checkedKeyword);
    }
  }
}

function arrowFeature(owner: S.SyntaxNode): Feature {
  if (isAccessorDeclaration(owner)) return Feature.ExpressionBodiedAccessors;
  const isConstructorOrDestructor = owner.kind === Kind.ConstructorDeclaration || owner.kind === Kind.DestructorDeclaration;
  return isConstructorOrDestructor ? Feature.ExpressionBodiedConstructors : Feature.ExpressionBodiedMembers;
}

function checkModifiers(node: S.SyntaxNode, modifiers: readonly S.SyntaxToken[], require: Require): void {
  const name = "identifier" in node && node.identifier && isToken(node.identifier) ? node.identifier : undefined;
  for (const modifier of modifiers) {
    const feature = modifierFeature(modifier.kind, node, modifiers);
    if (feature) require(feature, isMemberDeclaration(node) && name && modifier.kind !== Kind.PartialKeyword ? name : modifier);
  }
}

function modifierFeature(kind: Kind, node: S.SyntaxNode, modifiers: readonly S.SyntaxToken[]): Feature | undefined {
  const isParameter = node.kind === Kind.Parameter;
  if (isAccessibility(kind) && isAccessorDeclaration(node) && modifiers.length === 1) return Feature.AccessorModifiers;
  switch (kind) {
    case Kind.AsyncKeyword:
      return Feature.Async;
    case Kind.RequiredKeyword:
      return Feature.RequiredMembers;
    case Kind.FileKeyword:
      return Feature.FileTypes;
    case Kind.FixedKeyword:
      return Feature.FixedBuffers;
    case Kind.ScopedKeyword:
      return Feature.RefFields;
    case Kind.InKeyword:
      return Feature.ReadOnlyReferences;
    case Kind.ThisKeyword:
      return hasModifier(modifiers, Kind.RefKeyword) ? Feature.RefExtensionMethods : Feature.ExtensionMethods;
    case Kind.RefKeyword:
      return isParameter ? undefined : Feature.RefStructs;
    case Kind.PrivateKeyword:
      return hasModifier(modifiers, Kind.ProtectedKeyword) ? Feature.PrivateProtected : undefined;
    case Kind.ExternKeyword:
      return node.kind === Kind.LocalFunctionStatement ? Feature.ExternLocalFunctions : undefined;
    case Kind.PartialKeyword:
      return partialFeature(node);
    case Kind.ReadOnlyKeyword:
      if (isParameter) return Feature.RefReadOnlyParameters;
      if (node.kind === Kind.StructDeclaration) return Feature.ReadOnlyStructs;
      return isBaseMethodDeclaration(node) || isBasePropertyDeclaration(node) || isAccessorDeclaration(node)
        ? Feature.ReadOnlyMembers
        : undefined;
    case Kind.StaticKeyword:
      if (node.kind === Kind.ClassDeclaration) return Feature.StaticClasses;
      return node.kind === Kind.LocalFunctionStatement
        ? Feature.StaticLocalFunctions
        : isAnonymousFunction(node)
          ? Feature.StaticAnonymousFunctions
          : undefined;
    default:
      return undefined;
  }
}

function partialFeature(node: S.SyntaxNode): Feature {
  switch (node.kind) {
    case Kind.MethodDeclaration:
      return node.modifiers.some(({ kind }) => isAccessibility(kind)) ? Feature.ExtendedPartialMethods : Feature.PartialMethods;
    case Kind.PropertyDeclaration:
    case Kind.IndexerDeclaration:
      return Feature.PartialProperties;
    case Kind.ConstructorDeclaration:
    case Kind.EventDeclaration:
    case Kind.EventFieldDeclaration:
      return Feature.PartialEventsAndConstructors;
    default:
      return Feature.PartialTypes;
  }
}
