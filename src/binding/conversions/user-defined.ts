/** Chooses the operator of a user-defined conversion (C# standard, "User-defined conversions"). */

import { nullableOf } from "../../symbols/generics/construction";
import { SpecialType, SymbolKind, TypeKind } from "../../symbols/kinds";
import type { MethodSymbol } from "../../symbols/members";
import type { NamedTypeSymbol } from "../../symbols/named-type";
import { isNumeric } from "../../symbols/special-types";
import { NONE } from "../../symbols/symbol";
import { SymbolCache } from "../../symbols/symbol-cache";
import { basesAreSettling, sameType, type TypeSymbol } from "../../symbols/types";
import type { BoundExpression } from "../bound/nodes";
import { delegateOf } from "../lambdas/targets";
import type { Scope } from "../scope";
import { classifyBuiltIn, classifyImplicit, classifyStandard, classifyStandardTypes } from "./classify";
import { Conversion, ConversionKind, NO_CONVERSION } from "./conversion";
import { isFunction } from "./delegates";
import { acceptsNull, hasExplicitSpan, hasFirstClassSpans, hasImplicitSpan } from "./standard";

/** What is being converted. It has an expression, a type, or both. */
interface Request {
  readonly value: BoundExpression | undefined;
  readonly source: TypeSymbol | undefined;
  readonly target: TypeSymbol;
  readonly scope: Scope | undefined;
  readonly isExplicit: boolean;
}

/** An operator that applies, with its types as lifted. */
interface Route {
  readonly operator: MethodSymbol;
  readonly from: TypeSymbol;
  readonly to: TypeSymbol;
  readonly before: Conversion;
  readonly after: Conversion;
}

export function userDefinedConversion(
  value: BoundExpression | undefined,
  source: TypeSymbol | undefined,
  target: TypeSymbol,
  scope: Scope | undefined,
  isExplicit: boolean,
): Conversion {
  if (source && isNumeric(source.stripped.special) && isNumeric(target.stripped.special)) return NO_CONVERSION;
  const ofSource = source ? operatorsOf(source.stripped) : NONE;
  const ofTarget = operatorsOf(target.stripped);
  if ((ofSource.length === 0 && ofTarget.length === 0) || source?.isInterface || target.isInterface) return NO_CONVERSION;
  if (source && hasFirstClassSpans(scope) && (hasImplicitSpan(source, target) || hasExplicitSpan(source, target))) return NO_CONVERSION;

  return chooseOperator(ofSource, ofTarget, { value, source, target, scope, isExplicit });
}

function chooseOperator(ofSource: readonly MethodSymbol[], ofTarget: readonly MethodSymbol[], request: Request): Conversion {
  const { isExplicit } = request;
  const routes: Route[] = [];
  for (const operator of candidateOperators(ofSource, ofTarget, request)) {
    const route = isExplicit ? explicitRoute(operator, request) : implicitRoute(operator, request);
    if (route) routes.push(route);
  }
  if (routes.length === 0) return NO_CONVERSION;
  const kind = isExplicit ? ConversionKind.ExplicitUserDefined : ConversionKind.ImplicitUserDefined;
  const best = routes.length === 1 ? routes[0] : mostSpecificRoute(routes, request);
  if (best) return new Conversion(kind, best.operator, [best.before, best.after]);
  return new Conversion(
    kind,
    undefined,
    NONE,
    routes.map((route) => route.operator),
  );
}

const IMPLICIT = "op_Implicit";
const EXPLICIT = "op_Explicit";
const CHECKED_EXPLICIT = "op_CheckedExplicit";

/** Each list is made of members of its key and of the key's bases, so a shared type never holds on to a user's. */
const operatorsByType = new SymbolCache<TypeSymbol, readonly MethodSymbol[]>();

export const hasConversionOperators = (type: TypeSymbol): boolean => operatorsOf(type.stripped).length > 0;

