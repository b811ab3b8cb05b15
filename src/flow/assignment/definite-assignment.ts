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
  UnassignedRefField,
  ThisBeforeHiddenFields,
  UnassignedHiddenProperty,
  UnassignedHiddenField,
  HiddenPropertyLeftUnassigned,
  HiddenFieldLeftUnassigned,
} from "../../diagnostics/catalogue/flow";
import type { Descriptor } from "../../diagnostics/descriptor";
import { Sink } from "../../diagnostics/diagnostic";
import { LocalKind, RefKind, SymbolKind, Flags } from "../../symbols/kinds";
import type { MemberSymbol, MethodSymbol } from "../../symbols/members";
import { type CodeSymbol, NONE } from "../../symbols/symbol";
import { type TypeSymbol } from "../../symbols/types";
import { SyntaxKind } from "../../syntax/kind";
import { LanguageVersion } from "../../syntax/language-version";
import type { SyntaxNode } from "../../syntax/nodes";
import type { BodyScan } from "../body-scan";
import { isDeclaredIn, thisParameterOf } from "../variables";
import { AssignmentWalker } from "./assignment-walker";
import { type Assigned, holdsOnlyHiddenReferences, type Slot } from "./slots";
import { walk } from "../../syntax/navigation";

export function checkAssignments(body: BoundBody, scan: BodyScan, sink: Sink): void {
  const self = mustAssignThis(body) || mustAssignRefFields(body) ? thisParameterOf(body.owner) : undefined;
  if (scan.doubtful.size > 0 || scan.skipsDeclarations || self) new DefiniteAssignment(body, scan, self).check(sink);
}

/** From C# 11 on, the fields that a struct's constructor leaves out get their default values. */
function mustAssignThis({ owner, syntax, scope, code }: BoundBody): boolean {
  if (scope.env.languageVersion >= LanguageVersion.CSharp11 || !code || !owner.containingType?.isValueType || owner.isStatic) return false;
  return syntax.kind === SyntaxKind.ConstructorDeclaration && !syntax.initializer;
}

/** The default of a `ref` field refers to nothing, so using it is a mistake in any version. */
function mustAssignRefFields({ owner, syntax }: BoundBody): boolean {
  if (syntax.kind !== SyntaxKind.ConstructorDeclaration || syntax.initializer || !owner.containingType?.has(Flags.RefLike)) return false;
  return !owner.isStatic && owner.containingType.members().some(isRefField);
}

const isRefField = (member: CodeSymbol | undefined): boolean => member?.kind === SymbolKind.Field && member.refKind !== RefKind.None;

class DefiniteAssignment extends AssignmentWalker {
  private findings = new Sink();
  private readonly reported = new Set<CodeSymbol>();

  constructor(
    private readonly body: BoundBody,
    private readonly scan: BodyScan,
    self: CodeSymbol | undefined,
  ) {
    super();
    this.thisSymbol = self;
  }

  check(sink: Sink): void {
    const { owner, code } = this.body;
    const exits = this.walk(this.body);
    if (owner.kind === SymbolKind.Method && (code?.kind === BoundKind.Block || owner.has(Flags.PrimaryConstructor)))
      this.finishFunction(owner, exits);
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
    if (variable.container?.has(Flags.PrimaryConstructor) && isNamedInInitializer(variable)) return false;
    if (this.scan.doubtful.has(variable) || variable === this.thisSymbol) return true;
    return this.scan.skipsDeclarations && variable.kind === SymbolKind.Local && isDeclaredIn(variable, this.body.syntax);
  }

  protected readUnassigned(slot: Slot, site: SyntaxNode, member: MemberSymbol | undefined): void {
    const variable = slot.root.symbol;
    const culprit = member ?? variable;
    const isUsedBeforeDeclared = variable.kind === SymbolKind.Local && site.end <= variable.identifier.start && !isCall(site);
    if (this.reported.has(culprit) || isUsedBeforeDeclared || slot.type?.isError) return;
    if (variable === this.thisSymbol && !mustAssignThis(this.body) && !isRefField(member)) return;
    this.reported.add(culprit);
    this.findings.report(this.descriptorFor(slot, member), site, culprit.name);
  }

  private isLenient(type: TypeSymbol | undefined): boolean {
    return holdsOnlyHiddenReferences(type, this.body.scope.env.assembly);
  }

  private descriptorForOwn({ root }: Slot, member: MemberSymbol | undefined): Descriptor {
    if (isRefField(member)) return UnassignedRefField;
    const unassigned = [...(root.fields?.values() ?? NONE)].filter((field) => !this.state.has(field));
    if (!member) return unassigned.every(({ type }) => this.isLenient(type)) ? ThisBeforeHiddenFields : ThisBeforeFields;
    if (member.kind === SymbolKind.Property) return this.isLenient(member.type) ? UnassignedHiddenProperty : UnassignedOwnProperty;
    return this.isLenient(member.type) ? UnassignedHiddenField : UnassignedOwnField;
  }

  private descriptorFor(slot: Slot, member: MemberSymbol | undefined): Descriptor {
    const { root, type } = slot;
    if (root.symbol === this.thisSymbol) return this.descriptorForOwn(slot, member);
    if (member) return UnassignedField;
    const isLenient = this.isLenient(type);
    if (root.symbol.kind === SymbolKind.Parameter) return isLenient ? UnassignedOutStruct : UnassignedOutParameter;
    return isLenient ? UnassignedLocalStruct : UnassignedLocal;
  }

  protected override leaveFunction(method: MethodSymbol, exit: BoundNode | undefined, state: Assigned): void {
    const site = exit?.syntax ?? method.locations.at(0);
    for (const parameter of method.parameters) {
      const slot = parameter.refKind === RefKind.Out ? this.slotOf(parameter) : undefined;
      if (!slot || state.has(slot) || parameter.type.isError) continue;
      const isLenient = this.isLenient(parameter.type);
      this.findings.report(isLenient ? OutStructLeftUnassigned : OutLeftUnassigned, site ?? this.body.syntax, parameter.name);
    }
    if (method !== this.body.owner || !mustAssignThis(this.body)) return;
    for (const field of this.slotOf(this.thisSymbol)?.fields?.values() ?? NONE) {
      const property = field.symbol.kind === SymbolKind.Field ? field.symbol.associated : undefined;
      if (state.has(field)) continue;
      const [ofProperty, ofField] = this.isLenient(field.type)
        ? [HiddenPropertyLeftUnassigned, HiddenFieldLeftUnassigned]
        : [PropertyLeftUnassigned, FieldLeftUnassigned];
      this.findings.report(property?.kind === SymbolKind.Property ? ofProperty : ofField, site, property ?? field.symbol);
    }
  }
}

/** Initializers are bodies of their own, which run before a primary constructor's. One that names a parameter may assign it. */
function isNamedInInitializer({ kind, name, containingType }: CodeSymbol): boolean {
  if (kind !== SymbolKind.Parameter) return false;
  let isNamed = false;
  for (const declaration of containingType!.declarations) {
    walk(declaration, (node) => {
      isNamed ||= node.kind === SyntaxKind.IdentifierName && node.identifier.text === name;
      return node.kind !== SyntaxKind.BaseList && node.kind !== SyntaxKind.Block;
    });
  }
  return isNamed;
}

const isCall = (site: SyntaxNode): boolean => site.kind === SyntaxKind.InvocationExpression;

function hasInitializer(member: CodeSymbol): boolean {
  const { declarations } = (member.kind === SymbolKind.Field && member.associated) || member;
  return declarations.some((declaration) => "initializer" in declaration && declaration.initializer !== undefined);
}
