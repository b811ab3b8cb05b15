/** Patterns over symbols and operations, written as plain data. Every field of a pattern must hold. */

import { accessibilityText, attributeNamed, baseTypesOf, isNamed } from "../../semantics/inspection/facts";
import { KIND_NAMES, kindNameOf } from "../../semantics/kind-names";
import { OPERATION_KINDS } from "../../semantics/operations/kinds";
import type { Operation } from "../../semantics/operations/operation";
import { variableTypeOf } from "../../semantics/symbol-info";
import { Flags, SymbolKind } from "../../symbols/kinds";
import { isMember } from "../../symbols/signatures";
import { type CodeSymbol, NONE } from "../../symbols/symbol";
import { isType } from "../../symbols/types";
import { RuleStop } from "../rule";
import { isNullChecked } from "./null-guards";

/** A string is a dotted name or a documentation id. A list means any of its patterns. */
export type SymbolPattern = string | readonly SymbolPattern[] | SymbolFields;

export interface SymbolFields {
  readonly name?: string;
  /** As in a symbol's `kind`: `method`, `property`, `parameter`. */
  readonly kind?: string;
  readonly accessibility?: string;
  readonly attribute?: string | AttributePattern;
  /** Its type, or what it returns. */
  readonly type?: SymbolPattern;
  /** Of a type: itself, a base type or an interface. */
  readonly derivesFrom?: SymbolPattern;
  readonly isReferenceType?: boolean;
  readonly isOptional?: boolean;
  /** What directly holds it. */
  readonly container?: SymbolPattern;
  /** Itself, or any member, type or namespace around it. */
  readonly within?: SymbolPattern;
  readonly not?: SymbolPattern;
}

/** `above` and `below` compare the attribute's first argument as a version: `10` is above `9.5`. */
export interface AttributePattern {
  readonly name: string;
  readonly above?: string;
  readonly below?: string;
}

export type OperationPattern = readonly OperationPattern[] | OperationFields;

export interface OperationFields {
  readonly kind?: string;
  readonly role?: string;
  readonly variant?: string;
  readonly operator?: string;
  readonly implicit?: boolean;
  /** Its symbol, its interceptor, or a member that it calls without naming it. */
  readonly symbol?: SymbolPattern;
  readonly type?: SymbolPattern;
  readonly typeOperand?: SymbolPattern;
  readonly parameter?: SymbolPattern;
  /** The member whose code holds it. */
  readonly member?: SymbolPattern;
  readonly parent?: OperationPattern;
  readonly ancestor?: OperationPattern;
  readonly child?: OperationPattern;
  readonly not?: OperationPattern;
  /** Whether it mentions every parameter of its member. */
  readonly usesAllParameters?: boolean;
  /** Whether a test for null stands between the variable's value and this use of it. */
  readonly isNullChecked?: boolean;
}

export type SymbolTest = (symbol: CodeSymbol | undefined) => boolean;
export type OperationTest = (operation: Operation | undefined, member: CodeSymbol) => boolean;

/** For each field of a pattern: from its value to a test. */
type Fields<Pattern, Test> = { readonly [Name in keyof Pattern]-?: (value: NonNullable<Pattern[Name]>) => Test };

const SYMBOL_FIELDS: Fields<SymbolFields, (symbol: CodeSymbol) => boolean> = {
  name: (name) => text(name, (symbol: CodeSymbol) => isNamed(symbol, name)),
  kind: (kind) => oneOf(kind, KIND_NAMES, (symbol: CodeSymbol) => kindNameOf(symbol) === kind),
  accessibility: (wanted) => text(wanted, (symbol: CodeSymbol) => accessibilityText(symbol) === wanted),
  attribute: (pattern) => attributeTest(typeof pattern === "string" ? { name: pattern } : pattern),
  type: (pattern) => through(pattern, (symbol) => [isMember(symbol) ? symbol.type : variableTypeOf(symbol)]),
  derivesFrom: (pattern) =>
    through(pattern, (symbol) => (isType(symbol) ? [symbol, ...baseTypesOf(symbol), ...symbol.allInterfaces] : NONE)),
  isReferenceType: (wanted) => (symbol) => (isType(symbol) && symbol.isReferenceType) === wanted,
  isOptional: (wanted) => (symbol) => symbol.has(Flags.Optional) === wanted,
  container: (pattern) => through(pattern, (symbol) => [symbol.container]),
  within: (pattern) => through(pattern, selfAndHolders),
  not(pattern) {
    const test = symbolTest(pattern);
    return (symbol) => !test(symbol);
  },
};

