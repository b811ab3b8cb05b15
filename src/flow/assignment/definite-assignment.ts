/** Reports variables that are read, and `out` parameters that are handed back, before they are sure to have a value. */

import { BoundKind } from "../../binding/bound/base";
import type { BoundBody } from "../../binding/bound/functions";
import type { BoundNode } from "../../binding/bound/nodes";
import {
  FieldLeftUnassigned,
  OutLeftUnassigned,
  OutStructLeftUnassigned,
  PropertyLeftUnassigned,
  ThisBeforeFields,
  UnassignedField,
  UnassignedLocal,
  UnassignedLocalStruct,
  UnassignedOutParameter,
  UnassignedOutStruct,
  UnassignedOwnField,
  UnassignedOwnProperty,
} from "../../diagnostics/catalogue/flow";
import type { Descriptor } from "../../diagnostics/descriptor";
import { Sink } from "../../diagnostics/diagnostic";
import { LocalKind, RefKind, SymbolKind } from "../../symbols/kinds";
import type { MemberSymbol, MethodSymbol } from "../../symbols/members";
import { type CodeSymbol, NONE } from "../../symbols/symbol";
import { SyntaxKind } from "../../syntax/kind";
import { LanguageVersion } from "../../syntax/language-version";
import type { SyntaxNode } from "../../syntax/nodes";
import type { Survey } from "../survey";
import { isDeclaredIn, thisParameterOf } from "../variables";
import { AssignmentWalker } from "./assignment-walker";
import { type Assigned, holdsOnlyHiddenReferences, type Slot } from "./slots";

export function checkAssignments(body: BoundBody, survey: Survey, sink: Sink): void {
  const self = mustAssignThis(body) ? thisParameterOf(body.owner) : undefined;
  if (survey.doubtful.size > 0 || survey.skipsDeclarations || self) new DefiniteAssignment(body, survey, self).check(sink);
}

/** From C# 11 on, the fields that a struct's constructor leaves out get their default values. */
function mustAssignThis({ owner, syntax, scope, code }: BoundBody): boolean {
  if (scope.env.languageVersion >= LanguageVersion.CSharp11 || !code || !owner.containingType?.isValueType || owner.isStatic) return false;
  return syntax.kind === SyntaxKind.ConstructorDeclaration && !syntax.initializer;
}

class DefiniteAssignment extends AssignmentWalker {
  private findings = new Sink();
  private readonly reported = new Set<CodeSymbol>();

  constructor(
    private readonly body: BoundBody,
    private readonly survey: Survey,
    self: CodeSymbol | undefined,
  ) {
    super();
    this.thisSymbol = self;
  }

  check(sink: Sink): void {
    const { owner, code } = this.body;
    const exits = this.walk(this.body);
    if (owner.kind === SymbolKind.Method && code?.kind === BoundKind.Block) this.finishFunction(owner, exits);
    sink.absorb(this.findings);
  }

  protected override beginPass(): Assigned {
    this.findings = new Sink();
    this.reported.clear();
    this.state = super.beginPass();
    const self = this.slotOf(this.thisSymbol);
    if (self) for (const field of this.fieldsOf(self)?.values() ?? NONE) if (hasInitializer(field.symbol)) this.setSlot(field, true);
    return this.state;
  }

  protected isTracked(variable: CodeSymbol): boolean {
    if (variable.kind === SymbolKind.Local && variable.localKind === LocalKind.Constant) return false;
    if (this.survey.doubtful.has(variable) || variable === this.thisSymbol) return true;
    return this.survey.skipsDeclarations && variable.kind === SymbolKind.Local && isDeclaredIn(variable, this.body.syntax);
  }

  protected readUnassigned(slot: Slot, site: SyntaxNode, member: MemberSymbol | undefined): void {
    const variable = slot.root.symbol;
    const culprit = member ?? variable;
    const isUsedBeforeDeclared = variable.kind === SymbolKind.Local && site.end <= variable.identifier.start && !isCall(site);
    if (this.reported.has(culprit) || isUsedBeforeDeclared || slot.type?.isError) return;
    this.reported.add(culprit);
    this.findings.report(this.descriptorFor(slot, member), site, culprit.name);
  }

  private descriptorFor({ root, type }: Slot, member: MemberSymbol | undefined): Descriptor {
    if (root.symbol === this.thisSymbol) {
      return !member ? ThisBeforeFields : member.kind === SymbolKind.Property ? UnassignedOwnProperty : UnassignedOwnField;
    }
    if (member) return UnassignedField;
    const isLenient = holdsOnlyHiddenReferences(type, this.body.scope.env.assembly);
    if (root.symbol.kind === SymbolKind.Parameter) return isLenient ? UnassignedOutStruct : UnassignedOutParameter;
    return isLenient ? UnassignedLocalStruct : UnassignedLocal;
  }

  protected override leaveFunction(method: MethodSymbol, exit: BoundNode | undefined, state: Assigned): void {
    const site = exit?.syntax ?? method.locations.at(0);
    for (const parameter of method.parameters) {
      const slot = parameter.refKind === RefKind.Out ? this.slotOf(parameter) : undefined;
      if (!slot || state.has(slot) || parameter.type.isError) continue;
      const isLenient = holdsOnlyHiddenReferences(parameter.type, this.body.scope.env.assembly);
      this.findings.report(isLenient ? OutStructLeftUnassigned : OutLeftUnassigned, site ?? this.body.syntax, parameter.name);
    }
    if (method !== this.body.owner) return;
    for (const field of this.slotOf(this.thisSymbol)?.fields?.values() ?? NONE) {
      const property = field.symbol.kind === SymbolKind.Field ? field.symbol.associated : undefined;
      if (state.has(field)) continue;
      this.findings.report(
        property?.kind === SymbolKind.Property ? PropertyLeftUnassigned : FieldLeftUnassigned,
        site,
        property ?? field.symbol,
      );
    }
  }
}

const isCall = (site: SyntaxNode): boolean => site.kind === SyntaxKind.InvocationExpression;

function hasInitializer(member: CodeSymbol): boolean {
  const { declarations } = (member.kind === SymbolKind.Field && member.associated) || member;
  return declarations.some((declaration) => "initializer" in declaration && declaration.initializer !== undefined);
}
