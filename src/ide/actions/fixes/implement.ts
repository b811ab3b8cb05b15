/** Writes the members that an interface or an abstract class asks for, each throwing `NotImplementedException`. */

import { unimplementedInterfaceMembers } from "../../../binding/declarations/interfaces";
import { unimplementedAbstractMembers } from "../../../binding/declarations/overrides";
import { signatureTypesOf } from "../../../binding/declarations/tuple-names";
import type { Scope } from "../../../binding/scope";
import { accessorsOf, isImplementable } from "../../../symbols/inheritance";
import { Flags, SymbolKind } from "../../../symbols/kinds";
import type { MemberSymbol } from "../../../symbols/members";
import type { NamedTypeSymbol } from "../../../symbols/named-type";
import { sameByReference, sameReturnType, sameSignature } from "../../../symbols/signatures";
import { isTypeDeclaration } from "../../../syntax/facts";
import type { TypeDeclarationSyntax } from "../../../syntax/nodes";
import type { CodeWriter, Lines } from "../../editing/code-writer";
import { isVisibleToAll, notImplementedIn, scopeWithin } from "../../editing/naming";
import { appending } from "../../editing/placement";
import { type Manner, SignatureWriter } from "../../editing/signature-writer";
import type { ActionContext, Fixer, Plan } from "../action";

export const implementInterface: Fixer = {
  name: "implement-interface",
  codes: ["CS0535", "CS0736", "CS0737", "CS0738"],
  offer(context) {
    const implementer = implementerAt(context);
    if (!implementer) return [];
    const members = unimplementedInterfaceMembers(implementer.type);
    const explicitly = (): Plan => implementer.plan(members.map((member) => implementer.write(member, "explicit")));
    // A public member could hide an inherited one, or take over the calls of another.
    return [
      { title: "Implement the interfaces", plan: () => [implementer.plan(implementer.byNameWherePossible(members)), explicitly()] },
      {
        variant: "explicit",
        title: "Implement the interfaces explicitly",
        plan: explicitly,
      },
    ];
  },
};

export const implementAbstractClass: Fixer = {
  name: "implement-abstract-class",
  codes: ["CS0534"],
  offer(context) {
    const implementer = implementerAt(context);
    if (!implementer) return [];
    const members = new Set(unimplementedAbstractMembers(implementer.type).map((method) => method.associated ?? method));
    return [
      {
        title: "Implement the abstract class",
        plan: () => implementer.plan([...members].map((member) => implementer.write(member, "override"))),
      },
    ];
  },
};

function implementerAt(context: ActionContext): Implementer | undefined {
  const declaration = context.nodes.find(isTypeDeclaration);
  const type = declaration && context.model.declaredSymbol(declaration);
  return type?.kind === SymbolKind.NamedType ? new Implementer(type, declaration!, context) : undefined;
}

class Implementer {
  private readonly scope: Scope;
  private readonly signatures: SignatureWriter;
  private readonly writer: CodeWriter;

  constructor(
    readonly type: NamedTypeSymbol,
    private readonly declaration: TypeDeclarationSyntax,
    { model, writer }: ActionContext,
  ) {
    this.scope = scopeWithin(declaration, model);
    this.signatures = new SignatureWriter(this.scope, declaration);
    this.writer = writer;
  }

  plan(members: readonly Lines[]): Plan {
    return { edits: [appending(this.declaration, members, this.writer, notImplementedIn(this.scope))] };
  }

  /** One member may serve two interfaces. One whose name is taken, as the second `GetEnumerator`, has to be explicit. */
  byNameWherePossible(members: readonly MemberSymbol[]): Lines[] {
    const taken: MemberSymbol[] = [];
    return members.flatMap((member) => {
      const serves = (other: MemberSymbol): boolean =>
        other.name === member.name &&
        sameSignature(other, member) &&
        sameReturnType(other, member) &&
        accessorsOf(other).length >= accessorsOf(member).length;
      if (taken.some(serves)) return [];
      const clashes = (other: MemberSymbol): boolean =>
        other.name === member.name && (other.kind !== member.kind || sameSignature(other, member, sameByReference));
      const isNameTaken =
        member.name === this.type.name ||
        this.type.typesNamed(member.name).length > 0 ||
        [...taken, ...this.type.membersNamed(member.name)].some(clashes);
      const wouldExpose = isVisibleToAll(this.type) && !signatureTypesOf(member).every(isVisibleToAll);
      if (isNameTaken || wouldExpose) return [this.write(member, "explicit")];
      taken.push(member);
      return [this.write(member, "public")];
    });
  }

  write(member: MemberSymbol, manner: Manner): Lines {
    const { signatures, writer } = this;
    const body = `${notImplementedIn(this.scope)};`;
    const attributes = signatures.head(member, manner);
    const head = attributes.pop()!;
    if (member.kind === SymbolKind.Event && manner !== "explicit") return [...attributes, `${head};`];
    const accessors = accessorsOf(member)
      .filter((accessor) => (manner === "override" ? accessor.has(Flags.Abstract) : isImplementable(accessor)))
      .map((accessor) => `${signatures.accessor(accessor, manner)} => ${body}`);
    return [...attributes, ...writer.block(head, member.kind === SymbolKind.Method ? [body] : accessors)];
  }
}
