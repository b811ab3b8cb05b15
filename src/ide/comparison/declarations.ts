/** Lists what declarations mean beyond their text: what they override and implement, what a record prints, where a program starts. */

import { SourceAssembly } from "../../binding/symbols/assembly";
import type { Solution } from "../../semantics/solution";
import { implementationOf, overriddenMember } from "../../symbols/inheritance";
import { Accessibility, Flags, SymbolKind } from "../../symbols/kinds";
import type { MemberSymbol } from "../../symbols/members";
import type { NamedTypeSymbol } from "../../symbols/named-type";
import type { CodeSymbol } from "../../symbols/symbol";
import type { SyntaxToken } from "../../syntax/nodes";
import { treeOf } from "../../syntax/tree";
import { sourceTypesOf } from "../references/family";
import { type Binding, bindingAt, type BindingFacts } from "./bindings";
import type { Side } from "./identity";

/** Those that have to do with members of these names. */
export function declarationBindings(solution: Solution, names: ReadonlySet<string>, side: Side): Binding[] {
  const bindings: Binding[] = [];
  const add = (symbol: CodeSymbol, facts: BindingFacts): void => {
    const site = symbol.locations.at(0);
    const document = site && solution.documentOf(treeOf(site));
    if (document) bindings.push(bindingAt("declaration", site as SyntaxToken, facts, document, side));
  };
  const named = (type: NamedTypeSymbol): MemberSymbol[] => [...names].flatMap((name) => type.membersNamed(name));
  for (const type of names.size > 0 ? sourceTypesOf(solution) : []) {
    for (const member of named(type)) {
      const overridden = overriddenMember(member);
      if (overridden) add(member, { label: "overrides", meaning: side.identityOf(overridden), shown: `override '${String(overridden)}'` });
      if (isEntryPoint(member)) add(member, { label: "starts", meaning: "", shown: "be where the program starts" });
    }
    for (const member of type.allInterfaces.flatMap(named)) {
      const implementation = implementationOf(type, member);
      const shown = `implement '${String(member)}' by '${String(implementation)}'`;
      if (implementation) add(type, { label: side.identityOf(member), meaning: side.identityOf(implementation), shown });
    }
    if (type.has(Flags.Record)) add(type, recordFacts(type, side));
  }
  return bindings;
}

function isEntryPoint({ name, isStatic, kind, assembly }: MemberSymbol): boolean {
  return (
    name === "Main" &&
    isStatic &&
    kind === SymbolKind.Method &&
    assembly instanceof SourceAssembly &&
    assembly.options.outputKind !== "library"
  );
}

const WRITTEN_FOR_RECORDS = ["PrintMembers", "ToString", "Equals", "GetHashCode", "Deconstruct", "EqualityContract"];

function recordFacts(type: NamedTypeSymbol, side: Side): BindingFacts {
  const isPrinted = (member: MemberSymbol): boolean =>
    !member.isStatic &&
    member.accessibility === Accessibility.Public &&
    (member.kind === SymbolKind.Field || (member.kind === SymbolKind.Property && !member.has(Flags.Indexer)));
  const printed = type.members().filter(isPrinted);
  const supplied = WRITTEN_FOR_RECORDS.filter((name) => type.membersNamed(name).some((member) => member.has(Flags.Implicit)));
  return {
    label: "record",
    meaning: [...printed.map((member) => side.identityOf(member)), ...supplied].join(),
    shown: `print { ${printed.map(({ name }) => name).join(", ")} } and get ${supplied.join(", ")} from the compiler`,
  };
}
