/** The rules that a project declares in JSON. Each fills in a pattern of the matcher from a few options. */

import { lookupDocumentationId } from "../../semantics/inspection/by-name";
import type { Operation } from "../../semantics/operations/operation";
import type { Project } from "../../semantics/project";
import { type CodeSymbol, NONE } from "../../symbols/symbol";
import { type Rule, type RuleContext, RuleOptions, RuleStop } from "../rule";
import { type OperationPattern, operationTest, type SymbolPattern, symbolTest, type SymbolTest } from "./matcher";

/** What to look for, and what to say of each match. */
interface Declaration {
  readonly operation?: [OperationPattern, (operation: Operation) => string];
  readonly symbol?: [SymbolPattern, (symbol: CodeSymbol) => string];
}

function declared(
  name: string,
  id: string,
  optionNames: string[],
  declare: (options: RuleOptions, context: RuleContext) => Declaration,
): Rule {
  return {
    name,
    id,
    start(context) {
      const { operation, symbol } = declare(context.options.allowOnly(...optionNames), context);
      const isOperation = operation && operationTest(operation[0]);
      const isSymbol = symbol && symbolTest(symbol[0]);
      return {
        operation:
          isOperation && ((each, { member }) => (isOperation(each, member) ? context.report(each.syntax, operation[1](each)) : undefined)),
        symbol: isSymbol && ((each) => (isSymbol(each) ? context.report(each.locations[0], symbol[1](each)) : undefined)),
      };
    },
  };
}

/** A rule about a type that the project lacks has nothing to find, and says that it was skipped. */
function typeOption(name: string, { options, compilation }: RuleContext): string {
  const wanted = options.text(name);
  const isKnown = (dotted: string): boolean => lookupDocumentationId(compilation, dotted).status !== "notFound";
  if (isKnown(wanted) || isKnown(`${wanted}Attribute`)) return wanted;
  throw new RuleStop("skipped", `The project has no type '${wanted}'.`);
}

const nameIn = ({ symbol, facts, type }: Operation): string => String(symbol ?? facts.typeOperand ?? type);

export const match = declared("match", "DX2100", ["operation", "symbol"], ({ values: { operation, symbol } }) => {
  if (!operation && !symbol) throw new RuleStop("misconfigured", "Give a pattern as the option 'operation' or 'symbol'.");
  return {
    operation: operation
      ? [operation as OperationPattern, ({ kind }) => `This ${kind} matches a pattern that the project forbids`]
      : undefined,
    symbol: symbol ? [symbol as SymbolPattern, ({ name }) => `'${name}' matches a pattern that the project forbids`] : undefined,
  };
});

export const bannedApi = declared("banned-api", "DX2101", ["symbols", "file", "insideAttribute"], (options, { compilation }) => {
  const banned = { within: bannedNames(options, compilation.project) };
  const attribute = options.optionalText("insideAttribute");
  const member = attribute === undefined ? undefined : { within: { attribute } };
  const uses = [
    {
      symbol: { ...banned, not: [{ kind: "local" }, { kind: "parameter" }] },
      not: [{ kind: "MethodBody" }, { kind: "ConstructorBody" }],
      member,
    },
    { typeOperand: banned, member },
  ];
  return { operation: [uses, (operation) => `'${nameIn(operation)}' is banned here`] };
});

/** A file has one name on each line. What follows `;` or `//` is a remark. */
function bannedNames(options: RuleOptions, project: Project): string[] {
  const path = options.optionalText("file");
  const text = path === undefined ? "" : project.textOf(path);
  if (text === undefined) throw new RuleStop("misconfigured", `The project has no document '${path}'.`);
  const listed = text.split("\n").map((line) => line.replace(/(;|\/\/).*/, "").trim());
  return [...options.list("symbols"), ...listed.filter(Boolean)];
}

