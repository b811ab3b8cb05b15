/** Lists the members that a body uses, whether it names them or the compiler calls them for it. */

import { BoundKind } from "../binding/bound/base";
import type { Awaiter, BoundArgument, BoundCall } from "../binding/bound/calls";
import type { DeconstructionPlan } from "../binding/bound/functions";
import { type BoundNode, unconverted, walkBound } from "../binding/bound/nodes";
import type { BoundConversion } from "../binding/bound/operators";
import type { BoundSubpattern } from "../binding/bound/patterns";
import type { Disposal, Enumeration } from "../binding/bound/statements";
import { type Conversion, ConversionKind } from "../binding/conversions/conversion";
import type { Constant } from "../symbols/constant";
import { MethodKind } from "../symbols/kinds";
import type { MethodSymbol, ParameterSymbol } from "../symbols/members";
import { type NamedTypeSymbol } from "../symbols/named-type";
import { type CodeSymbol, NONE } from "../symbols/symbol";
import type { TypeSymbol } from "../symbols/types";
import { isExpression } from "../syntax/facts";
import { SyntaxKind } from "../syntax/kind";
import { firstToken } from "../syntax/navigation";
import type { SimpleNameSyntax, SyntaxNode, SyntaxNodeOrToken, SyntaxToken } from "../syntax/nodes";
import { declaringToken, simpleNameOf, withoutWrappers } from "../syntax/name-syntax";

export interface ConstantArgument {
  readonly parameter: ParameterSymbol;
  readonly value: Constant;
  readonly type: TypeSymbol | undefined;
}

export class MemberUse {
  constructor(
    /** The identifier, when the use spells the name; otherwise the keyword, operator or syntax that stands for it. */
    readonly site: SyntaxNodeOrToken,
    /** A definition: a member, a type that stands as an expression, or a named parameter. Undefined for a name that did not bind. */
    readonly symbol: CodeSymbol | undefined,
    readonly isImplicit: boolean,
    readonly constantArguments: readonly ConstantArgument[],
  ) {}
}

/** Parents come first: in `a.F().G()`, `G` is listed before `F`. */
export function memberUsesIn(root: BoundNode): readonly MemberUse[] {
  const collector = new UseCollector();
  collector.addTree(root);
  return collector.uses.length > 0 ? collector.uses.slice() : NONE;
}

class UseCollector {
  readonly uses: MemberUse[] = [];

  addTree(root: BoundNode): void {
    walkBound(root, (node) => this.addNode(node));
  }

  private addNode(node: BoundNode): void {
    const { syntax } = node;
    switch (node.kind) {
      case BoundKind.FieldAccess:
        return this.byName(node, node.field);
      case BoundKind.PropertyAccess:
        return this.byName(node, node.property);
      case BoundKind.EventAccess:
        return this.byName(node, node.event);
      case BoundKind.TypeExpression:
        return node.isImplicit ? undefined : this.named(simpleNameOf(syntax), node.type);
      case BoundKind.Call:
        return this.addCall(node);
      case BoundKind.Argument:
        return node.name !== undefined && "nameColon" in syntax ? this.named(syntax.nameColon?.name, node.parameter) : undefined;
      case BoundKind.IndexerAccess:
        return this.implicit(siteOfAccess(syntax), node.indexer, node.args);
      case BoundKind.ObjectCreation:
        return this.addCreation(syntax, node.constructorMethod, node.args);
      case BoundKind.Conversion:
        return this.addConversion(node);
      case BoundKind.Binary:
        for (const method of node.elementMethods) this.implicit(siteOfOperator(syntax), method);
        return node.method && this.implicit(siteOfOperator(syntax), node.method);
      case BoundKind.Unary:
      case BoundKind.Increment:
      case BoundKind.CompoundAssignment:
        return node.method && this.implicit(node.isImplicit ? syntax : siteOfOperator(syntax), node.method);
      case BoundKind.Tuple:
        for (const { nameColon } of syntax.kind === SyntaxKind.TupleExpression ? syntax.arguments : NONE) {
          const element = nameColon && (node.type as NamedTypeSymbol | undefined)?.membersNamed(nameColon.name.identifier.text).at(0);
          if (element) this.named(nameColon.name, element);
        }
        return;
      case BoundKind.Bad:
        return this.addUnbound(syntax);
      default:
        return this.addConstruct(node);
    }
  }

