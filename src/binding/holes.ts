/** What a project is known to lack. Where a failure to bind could be due to it, the report is doubtful, and is withheld. */

import type { Diagnostic } from "../diagnostics/diagnostic";
import type { CodeSymbol } from "../symbols/symbol";
import type { TypeSymbol } from "../symbols/types";
import type { Scope } from "./scope";

export interface Holes {
  /** A package, a project, a file or a generator's output is absent, so any namespace may have more types and extension members. */
  readonly types?: boolean;
  /** A generator may not have run, so partial types may have more parts. */
  readonly parts?: boolean;
  /** The ids of the packages that are absent. They tell a namespace such as `log4net` from a variable. */
  readonly packages?: readonly string[];
  /** One of them adds a `using static` to the project. */
  readonly staticImports?: boolean;
  /** The assemblies that stand in for another version of themselves, whose members may differ. */
  readonly standIns?: readonly string[];
  /** A later class library stands in for that of the project's framework. */
  readonly laterLibrary?: boolean;
  /** The ids of the packages whose generators may add such parts. */
  readonly generatorPackages?: readonly string[];
  /** The names, without `Attribute`, of the attributes that ask a generator to complete a partial type or member. */
  readonly generatorAttributes?: readonly string[];
  /** The simple names of the types and namespaces that a generator is known to declare or complete. */
  readonly generatedNames?: readonly string[];
}

export function isCertainError(diagnostic: Diagnostic, { env }: Scope): boolean {
  return diagnostic.descriptor.severity === "error" && !(env.holes && diagnostic.isDoubtful);
}

export function isStandIn({ assembly }: CodeSymbol, holes: Holes | undefined): boolean {
  return assembly !== undefined && (holes?.standIns?.includes(assembly.name) ?? false);
}

/** Whether it, a base class or, if they count, an interface is of an assembly that stands in for another version. */
export function inheritsFromStandIn(type: TypeSymbol, holes: Holes | undefined, countsInterfaces: boolean): boolean {
  if (!holes?.standIns?.length) return false;
  for (let current: TypeSymbol | undefined = type; current; current = current.baseType) if (isStandIn(current, holes)) return true;
  return countsInterfaces && type.allInterfaces.some((each) => isStandIn(each, holes));
}
