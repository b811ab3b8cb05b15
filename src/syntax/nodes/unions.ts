/** The families of nodes. Each narrows on `kind`. */

import type { ProposedClauseSyntax, ShortTryStatementSyntax, TryExpressionSyntax } from "../proposals/nodes";
import type {
  AnonymousObjectCreationExpressionSyntax,
  AnonymousObjectMemberDeclaratorSyntax,
  ArrayCreationExpressionSyntax,
  CollectionExpressionSyntax,
  ExpressionElementSyntax,
  ImplicitArrayCreationExpressionSyntax,
  ImplicitObjectCreationExpressionSyntax,
  ImplicitStackAllocArrayCreationExpressionSyntax,
  InitializerExpressionSyntax,
  ObjectCreationExpressionSyntax,
  OmittedArraySizeExpressionSyntax,
  SpreadElementSyntax,
  StackAllocArrayCreationExpressionSyntax,
  WithExpressionSyntax,
} from "./creations";
import type {
  ConversionOperatorMemberCrefSyntax,
  CrefBracketedParameterListSyntax,
  CrefParameterListSyntax,
  CrefParameterSyntax,
  ExtensionMemberCrefSyntax,
  IndexerMemberCrefSyntax,
  NameMemberCrefSyntax,
  OperatorMemberCrefSyntax,
  QualifiedCrefSyntax,
  TypeCrefSyntax,
} from "./crefs";
import type {
  AllowsConstraintClauseSyntax,
  AttributeArgumentListSyntax,
  AttributeArgumentSyntax,
  AttributeListSyntax,
  AttributeSyntax,
  AttributeTargetSpecifierSyntax,
  BaseListSyntax,
  ClassDeclarationSyntax,
  ClassOrStructConstraintSyntax,
  CompilationUnitSyntax,
  ConstructorConstraintSyntax,
  DefaultConstraintSyntax,
  DelegateDeclarationSyntax,
  EnumDeclarationSyntax,
  EnumMemberDeclarationSyntax,
  ExtensionBlockDeclarationSyntax,
  ExternAliasDirectiveSyntax,
  FileScopedNamespaceDeclarationSyntax,
  GlobalStatementSyntax,
  InterfaceDeclarationSyntax,
  NamespaceDeclarationSyntax,
  PrimaryConstructorBaseTypeSyntax,
  RecordDeclarationSyntax,
  RefStructConstraintSyntax,
  SimpleBaseTypeSyntax,
  StructDeclarationSyntax,
  TypeConstraintSyntax,
  TypeParameterConstraintClauseSyntax,
  TypeParameterListSyntax,
  TypeParameterSyntax,
  UsingDirectiveSyntax,
} from "./declarations";
import type {
  DocumentationCommentTriviaSyntax,
  XmlCDataSectionSyntax,
  XmlCommentSyntax,
  XmlCrefAttributeSyntax,
  XmlElementEndTagSyntax,
  XmlElementStartTagSyntax,
  XmlElementSyntax,
  XmlEmptyElementSyntax,
  XmlNameAttributeSyntax,
  XmlTextAttributeSyntax,
  XmlTextSyntax,
} from "./documentation";
import type {
  AnonymousMethodExpressionSyntax,
  ArgumentListSyntax,
  ArgumentSyntax,
  BaseExpressionSyntax,
  BracketedArgumentListSyntax,
  ConditionalAccessExpressionSyntax,
  DeclarationExpressionSyntax,
  ElementAccessExpressionSyntax,
  ElementBindingExpressionSyntax,
  ExpressionColonSyntax,
  FieldExpressionSyntax,
  ImplicitElementAccessSyntax,
  InterpolatedStringExpressionSyntax,
  InterpolatedStringTextSyntax,
  InterpolationAlignmentClauseSyntax,
  InterpolationFormatClauseSyntax,
  InterpolationSyntax,
  InvocationExpressionSyntax,
  LiteralExpressionSyntax,
  MemberAccessExpressionSyntax,
  MemberBindingExpressionSyntax,
  NameColonSyntax,
  NameEqualsSyntax,
  ParenthesizedExpressionSyntax,
  ParenthesizedLambdaExpressionSyntax,
  SimpleLambdaExpressionSyntax,
  ThisExpressionSyntax,
  TupleExpressionSyntax,
} from "./expressions";
import type {
  AccessorDeclarationSyntax,
  AccessorListSyntax,
  ArrowExpressionClauseSyntax,
  BracketedParameterListSyntax,
  ConstructorDeclarationSyntax,
  ConstructorInitializerSyntax,
  ConversionOperatorDeclarationSyntax,
  DestructorDeclarationSyntax,
  EventDeclarationSyntax,
  EventFieldDeclarationSyntax,
  ExplicitInterfaceSpecifierSyntax,
  FieldDeclarationSyntax,
  IncompleteMemberSyntax,
  IndexerDeclarationSyntax,
  MethodDeclarationSyntax,
  OperatorDeclarationSyntax,
  ParameterListSyntax,
  ParameterSyntax,
  PropertyDeclarationSyntax,
} from "./members";
import type {
  AssignmentExpressionSyntax,
  AwaitExpressionSyntax,
  BinaryExpressionSyntax,
  CastExpressionSyntax,
  CheckedExpressionSyntax,
  ConditionalExpressionSyntax,
  DefaultExpressionSyntax,
  IsPatternExpressionSyntax,
  MakeRefExpressionSyntax,
  PostfixUnaryExpressionSyntax,
  PrefixUnaryExpressionSyntax,
  RangeExpressionSyntax,
  RefExpressionSyntax,
  RefTypeExpressionSyntax,
  RefValueExpressionSyntax,
  SizeOfExpressionSyntax,
  SwitchExpressionArmSyntax,
  SwitchExpressionSyntax,
  ThrowExpressionSyntax,
  TypeOfExpressionSyntax,
} from "./operators";
import type {
  BinaryPatternSyntax,
  ConstantPatternSyntax,
  DeclarationPatternSyntax,
  DiscardDesignationSyntax,
  DiscardPatternSyntax,
  ListPatternSyntax,
  ParenthesizedPatternSyntax,
  ParenthesizedVariableDesignationSyntax,
  PositionalPatternClauseSyntax,
  PropertyPatternClauseSyntax,
  RecursivePatternSyntax,
  RelationalPatternSyntax,
  SingleVariableDesignationSyntax,
  SlicePatternSyntax,
  SubpatternSyntax,
  TypePatternSyntax,
  UnaryPatternSyntax,
  VarPatternSyntax,
  WhenClauseSyntax,
} from "./patterns";
import type {
  FromClauseSyntax,
  GroupClauseSyntax,
  JoinClauseSyntax,
  JoinIntoClauseSyntax,
  LetClauseSyntax,
  OrderByClauseSyntax,
  OrderingSyntax,
  QueryBodySyntax,
  QueryContinuationSyntax,
  QueryExpressionSyntax,
  SelectClauseSyntax,
  WhereClauseSyntax,
} from "./queries";
import type {
  BlockSyntax,
  BreakStatementSyntax,
  CasePatternSwitchLabelSyntax,
  CaseSwitchLabelSyntax,
  CatchClauseSyntax,
  CatchDeclarationSyntax,
  CatchFilterClauseSyntax,
  CheckedStatementSyntax,
  ContinueStatementSyntax,
  DefaultSwitchLabelSyntax,
  DoStatementSyntax,
  ElseClauseSyntax,
  EmptyStatementSyntax,
  EqualsValueClauseSyntax,
  ExpressionStatementSyntax,
  FinallyClauseSyntax,
  FixedStatementSyntax,
  ForEachStatementSyntax,
  ForEachVariableStatementSyntax,
  ForStatementSyntax,
  GotoStatementSyntax,
  IfStatementSyntax,
  LabeledStatementSyntax,
  LocalDeclarationStatementSyntax,
  LocalFunctionStatementSyntax,
  LockStatementSyntax,
  ReturnStatementSyntax,
  SwitchSectionSyntax,
  SwitchStatementSyntax,
  ThrowStatementSyntax,
  TryStatementSyntax,
  UnsafeStatementSyntax,
  UsingStatementSyntax,
  VariableDeclarationSyntax,
  VariableDeclaratorSyntax,
  WhileStatementSyntax,
  YieldStatementSyntax,
} from "./statements";
import type {
  AliasQualifiedNameSyntax,
  ArrayRankSpecifierSyntax,
  ArrayTypeSyntax,
  FunctionPointerCallingConventionSyntax,
  FunctionPointerParameterListSyntax,
  FunctionPointerParameterSyntax,
  FunctionPointerTypeSyntax,
  FunctionPointerUnmanagedCallingConventionListSyntax,
  FunctionPointerUnmanagedCallingConventionSyntax,
  GenericNameSyntax,
  IdentifierNameSyntax,
  NullableTypeSyntax,
  OmittedTypeArgumentSyntax,
  PointerTypeSyntax,
  PredefinedTypeSyntax,
  QualifiedNameSyntax,
  RefTypeSyntax,
  ScopedTypeSyntax,
  TupleElementSyntax,
  TupleTypeSyntax,
  TypeArgumentListSyntax,
} from "./types";