/** The conversion operators of a type and its base classes; for a type parameter, those of its interfaces too. */
function operatorsOf(type: TypeSymbol): readonly MethodSymbol[] {
  const { typeKind } = type;
  if (typeKind !== TypeKind.Class && typeKind !== TypeKind.Struct && typeKind !== TypeKind.TypeParameter) return NONE;
  if (type.special >= SpecialType.Object && type.special < SpecialType.Decimal) return NONE;
  let operators = operatorsByType.get(type);
  if (operators) return operators;
  const declaring = type.kind === SymbolKind.NamedType ? [type] : type.allInterfaces;
  const own = declaring.flatMap(declaredOperators);
  const inherited = type.baseType ? operatorsOf(type.baseType) : NONE;
  operators = own.length === 0 ? inherited : own.concat(inherited);
  if (!basesAreSettling()) operatorsByType.set(type, operators);
  return operators;
}

function declaredOperators(type: NamedTypeSymbol): MethodSymbol[] {
  return [IMPLICIT, CHECKED_EXPLICIT, EXPLICIT]
    .flatMap((name) => type.membersNamed(name))
    .filter((member): member is MethodSymbol => member.kind === SymbolKind.Method && member.isStatic && member.parameters.length === 1);
}

/** The base classes of the target take part only in a cast. In a checked context, a checked operator replaces its twin. */
function candidateOperators(ofSource: readonly MethodSymbol[], ofTarget: readonly MethodSymbol[], request: Request) {
  const { isExplicit } = request;
  const target = request.target.stripped;
  const isChecked = request.scope?.isChecked ?? false;
  const operators: MethodSymbol[] = [];
  // Only type parameters, checked operators and two types with operators can bring one twice.
  const mayRepeat =
    isChecked || (ofSource.length > 0 && ofTarget.length > 0) || isTypeParameter(request.source?.stripped) || isTypeParameter(target);
  const count = ofSource.length + ofTarget.length;
  for (let index = 0; index < count; index++) {
    const isOfTarget = index >= ofSource.length;
    const operator = isOfTarget ? ofTarget[index - ofSource.length] : ofSource[index];
    if (operator.name !== IMPLICIT && (!isExplicit || (operator.name === CHECKED_EXPLICIT && !isChecked))) continue;
    if (isOfTarget && !isExplicit && target.kind !== SymbolKind.TypeParameter && operator.container !== target) continue;
    if (!mayRepeat || !isAmong(operator, operators)) operators.push(operator);
  }
  return operators;
}

const isAmong = (operator: MethodSymbol, known: readonly MethodSymbol[]): boolean =>
  known.some((each) => isSameOrCheckedTwin(each, operator));

const isTypeParameter = (type: TypeSymbol | undefined): boolean => type?.kind === SymbolKind.TypeParameter;

function isSameOrCheckedTwin(known: MethodSymbol, operator: MethodSymbol): boolean {
  const isTwin = known.name === CHECKED_EXPLICIT && operator.name === EXPLICIT;
  if (!isTwin && known.definition !== operator.definition) return false;
  return (
    sameType(known.containingType!, operator.containingType!) &&
    sameType(known.type, operator.type) &&
    sameType(known.parameters[0].type, operator.parameters[0].type)
  );
}

const isLiftable = (type: TypeSymbol): boolean => type.isValueType && type.special !== SpecialType.Nullable && !type.mayBeRefLike;

const lifted = (type: TypeSymbol): TypeSymbol => (isLiftable(type) ? nullableOf(type) : type);

function canLift(from: TypeSymbol, { source, target }: Request): boolean {
  return source?.special === SpecialType.Nullable && isLiftable(from) && acceptsNull(target);
}

/** The standard implicit conversion from what is being converted. In a cast, a lambda or method may become a delegate first. */
function reach(type: TypeSymbol, { value, source, scope, isExplicit }: Request): Conversion {
  if (!value) return classifyStandardTypes(source!, type, scope);
  return isExplicit && isFunction(value) && delegateOf(type) ? classifyImplicit(value, type, scope!) : classifyStandard(value, type, scope);
}

