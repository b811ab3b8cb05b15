/** Writes the members that an interface or an abstract class asks for, each throwing `NotImplementedException`. */

import { unimplementedInterfaceMembers } from "../../../binding/declarations/interfaces";
import { unimplementedAbstractMembers } from "../../../binding/declarations/overrides";
import { signatureTypesOf } from "../../../binding/declarations/tuple-names";
import { type Scope, ScopeFlags } from "../../../binding/scope";
import { writeConstraints } from "../../../symbols/display";
import { escapeName, operatorToken } from "../../../symbols/display-types";
import { accessorsOf, isImplementable, isOperator } from "../../../symbols/inheritance";
import { Flags, MethodKind, SymbolKind } from "../../../symbols/kinds";
import type { Callable, MemberSymbol, MethodSymbol } from "../../../symbols/members";
import type { NamedTypeSymbol } from "../../../symbols/named-type";
import { sameByReference, sameReturnType, sameSignature } from "../../../symbols/signatures";
import { Traits } from "../../../symbols/types";
import { isTypeDeclaration } from "../../../syntax/facts";
import type { TypeDeclarationSyntax } from "../../../syntax/nodes";
import { accessWordOf } from "../../completion/overrides";
import { type TypeWriter, writeParameter, writeTypeOf, writeTypeParameters } from "../../declaration-text";
import type { CodeWriter, Lines } from "../../editing/code-writer";
import { isVisibleToAll, notImplementedIn, scopeWithin, typeWriterAt } from "../../editing/naming";
import { appending } from "../../editing/placement";
import type { ActionContext, Fixer, Plan } from "../action";

export const implementInterface: Fixer = {
  name: "implement-interface",
  codes: ["CS0535", "CS0736", "CS0737", "CS0738"],
  offer(context) {
    const implementer = implementerAt(context);
    if (!implementer) return [];
    const members = unimplementedInterfaceMembers(implementer.type);
    return [
      { title: "Implement the interfaces", plan: () => implementer.plan(implementer.byNameWherePossible(members)) },
      {
        variant: "explicit",
        title: "Implement the interfaces explicitly",
        plan: () => implementer.plan(members.map((member) => implementer.write(member, "explicit"))),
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

type Manner = "public" | "explicit" | "override";

class Implementer {
  private readonly scope: Scope;
  private readonly writeType: TypeWriter;
  private readonly writer: CodeWriter;

  constructor(
    readonly type: NamedTypeSymbol,
    private readonly declaration: TypeDeclarationSyntax,
    { model, writer }: ActionContext,
  ) {
    this.scope = scopeWithin(declaration, model);
    this.writeType = typeWriterAt(declaration, model, this.scope);
    this.writer = writer;
  }

  plan(members: readonly Lines[]): Plan {
    return { edits: [appending(this.declaration, members, this.writer, notImplementedIn(this.scope))], redefines: true };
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
    const { writeType, writer } = this;
    const body = `${notImplementedIn(this.scope)};`;
    const modifiers = this.modifiersOf(member, manner);
    const owner = manner === "explicit" ? `${writeType(member.containingType!)}.` : "";
    const type = writeTypeOf(member, writeType);
    if (member.kind === SymbolKind.Method) return writer.block(modifiers + this.signatureOf(member, owner, manner), [body]);
    const name =
      owner +
      (member.kind === SymbolKind.Property && member.has(Flags.Indexer)
        ? `this[${this.parametersOf(member, manner)}]`
        : escapeName(member.name));
    if (member.kind === SymbolKind.Event && manner !== "explicit") return [`${modifiers}event ${type} ${name};`];
    const accessors = accessorsOf(member).filter((accessor) =>
      manner === "override" ? accessor.has(Flags.Abstract) : isImplementable(accessor),
    );
    const lines = accessors.map((accessor) => {
      const access =
        manner === "override" && accessor.accessibility !== member.accessibility ? `${accessWordOf(accessor, this.scope)} ` : "";
      return `${access}${keywordOfAccessor(accessor)} => ${body}`;
    });
    return writer.block(`${modifiers}${member.kind === SymbolKind.Event ? "event " : ""}${type} ${name}`, lines);
  }

  private modifiersOf(member: MemberSymbol, manner: Manner): string {
    const isUnsafe = !this.scope.has(ScopeFlags.Unsafe) && signatureTypesOf(member).some(({ traits }) => traits & Traits.Pointer);
    const words = [
      manner === "override" ? accessWordOf(member, this.scope) : manner === "public" && "public",
      member.isStatic && "static",
      isUnsafe && "unsafe",
      manner === "override" && member.has(Flags.Required) && "required",
      manner === "override" && "override",
    ];
    return words.map((word) => (word ? `${word} ` : "")).join("");
  }

  private signatureOf(method: MethodSymbol, owner: string, manner: Manner): string {
    const type = writeTypeOf(method, this.writeType);
    const parameters = `(${this.parametersOf(method, manner)})`;
    if (method.methodKind === MethodKind.Conversion) {
      const checked = method.name === "op_CheckedExplicit" ? "checked " : "";
      return `${method.name === "op_Implicit" ? "implicit" : "explicit"} ${owner}operator ${checked}${type}${parameters}`;
    }
    if (isOperator(method)) return `${type} ${owner}operator ${operatorToken(method.name)}${parameters}`;
    const signature = `${type} ${owner}${escapeName(method.name)}${writeTypeParameters(method.typeParameters)}${parameters}`;
    return (
      signature + (manner === "public" ? writeConstraints(method.typeParameters, this.writeType) : restatedConstraints(method, signature))
    );
  }

  /** An explicit implementation is never called by its own signature, so a default value there is a warning. */
  private parametersOf(member: Callable, manner: Manner): string {
    const written = member.parameters.map((parameter) => writeParameter(parameter, this.writeType));
    return written.map((text) => (manner === "explicit" ? text.split(" = ")[0] : text)).join(", ");
  }
}

/** An override inherits its constraints, but has to say that its `T?` is no `Nullable<T>`. */
function restatedConstraints({ typeParameters }: MethodSymbol, signature: string): string {
  const annotated = new Set(signature.match(/[\p{L}\p{N}_]+(?=\?)/gu));
  return typeParameters
    .filter(({ name, isValueType }) => annotated.has(name) && !isValueType)
    .map(({ name, isReferenceType }) => ` where ${escapeName(name)} : ${isReferenceType ? "class" : "default"}`)
    .join("");
}

function keywordOfAccessor(accessor: MethodSymbol): string {
  if (accessor.methodKind === MethodKind.PropertySet) return accessor.has(Flags.InitOnly) ? "init" : "set";
  return accessor.methodKind === MethodKind.PropertyGet ? "get" : accessor.methodKind === MethodKind.EventAdd ? "add" : "remove";
}