const OPERATION_FIELDS: Fields<OperationFields, (operation: Operation, member: CodeSymbol) => boolean> = {
  kind: (kind) => oneOf(kind, OPERATION_KINDS, (operation: Operation) => operation.kind === kind),
  role: (role) => text(role, (operation: Operation) => operation.role === role),
  variant: (variant) => text(variant, ({ facts }: Operation) => facts.variant === variant),
  operator: (operator) => text(operator, ({ facts }: Operation) => facts.operator === operator),
  implicit: (wanted) => (operation) => operation.isImplicit === wanted,
  symbol: (pattern) => onSymbols(pattern, ({ symbol, facts }) => [symbol, facts.interceptor, ...(facts.calls ?? NONE)]),
  type: (pattern) => onSymbols(pattern, ({ type }) => [type]),
  typeOperand: (pattern) => onSymbols(pattern, ({ facts }) => [facts.typeOperand]),
  parameter: (pattern) => onSymbols(pattern, ({ facts }) => [facts.parameter]),
  member: (pattern) => onSymbols(pattern, (_, member) => [member]),
  parent: (pattern) => onOperations(pattern, ({ parent }) => [parent]),
  ancestor: (pattern) => onOperations(pattern, (operation) => operation.ancestors()),
  child: (pattern) => onOperations(pattern, ({ children }) => children),
  not(pattern) {
    const test = operationTest(pattern);
    return (operation, member) => !test(operation, member);
  },
  usesAllParameters: (wanted) => (operation, member) => {
    const used = new Set([...operation.descendants()].map(({ symbol }) => symbol));
    return (member.kind !== SymbolKind.Method || member.parameters.every((parameter) => used.has(parameter))) === wanted;
  },
  isNullChecked: (wanted) => (operation) => isNullChecked(operation) === wanted,
};

/** The pattern may come straight from JSON: one that is malformed stops the rule, and says what is wrong. */
export function symbolTest(pattern: SymbolPattern): SymbolTest {
  if (typeof pattern === "string") return symbolTest({ name: pattern });
  if (isList(pattern)) {
    const tests = pattern.map(symbolTest);
    return (symbol) => tests.some((test) => test(symbol));
  }
  const tests = testsOf(pattern, SYMBOL_FIELDS);
  return (symbol) => symbol !== undefined && tests.every((test) => test(symbol));
}

export function operationTest(pattern: OperationPattern): OperationTest {
  if (isList(pattern)) {
    const tests = pattern.map(operationTest);
    return (operation, member) => tests.some((test) => test(operation, member));
  }
  const tests = testsOf(pattern, OPERATION_FIELDS);
  return (operation, member) => operation !== undefined && tests.every((test) => test(operation, member));
}

const isList = Array.isArray as <T>(pattern: readonly T[] | object) => pattern is readonly T[];

function testsOf<Pattern extends object, Test>(pattern: Pattern, fields: Fields<Pattern, Test>): Test[] {
  if (typeof pattern !== "object" || pattern === null) refuse(`${JSON.stringify(pattern)} is not a pattern.`);
  return Object.entries(pattern)
    .filter(([, value]) => value !== undefined)
    .map(([name, value]) => {
      if (!Object.hasOwn(fields, name)) refuse(`A pattern has no field '${name}'. The fields here are: ${Object.keys(fields).join(", ")}.`);
      return fields[name as keyof Pattern](value as never);
    });
}

function text<Test>(value: unknown, test: Test): Test {
  return typeof value === "string" ? test : refuse(`${JSON.stringify(value)} stands where a string is needed.`);
}

function oneOf<Test>(value: string, known: readonly string[], test: Test): Test {
  return known.includes(value) ? test : refuse(`There is no kind ${JSON.stringify(value)}.`);
}

function refuse(message: string): never {
  throw new RuleStop("misconfigured", message);
}

function through(
  pattern: SymbolPattern,
  related: (symbol: CodeSymbol) => readonly (CodeSymbol | undefined)[],
): (symbol: CodeSymbol) => boolean {
  const test = symbolTest(pattern);
  return (symbol) => related(symbol).some(test);
}

function onSymbols(pattern: SymbolPattern, related: (operation: Operation, member: CodeSymbol) => readonly (CodeSymbol | undefined)[]) {
  const test = symbolTest(pattern);
  return (operation: Operation, member: CodeSymbol): boolean => related(operation, member).some(test);
}

function onOperations(pattern: OperationPattern, related: (operation: Operation) => readonly (Operation | undefined)[]) {
  const test = operationTest(pattern);
  return (operation: Operation, member: CodeSymbol): boolean => related(operation).some((each) => test(each, member));
}

/** An accessor is within its property. */
function selfAndHolders(symbol: CodeSymbol): CodeSymbol[] {
  const holder = (symbol.kind === SymbolKind.Method && symbol.associated) || symbol.container;
  return holder ? [symbol, ...selfAndHolders(holder)] : [symbol];
}

function attributeTest({ name, above, below }: AttributePattern): (symbol: CodeSymbol) => boolean {
  const compare = (left: string, right: string): number => left.localeCompare(right, "en", { numeric: true });
  const plain = (version: unknown): string => String(version).replace(/(\.0+)+$/, "");
  return text(name, (symbol: CodeSymbol) => {
    const attribute = attributeNamed(symbol, name);
    const version = plain(attribute?.arguments.at(0)?.value);
    return (
      !!attribute &&
      (above === undefined || compare(version, plain(above)) > 0) &&
      (below === undefined || compare(version, plain(below)) < 0)
    );
  });
}