  /** The constructs that call members by a pattern. */
  private addConstruct(node: BoundNode): void {
    const { syntax } = node;
    switch (node.kind) {
      case BoundKind.NameOf:
        if (node.argument.kind !== BoundKind.MethodGroup) return;
        for (const method of node.argument.methods) this.named(simpleNameOf(node.argument.syntax), method);
        return;
      case BoundKind.Dynamic:
        return node.candidates.length === 1 ? this.named(nameUsedBy(syntax), node.candidates[0]) : undefined;
      case BoundKind.Await:
        return this.addAwaiter(keywordOf(syntax), node.awaiter);
      case BoundKind.ForEach:
        this.addOperators(keywordOf(syntax), node.elementConversion);
        return this.addEnumeration(keywordOf(syntax), node.enumeration);
      case BoundKind.Spread:
        return this.addEnumeration(keywordOf(syntax), node.enumeration);
      case BoundKind.Using:
      case BoundKind.LocalDeclaration:
        return node.disposal && this.addDisposal(keywordOf(syntax), node.disposal);
      case BoundKind.Deconstruction:
        return this.addDeconstruction(node.left.syntax, node.plan);
      case BoundKind.RecursivePattern:
        return this.implicit(syntax, node.deconstructMethod);
      case BoundKind.Subpattern:
        return this.addSubpattern(node);
      case BoundKind.Collection:
        for (const method of new Set([node.constructorMethod, ...node.addMethods])) this.implicit(syntax, method);
        return;
      case BoundKind.InterpolatedString:
        for (const call of node.handlerCalls) this.addNode(call);
    }
  }

  private addCall({ syntax, method, args, isImplicit }: BoundCall): void {
    const name = isImplicit ? undefined : nameUsedBy(syntax);
    if (name?.identifier.text === method.name) this.named(name, method, args);
    else if (method.methodKind === MethodKind.Constructor) this.addCreation(syntax, method, args);
    else if (method.methodKind === MethodKind.DelegateInvoke) this.implicit(siteOfAccess(syntax), method, args);
    else this.implicit(isExpression(syntax) ? siteOfAccess(syntax) : keywordOf(syntax), method, args);
  }

  private addCreation(syntax: SyntaxNode, constructor: MethodSymbol | undefined, args: readonly BoundArgument[]): void {
    const type = syntax.kind === SyntaxKind.Attribute ? syntax.name : "type" in syntax ? syntax.type : undefined;
    const name = type && simpleNameOf(type);
    if (name) this.named(name, constructor, args);
    else this.implicit(declaringToken(syntax) ?? keywordOf(syntax), constructor, args);
  }

  private addConversion(node: BoundConversion): void {
    const { conversion } = node;
    if (conversion.kind !== ConversionKind.MethodGroup) return this.addOperators(node.syntax, conversion);
    const operand = unconverted(node.operand);
    this.named(simpleNameOf((operand.kind === BoundKind.AddressOf ? operand.operand : operand).syntax), conversion.method);
  }

  private addOperators(site: SyntaxNodeOrToken, conversion: Conversion): void {
    if (conversion.isUserDefined) this.implicit(site, conversion.method);
    else if (conversion.kind === ConversionKind.ImplicitTuple || conversion.kind === ConversionKind.ExplicitTuple)
      for (const nested of conversion.nested) this.addOperators(site, nested);
  }

  private addAwaiter(site: SyntaxNodeOrToken, awaiter: Awaiter | undefined): void {
    if (awaiter) for (const member of [awaiter.getAwaiter, awaiter.isCompleted, awaiter.getResult]) this.implicit(site, member);
  }