export type SimpleNameSyntax = IdentifierNameSyntax | GenericNameSyntax;

export type NameSyntax = SimpleNameSyntax | QualifiedNameSyntax | AliasQualifiedNameSyntax;

export type TypeSyntax =
  | NameSyntax
  | PredefinedTypeSyntax
  | ArrayTypeSyntax
  | PointerTypeSyntax
  | FunctionPointerTypeSyntax
  | NullableTypeSyntax
  | TupleTypeSyntax
  | OmittedTypeArgumentSyntax
  | RefTypeSyntax
  | ScopedTypeSyntax;

export type ExpressionSyntax =
  | BaseObjectCreationExpressionSyntax
  | AnonymousFunctionExpressionSyntax
  | TypeSyntax
  | PrefixUnaryExpressionSyntax
  | PostfixUnaryExpressionSyntax
  | AwaitExpressionSyntax
  | BinaryExpressionSyntax
  | AssignmentExpressionSyntax
  | ConditionalExpressionSyntax
  | RangeExpressionSyntax
  | CastExpressionSyntax
  | IsPatternExpressionSyntax
  | SwitchExpressionSyntax
  | ThrowExpressionSyntax
  | TryExpressionSyntax
  | RefExpressionSyntax
  | CheckedExpressionSyntax
  | DefaultExpressionSyntax
  | TypeOfExpressionSyntax
  | SizeOfExpressionSyntax
  | MakeRefExpressionSyntax
  | RefTypeExpressionSyntax
  | RefValueExpressionSyntax
  | LiteralExpressionSyntax
  | ThisExpressionSyntax
  | BaseExpressionSyntax
  | FieldExpressionSyntax
  | ParenthesizedExpressionSyntax
  | TupleExpressionSyntax
  | MemberAccessExpressionSyntax
  | ConditionalAccessExpressionSyntax
  | MemberBindingExpressionSyntax
  | ElementBindingExpressionSyntax
  | ImplicitElementAccessSyntax
  | InvocationExpressionSyntax
  | ElementAccessExpressionSyntax
  | DeclarationExpressionSyntax
  | InterpolatedStringExpressionSyntax
  | InitializerExpressionSyntax
  | WithExpressionSyntax
  | AnonymousObjectCreationExpressionSyntax
  | ArrayCreationExpressionSyntax
  | ImplicitArrayCreationExpressionSyntax
  | StackAllocArrayCreationExpressionSyntax
  | ImplicitStackAllocArrayCreationExpressionSyntax
  | OmittedArraySizeExpressionSyntax
  | CollectionExpressionSyntax
  | QueryExpressionSyntax;