/** What the project bans everywhere, for completion to leave out. A ban that is set up wrongly bans nothing. */
export function bannedEverywhere(project: Project): SymbolTest {
  const names = (project.input.options.rules ?? NONE).flatMap(({ use, options }) => {
    try {
      return use === bannedApi.name && !options?.insideAttribute ? bannedNames(new RuleOptions(options), project) : NONE;
    } catch (error) {
      if (error instanceof RuleStop) return NONE;
      throw error;
    }
  });
  return names.length > 0 ? symbolTest({ within: names }) : () => false;
}

export const forbiddenArgument = declared("forbidden-argument", "DX2102", ["attribute"], (_, context) => {
  const attribute = typeOption("attribute", context);
  return {
    operation: [
      { kind: "Argument", variant: "Explicit", parameter: { attribute, isOptional: true } },
      ({ facts }) => `Callers must leave out the argument for '${facts.parameter?.name}'`,
    ],
    symbol: [
      { kind: "parameter", attribute, isOptional: false },
      ({ name }) => `Callers must leave '${name}' out, so it needs a default value`,
    ],
  };
});

export const initializerOnly = declared("initializer-only", "DX2103", ["interface"], (_, context) => {
  const instance = { role: "Instance", type: { derivesFrom: typeOption("interface", context) } };
  const beingMade = [{ variant: "ImplicitReceiver" }, { variant: "ContainingTypeInstance", member: { kind: "constructor" } }];
  const isWritten = [{ role: "Target" }, { role: "Elements", parent: { role: "Target" } }];
  const sets = isWritten.map((place) => ({ kind: "PropertyReference", ...place, child: { ...instance, not: beingMade } }));
  return { operation: [sets, (operation) => `'${nameIn(operation)}' may be set only in an object initializer`] };
});

export const annotatedParameters = declared("annotated-parameters", "DX2104", ["attributes"], (options) => {
  const attributes = options.list("attributes");
  if (attributes.length === 0) throw new RuleStop("misconfigured", "The option 'attributes' is missing.");
  const bare = {
    kind: "parameter",
    type: { isReferenceType: true },
    container: { not: { accessibility: "private" } },
    not: attributes.map((attribute) => ({ attribute })),
  };
  return { symbol: [bare, ({ name }) => `The parameter '${name}' needs [${attributes.join("] or [")}]`] };
});

export const passAllParameters = declared("pass-all-parameters", "DX2105", ["method"], (options) => ({
  operation: [
    { kind: "Invocation", symbol: options.text("method"), usesAllParameters: false },
    (call) => `A call of '${nameIn(call)}' must pass every parameter of the method around it`,
  ],
}));

export const nullCheck = declared("null-check", "DX2106", ["type"], (_, context) => {
  const dereferenced = { role: "Instance", type: typeOption("type", context) };
  const variables = ["LocalReference", "ParameterReference"].map((kind) => ({ kind, ...dereferenced, isNullChecked: false }));
  const results = ["Invocation", "Await"].map((kind) => ({ kind, ...dereferenced }));
  return { operation: [[...variables, ...results], ({ type }) => `This '${String(type)}' may be null, and nothing has checked it`] };
});

export const versionRange = declared("version-range", "DX2107", ["version", "since", "until"], (options) => {
  const version = options.text("version");
  const [since, until] = [options.optionalText("since"), options.optionalText("until")];
  const outOfRange = [
    ...(since ? [{ attribute: { name: since, above: version } }] : NONE),
    ...(until ? [{ attribute: { name: until, below: version } }] : NONE),
  ];
  if (outOfRange.length === 0) throw new RuleStop("misconfigured", "Name an attribute as the option 'since' or 'until'.");
  const uses = ["Invocation", "ObjectCreation", "FieldReference", "PropertyReference", "EventReference", "MethodReference"];
  return {
    operation: [
      uses.map((kind) => ({ kind, symbol: { within: outOfRange } })),
      (use) => `'${nameIn(use)}' is not available in version ${version}`,
    ],
  };
});