  private addEnumeration(site: SyntaxNodeOrToken, enumeration: Enumeration | undefined): void {
    if (!enumeration) return;
    for (const member of [enumeration.getEnumerator, enumeration.moveNext, enumeration.current]) this.implicit(site, member);
    this.addAwaiter(site, enumeration.awaiter);
    if (enumeration.disposal) this.addDisposal(site, enumeration.disposal);
  }

  private addDisposal(site: SyntaxNodeOrToken, { method, awaiter }: Disposal): void {
    this.implicit(site, method);
    this.addAwaiter(site, awaiter);
  }

  private addDeconstruction(site: SyntaxNode, plan: DeconstructionPlan): void {
    this.implicit(site, plan.method);
    if (plan.conversion) this.addOperators(site, plan.conversion);
    for (const element of plan.elements) this.addDeconstruction(site, element);
  }

  private addSubpattern({ syntax, members }: BoundSubpattern): void {
    const names = subpatternNames(syntax);
    members.forEach((member, index) => this.named(names[index], member));
  }

  private addUnbound(syntax: SyntaxNode): void {
    const name = nameUsedBy(syntax)?.identifier;
    if (name && this.uses.at(-1)?.site !== name) this.uses.push(new MemberUse(name, undefined, false, NONE));
  }

  private byName({ syntax, isImplicit }: BoundNode, symbol: CodeSymbol): void {
    const name = isImplicit ? undefined : simpleNameOf(syntax);
    if (name?.identifier.text === symbol.name) this.named(name, symbol);
    else this.implicit(siteOfAccess(syntax), symbol);
  }

  private named(name: SimpleNameSyntax | undefined, symbol: CodeSymbol | undefined, args: readonly BoundArgument[] = NONE): void {
    if (name && symbol) this.uses.push(new MemberUse(name.identifier, symbol.definition, false, constantsAmong(args)));
  }

  private implicit(site: SyntaxNodeOrToken, symbol: CodeSymbol | undefined, args: readonly BoundArgument[] = NONE): void {
    if (symbol) this.uses.push(new MemberUse(site, symbol.definition, true, constantsAmong(args)));
  }
}

function constantsAmong(args: readonly BoundArgument[]): readonly ConstantArgument[] {
  let constants: readonly ConstantArgument[] = NONE;
  for (const { value: argument, parameter } of args) {
    const { constant: value, type } = argument.constant === undefined ? unconverted(argument) : argument;
    if (value !== undefined && parameter) constants = constants.concat({ parameter: parameter.definition, value, type });
  }
  return constants;
}

/** The `F` of `a.F` and of `a.F(x)`. */
function nameUsedBy(syntax: SyntaxNode): SimpleNameSyntax | undefined {
  return simpleNameOf(syntax.kind === SyntaxKind.InvocationExpression ? withoutWrappers(syntax.expression) : syntax);
}

/** The names of `A.B: pattern`, from the left. */
export function subpatternNames(subpattern: SyntaxNode): SimpleNameSyntax[] {
  const names: SimpleNameSyntax[] = [];
  let path: SyntaxNode | undefined = subpattern.kind === SyntaxKind.Subpattern ? subpattern.expressionColon?.expression : undefined;
  for (let name = path && simpleNameOf(path); path && name; name = path && simpleNameOf(path)) {
    names.unshift(name);
    path = path.kind === SyntaxKind.SimpleMemberAccessExpression ? path.expression : undefined;
  }
  return names;
}

function siteOfAccess(syntax: SyntaxNode): SyntaxNode {
  return ("argumentList" in syntax && syntax.argumentList) || syntax;
}

function siteOfOperator(syntax: SyntaxNode): SyntaxNodeOrToken {
  return "operatorToken" in syntax ? syntax.operatorToken : syntax;
}

/** `foreach` in `await foreach`, `base` in `: base()`, `new` in `new()`. */
function keywordOf(syntax: SyntaxNode): SyntaxToken | SyntaxNode {
  if ("forEachKeyword" in syntax) return syntax.forEachKeyword;
  if ("thisOrBaseKeyword" in syntax) return syntax.thisOrBaseKeyword;
  return ("usingKeyword" in syntax && syntax.usingKeyword) || (firstToken(syntax) ?? syntax);
}