export type BaseArgumentListSyntax = ArgumentListSyntax | BracketedArgumentListSyntax;

export type BaseExpressionColonSyntax = NameColonSyntax | ExpressionColonSyntax;

export type AnonymousFunctionExpressionSyntax = LambdaExpressionSyntax | AnonymousMethodExpressionSyntax;

export type LambdaExpressionSyntax = SimpleLambdaExpressionSyntax | ParenthesizedLambdaExpressionSyntax;

export type InterpolatedStringContentSyntax = InterpolatedStringTextSyntax | InterpolationSyntax;

export type BaseObjectCreationExpressionSyntax = ObjectCreationExpressionSyntax | ImplicitObjectCreationExpressionSyntax;

export type CollectionElementSyntax = ExpressionElementSyntax | SpreadElementSyntax;

export type QueryClauseSyntax = FromClauseSyntax | LetClauseSyntax | JoinClauseSyntax | WhereClauseSyntax | OrderByClauseSyntax;

export type SelectOrGroupClauseSyntax = SelectClauseSyntax | GroupClauseSyntax;

export type PatternSyntax =
  | DiscardPatternSyntax
  | DeclarationPatternSyntax
  | VarPatternSyntax
  | RecursivePatternSyntax
  | ConstantPatternSyntax
  | ParenthesizedPatternSyntax
  | RelationalPatternSyntax
  | TypePatternSyntax
  | BinaryPatternSyntax
  | UnaryPatternSyntax
  | ListPatternSyntax
  | SlicePatternSyntax;