function implicitRoute(operator: MethodSymbol, request: Request): Route | undefined {
  const { target, scope } = request;
  let from = operator.parameters[0].type;
  let to = operator.type;
  let before = reach(from, request);
  if (before.exists) {
    if (target.special === SpecialType.Nullable) to = lifted(to);
  } else if (canLift(from, request)) {
    from = nullableOf(from);
    to = lifted(to);
    before = reach(from, request);
  }
  if (!before.exists) return undefined;
  const after = classifyStandardTypes(to, target, scope);
  return after.exists ? { operator, from, to, before, after } : undefined;
}

function explicitRoute(operator: MethodSymbol, request: Request): Route | undefined {
  const { source, target, scope } = request;
  let from = operator.parameters[0].type;
  let to = operator.type;
  const enters = reach(from, request).exists || (source && (related(source, from, scope) || related(source.stripped, from, scope)));
  if (!enters || !(related(to, target, scope) || related(to, target.stripped, scope))) return undefined;
  if (canLift(from, request) || target.special === SpecialType.Nullable) to = lifted(to);
  if (source?.special === SpecialType.Nullable) from = lifted(from);
  const implicit = reach(from, request);
  const before = implicit.exists || !source ? implicit : classifyBuiltIn(source, from);
  return { operator, from, to, before, after: classifyBuiltIn(to, target) };
}

const isEncompassed = (inner: TypeSymbol, outer: TypeSymbol, scope: Scope | undefined): boolean =>
  classifyStandardTypes(inner, outer, scope).exists;

/** Whether a standard conversion, implicit or explicit, leads from one type to the other. A span conversion has no opposite. */
function related(from: TypeSymbol, to: TypeSymbol, scope: Scope | undefined): boolean {
  if (isEncompassed(from, to, scope)) return true;
  const opposite = classifyStandardTypes(to, from, scope);
  return opposite.exists && opposite.kind !== ConversionKind.ImplicitSpan && opposite.kind !== ConversionKind.ImplicitTuple;
}

function mostSpecificRoute(routes: readonly Route[], request: Request): Route | undefined {
  const from = mostSpecificSource(routes, request);
  const to = mostSpecificTarget(routes, request);
  if (!from || !to) return undefined;
  const matching = routes.filter((route) => sameType(route.from, from) && sameType(route.to, to));
  const fewest = Math.min(...matching.map(liftCount));
  const best = matching.filter((route) => liftCount(route) === fewest);
  return best.length === 1 ? best[0] : undefined;
}

const liftCount = ({ operator, from, to }: Route): number => Number(from !== operator.parameters[0].type) + Number(to !== operator.type);

function mostSpecificSource(routes: readonly Route[], request: Request): TypeSymbol | undefined {
  const { source, scope } = request;
  const types = routes.map((route) => route.from);
  if (source && types.some((type) => sameType(type, source))) return source;
  const reached = types.filter((type) => reach(type, request).exists);
  return reached.length > 0 ? narrowest(reached, scope) : widest(types, scope);
}

function mostSpecificTarget(routes: readonly Route[], { target, scope }: Request): TypeSymbol | undefined {
  const types = routes.map((route) => route.to);
  if (types.some((type) => sameType(type, target))) return target;
  const fitting = types.filter((type) => isEncompassed(type, target, scope));
  return fitting.length > 0 ? widest(fitting, scope) : narrowest(types, scope);
}

function narrowest(types: readonly TypeSymbol[], scope: Scope | undefined): TypeSymbol | undefined {
  return types.find((type) => types.every((other) => isEncompassed(type, other, scope)));
}

function widest(types: readonly TypeSymbol[], scope: Scope | undefined): TypeSymbol | undefined {
  return types.find((type) => types.every((other) => isEncompassed(other, type, scope)));
}
