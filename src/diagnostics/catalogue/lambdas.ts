/** Lambdas, anonymous methods, and the queries that stand for them. */

import { error, warning } from "../descriptor";

export const LambdaToNonDelegate = error(1660, "This {0} converts only to a delegate type, and '{1}' is not one");
export const LambdaParametersDiffer = error(1661, "The parameters of this {0} are not those of '{1}'");
export const LambdaReturnsDiffer = error(1662, "What this {0} returns does not convert to the return type of its delegate");
export const LambdaParameterNeedsModifier = error(1676, "Parameter {0} needs '{1}', as in the delegate");
export const LambdaParameterExtraModifier = error(1677, "Parameter {0} cannot have '{1}', which the delegate lacks");
export const LambdaParameterType = error(1678, "Parameter {0} is '{1}' here, but '{2}' in the delegate");
export const AnonymousMethodNeedsParameters = error(1688, "'{0}' has 'out' parameters, so the anonymous method must list its parameters");
export const LambdaReturnTypeDiffers = error(8934, "The return type of this lambda is not that of '{0}'");
export const LambdaMayNotReturn = error(1643, "This {0} can reach its end without the value that '{1}' returns");
export const ReturningVoid = error(4029, "This has no value to return; make it a statement of its own");
export const AsyncLambdaReturnType = error(4010, "An async {0} returns void or a task, so it cannot become a '{1}'");
export const ExpressionOfNonDelegate = error(835, "An expression tree is made from a delegate type, and '{0}' is not one");
export const AnonymousMethodToExpression = error(1946, "An anonymous method cannot become an expression tree; write a lambda");
export const StatementLambdaToExpression = error(834, "A lambda with a block cannot become an expression tree");
export const AsyncLambdaToExpression = error(1989, "An async lambda cannot become an expression tree");
export const MixedLambdaParameters = error(748, "Either all the parameters of a lambda have types, or none has");
export const VarAsLambdaReturnType = error(8975, "'var' cannot be the return type of a lambda; leave it out to have it inferred");
export const BuilderNeedsReturnType = error(8935, "A lambda that names its AsyncMethodBuilder must also state its return type");
export const AttributesNeedParentheses = error(8916, "A lambda with attributes needs parentheses around its parameters");
export const UntypedParameterDefault = error(9098, "The parameter '{0}' needs a type to have a default value");
export const UntypedParams = error(9272, "The parameter '{0}' needs a type to be 'params'");
export const AnonymousMethodDefault = error(1065, "A parameter of an anonymous method cannot have a default value");
export const AnonymousMethodParams = error(1670, "'params' is not allowed here");
export const LambdaDefaultDiffers = warning(9099, "The default value of parameter {0} is not that of the delegate, so it is never used");
export const LambdaParamsIgnored = warning(9100, "Parameter {0} is 'params' here but not in the delegate, so that has no effect");
export const ScopedDroppedInConversion = error(8986, "'{0}' must be 'scoped', as it is in the target");

export const DuplicateRangeVariable = error(1930, "This query already has a range variable named '{0}'");
export const RangeVariableHidesOuter = error(1931, "The name '{0}' is taken by a variable outside the query");
export const RangeVariableNamedAsTypeParameter = error(1948, "The name '{0}' is taken by a type parameter of the method");
export const RangeVariableFromTypeless = error(1932, "A range variable cannot hold '{0}'");
export const VarAsRangeVariableType = error(1949, "'var' cannot be the type of a range variable; leave it out to have it inferred");
export const QueryNeedsElementType = error(1934, "'{0}' has no '{1}' for the query to call; give the range variable '{2}' a type");
export const QueryNeedsLinq = error(1935, "'{0}' has no '{1}' for the query to call; add 'using System.Linq;'");
export const QueryMethodMissing = error(1936, "'{0}' has no '{1}' for the query to call");
export const OuterKeyUsesInner = error(1937, "'{0}' is not in scope on the left of 'equals'; swap the two sides");
export const InnerKeyUsesOuter = error(1938, "'{0}' is not in scope on the right of 'equals'; swap the two sides");
export const QueryMethodAmbiguous = error(1940, "'{0}' has several methods '{1}' that fit this clause equally well");
export const ClauseKeysUnfit = error(1941, "The expressions of this clause have types that do not fit '{0}'");
export const QueryInferenceFailed = error(1942, "The expression of this clause has a type that does not fit '{0}'");
export const FromSourceUnfit = error(1943, "A later 'from' in a query over '{0}' cannot take this source: it does not fit '{1}'");