export type VariableDesignationSyntax = SingleVariableDesignationSyntax | DiscardDesignationSyntax | ParenthesizedVariableDesignationSyntax;

export type StatementSyntax =
  | CommonForEachStatementSyntax
  | BlockSyntax
  | LocalFunctionStatementSyntax
  | LocalDeclarationStatementSyntax
  | ExpressionStatementSyntax
  | EmptyStatementSyntax
  | LabeledStatementSyntax
  | GotoStatementSyntax
  | BreakStatementSyntax
  | ContinueStatementSyntax
  | ReturnStatementSyntax
  | ThrowStatementSyntax
  | YieldStatementSyntax
  | WhileStatementSyntax
  | DoStatementSyntax
  | ForStatementSyntax
  | UsingStatementSyntax
  | FixedStatementSyntax
  | CheckedStatementSyntax
  | UnsafeStatementSyntax
  | LockStatementSyntax
  | IfStatementSyntax
  | SwitchStatementSyntax
  | TryStatementSyntax
  | ShortTryStatementSyntax;

export type CommonForEachStatementSyntax = ForEachStatementSyntax | ForEachVariableStatementSyntax;

export type SwitchLabelSyntax = CasePatternSwitchLabelSyntax | CaseSwitchLabelSyntax | DefaultSwitchLabelSyntax;

export type BaseNamespaceDeclarationSyntax = NamespaceDeclarationSyntax | FileScopedNamespaceDeclarationSyntax;

export type MemberDeclarationSyntax =
  | BasePropertyDeclarationSyntax
  | BaseMethodDeclarationSyntax
  | BaseFieldDeclarationSyntax
  | BaseNamespaceDeclarationSyntax
  | BaseTypeDeclarationSyntax
  | GlobalStatementSyntax
  | ExtensionBlockDeclarationSyntax
  | EnumMemberDeclarationSyntax
  | DelegateDeclarationSyntax
  | IncompleteMemberSyntax;

export type TypeDeclarationSyntax = ClassDeclarationSyntax | StructDeclarationSyntax | InterfaceDeclarationSyntax | RecordDeclarationSyntax;

export type BaseTypeDeclarationSyntax = TypeDeclarationSyntax | EnumDeclarationSyntax;

export type BaseTypeSyntax = SimpleBaseTypeSyntax | PrimaryConstructorBaseTypeSyntax;

export type TypeParameterConstraintSyntax =
  | ConstructorConstraintSyntax
  | ClassOrStructConstraintSyntax
  | TypeConstraintSyntax
  | DefaultConstraintSyntax
  | AllowsConstraintClauseSyntax;

export type BaseFieldDeclarationSyntax = FieldDeclarationSyntax | EventFieldDeclarationSyntax;

