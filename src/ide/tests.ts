/** Finds the tests of xUnit, NUnit and MSTest, each with the filter that `dotnet test` takes. */

import type { Compilation } from "../semantics/compilation";
import type { AttributeData } from "../symbols/constant";
import { Flags, SymbolKind, TypeKind } from "../symbols/kinds";
import type { MethodSymbol } from "../symbols/members";
import type { NamedTypeSymbol } from "../symbols/named-type";
import type { NamespaceSymbol } from "../symbols/assembly";
import { rightmostName } from "../syntax/facts";
import { treeOf } from "../syntax/tree";
import type { TestFramework } from "./test-frameworks";

export interface Test {
  /** A class or a method. An inherited test is the method of the base class. */
  readonly symbol: NamedTypeSymbol | MethodSymbol;
  /** As the runner has it: `Shop.Outer+Inner.Adds`. */
  readonly fullName: string;
  readonly framework: TestFramework;
  readonly filter: string;
}

const ATTRIBUTES: readonly (readonly [TestFramework, string, RegExp])[] = [
  ["xunit", "Xunit", /^(?:Fact|Theory)$/],
  ["nunit", "NUnit.Framework", /^(?:Test|TestCase|TestCaseSource|Theory)$/],
  ["mstest", "Microsoft.VisualStudio.TestTools.UnitTesting", /^(?:TestMethod|DataTestMethod)$/],
];

/** Each class that can be run, and then its tests. With a path, only the classes that have a part or a base class in that file. */
export function testsIn(compilation: Compilation, path?: string): Test[] {
  const within = (type: NamedTypeSymbol): NamedTypeSymbol[] => [type, ...type.nestedTypes().flatMap(within)];
  const below = (namespace: NamespaceSymbol): NamedTypeSymbol[] => [
    ...namespace.types().flatMap(within),
    ...namespace.namespaces().flatMap(below),
  ];
  const isRunnable = (type: NamedTypeSymbol): boolean => type.typeKind === TypeKind.Class && (type.isStatic || !type.has(Flags.Abstract));
  const isInFile = (type: NamedTypeSymbol | undefined): boolean =>
    type !== undefined && (type.locations.some((site) => treeOf(site).path === path) || isInFile(type.baseType));
  return below(compilation.assembly.globalNamespace)
    .filter((type) => isRunnable(type) && (path === undefined || isInFile(type)))
    .flatMap(testsOf);
}

function testsOf(type: NamedTypeSymbol): Test[] {
  const methods = new Map<string, { method: MethodSymbol; framework: TestFramework }>();
  for (let current: NamedTypeSymbol | undefined = type; current && current.locations.length > 0; current = current.baseType) {
    for (const method of current.definition.members()) {
      const framework = method.kind === SymbolKind.Method && method.attributes.map(frameworkOf).find(Boolean);
      if (framework && !methods.has(method.name)) methods.set(method.name, { method, framework });
    }
  }
  const framework = [...methods.values()].at(0)?.framework;
  if (!framework) return [];
  const className = runnerNameOf(type);
  // NUnit puts arguments into the names of fixtures and cases, and its adapter hangs on a `\(`. The bare name selects their group.
  const fixtures = framework === "nunit" ? type.attributes.filter((each) => /^TestFixture/.test(nameOf(each))) : [];
  const isParameterized = fixtures.some(({ syntax }) => syntax?.argumentList?.arguments.some(({ nameEquals }) => !nameEquals));
  const group = type.arity > 0 ? `~${className}<` : `=${className}`;
  const ofClass = `FullyQualifiedName${isParameterized ? group : `~${className}.`}`;
  const tests = [...methods.values()].map(({ method, framework }): Test => {
    const fullName = `${className}.${method.name}`;
    const filter = isParameterized ? `${ofClass}&Name=${method.name}` : `FullyQualifiedName=${fullName}`;
    return { symbol: method, fullName, framework, filter };
  });
  return [{ symbol: type, fullName: className, framework, filter: ofClass }, ...tests];
}

const nameOf = ({ type, syntax }: AttributeData): string =>
  (type.isError && syntax ? rightmostName(syntax.name).identifier.text : type.name).replace(/Attribute$/, "");

/** An attribute may derive from a framework's. Where the package is absent, its name has to do. */
function frameworkOf(attribute: AttributeData): TestFramework | undefined {
  if (attribute.type.isError) return ATTRIBUTES.find(([, , names]) => names.test(nameOf(attribute)))?.[0];
  for (let type: NamedTypeSymbol | undefined = attribute.type; type; type = type.baseType) {
    const [name, home] = [type.name.replace(/Attribute$/, ""), type.containingNamespace?.fullName];
    const found = ATTRIBUTES.find(([, namespace, names]) => namespace === home && names.test(name));
    if (found) return found[0];
  }
  return undefined;
}

function runnerNameOf({ name, containingType, containingNamespace }: NamedTypeSymbol): string {
  if (containingType) return `${runnerNameOf(containingType)}+${name}`;
  return containingNamespace?.fullName ? `${containingNamespace.fullName}.${name}` : name;
}