export type BaseMethodDeclarationSyntax =
  | MethodDeclarationSyntax
  | OperatorDeclarationSyntax
  | ConversionOperatorDeclarationSyntax
  | ConstructorDeclarationSyntax
  | DestructorDeclarationSyntax;

export type BasePropertyDeclarationSyntax = PropertyDeclarationSyntax | EventDeclarationSyntax | IndexerDeclarationSyntax;

export type BaseParameterListSyntax = ParameterListSyntax | BracketedParameterListSyntax;

export type CrefSyntax = MemberCrefSyntax | TypeCrefSyntax | QualifiedCrefSyntax;

export type MemberCrefSyntax =
  | NameMemberCrefSyntax
  | ExtensionMemberCrefSyntax
  | IndexerMemberCrefSyntax
  | OperatorMemberCrefSyntax
  | ConversionOperatorMemberCrefSyntax;

export type XmlNodeSyntax = XmlElementSyntax | XmlEmptyElementSyntax | XmlTextSyntax | XmlCDataSectionSyntax | XmlCommentSyntax;

export type XmlAttributeSyntax = XmlTextAttributeSyntax | XmlCrefAttributeSyntax | XmlNameAttributeSyntax;

export type SyntaxNode =
  | ExpressionSyntax
  | BaseArgumentListSyntax
  | BaseExpressionColonSyntax
  | InterpolatedStringContentSyntax
  | CollectionElementSyntax
  | QueryClauseSyntax
  | SelectOrGroupClauseSyntax
  | PatternSyntax
  | VariableDesignationSyntax
  | StatementSyntax
  | SwitchLabelSyntax
  | MemberDeclarationSyntax
  | BaseTypeSyntax
  | TypeParameterConstraintSyntax
  | BaseParameterListSyntax
  | CrefSyntax
  | XmlNodeSyntax
  | XmlAttributeSyntax
  | TypeArgumentListSyntax
  | ArrayRankSpecifierSyntax
  | FunctionPointerParameterListSyntax
  | FunctionPointerParameterSyntax
  | FunctionPointerCallingConventionSyntax
  | FunctionPointerUnmanagedCallingConventionListSyntax
  | FunctionPointerUnmanagedCallingConventionSyntax
  | TupleElementSyntax
  | SwitchExpressionArmSyntax
  | ArgumentSyntax
  | NameEqualsSyntax
  | InterpolationAlignmentClauseSyntax
  | InterpolationFormatClauseSyntax
  | AnonymousObjectMemberDeclaratorSyntax
  | QueryBodySyntax
  | JoinIntoClauseSyntax
  | OrderingSyntax
  | QueryContinuationSyntax
  | PositionalPatternClauseSyntax
  | PropertyPatternClauseSyntax
  | SubpatternSyntax
  | WhenClauseSyntax
  | VariableDeclarationSyntax
  | VariableDeclaratorSyntax
  | EqualsValueClauseSyntax
  | ElseClauseSyntax
  | SwitchSectionSyntax
  | CatchClauseSyntax
  | CatchDeclarationSyntax
  | CatchFilterClauseSyntax
  | FinallyClauseSyntax
  | ProposedClauseSyntax
  | CompilationUnitSyntax
  | ExternAliasDirectiveSyntax
  | UsingDirectiveSyntax
  | AttributeListSyntax
  | AttributeTargetSpecifierSyntax
  | AttributeSyntax
  | AttributeArgumentListSyntax
  | AttributeArgumentSyntax
  | TypeParameterListSyntax
  | TypeParameterSyntax
  | BaseListSyntax
  | TypeParameterConstraintClauseSyntax
  | RefStructConstraintSyntax
  | ExplicitInterfaceSpecifierSyntax
  | ConstructorInitializerSyntax
  | ArrowExpressionClauseSyntax
  | AccessorListSyntax
  | AccessorDeclarationSyntax
  | ParameterSyntax
  | CrefParameterListSyntax
  | CrefBracketedParameterListSyntax
  | CrefParameterSyntax
  | DocumentationCommentTriviaSyntax
  | XmlElementStartTagSyntax
  | XmlElementEndTagSyntax;
