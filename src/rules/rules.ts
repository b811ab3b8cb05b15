/** The rules of the .NET SDK that Diesis has, in the order of their codes. */

import { appendChar } from "./calls/append-char";
import { argumentException } from "./calls/argument-exception";
import { containsChar } from "./calls/contains-char";
import { discardedResult } from "./calls/discarded-result";
import { forwardCancellationToken } from "./calls/forward-cancellation-token";
import { misusedValueTask } from "./calls/misused-value-task";
import { rethrow } from "./calls/rethrow";
import { suppressFinalize } from "./calls/suppress-finalize";
import { useNameOf } from "./calls/use-nameof";
import { useThrowIfNull } from "./calls/use-throw-if-null";
import { anyForCount } from "./collections/any-for-count";
import { arrayExpression } from "./collections/array-expression";
import { collectionInitializer } from "./collections/collection-initializer";
import { constantArrayArgument } from "./collections/constant-array-argument";
import { countForAny } from "./collections/count-for-any";
import { countProperty } from "./collections/count-property";
import { emptyArray } from "./collections/empty-array";
import { emptyCollection } from "./collections/empty-collection";
import { fluentCollection } from "./collections/fluent-collection";
import { tryGetValue } from "./collections/try-get-value";
import { booleanComparison } from "./expressions/boolean-comparison";
import { booleanConditional } from "./expressions/boolean-conditional";
import { compoundAssignment } from "./expressions/compound-assignment";
import { defaultLiteral } from "./expressions/default-literal";
import { implicitCreation } from "./expressions/implicit-creation";
import { indexFromEnd } from "./expressions/index-from-end";
import { simpleInterpolation } from "./expressions/interpolation";
import { needlessCast } from "./expressions/needless-cast";
import { notPattern } from "./expressions/not-pattern";
import { objectInitializer } from "./expressions/object-initializer";
import { rangeOperator } from "./expressions/range";
import { writtenAccessibility } from "./members/accessibility";
import { autoProperty } from "./members/auto-property";
import { disposableField } from "./members/disposable-field";
import { primaryConstructor } from "./members/primary-constructor";
import { readonlyField } from "./members/readonly-field";
import { sealedType } from "./members/sealed-type";
import { staticMember } from "./members/static-member";
import { tokenLast } from "./members/token-last";
import { unneededUsing } from "./members/unneeded-using";
import { unreadMember } from "./members/unread-member";
import { unusedMember } from "./members/unused-member";
import { unusedParameter } from "./members/unused-parameter";
import { visibleStaticField } from "./members/visible-static-field";
import { naming } from "./naming/naming";
import { asAndNullCheck } from "./nulls/as-and-null-check";
import { coalesceAssignment } from "./nulls/coalesce-assignment";
import { coalesceConditional } from "./nulls/coalesce-conditional";
import { coalesceStatement } from "./nulls/coalesce-statement";
import { conditionalInvoke } from "./nulls/conditional-invoke";
import { isNullCheck } from "./nulls/is-null";
import { nullPropagation } from "./nulls/null-propagation";
import { throwExpression } from "./nulls/throw-expression";
import type { SdkRule } from "./rule";
import { braces } from "./statements/braces";
import { inlineOutVariable } from "./statements/inline-out-variable";
import { isAndCast } from "./statements/is-and-cast";
import { staticLocalFunction } from "./statements/static-local-function";
import { switchExpression } from "./statements/switch-expression";
import { unreadValue } from "./statements/unread-value";
import { usingDeclaration } from "./statements/using-declaration";

export const SDK_RULES: readonly SdkRule[] = [
  needlessCast,
  unneededUsing,
  braces,
  throwExpression,
  objectInitializer,
  inlineOutVariable,
  asAndNullCheck,
  isAndCast,
  collectionInitializer,
  coalesceConditional,
  nullPropagation,
  autoProperty,
  defaultLiteral,
  writtenAccessibility,
  isNullCheck,
  readonlyField,
  unusedMember,
  unreadMember,
  compoundAssignment,
  indexFromEnd,
  rangeOperator,
  unreadValue,
  unusedParameter,
  staticLocalFunction,
  usingDeclaration,
  switchExpression,
  simpleInterpolation,
  coalesceAssignment,
  booleanConditional,
  notPattern,
  implicitCreation,
  booleanComparison,
  coalesceStatement,
  primaryConstructor,
  arrayExpression,
  emptyCollection,
  fluentCollection,
  conditionalInvoke,
  naming,
  disposableField,
  tokenLast,
  useNameOf,
  useThrowIfNull,
  discardedResult,
  suppressFinalize,
  staticMember,
  emptyArray,
  countForAny,
  countProperty,
  appendChar,
  containsChar,
  sealedType,
  tryGetValue,
  anyForCount,
  constantArrayArgument,
  misusedValueTask,
  forwardCancellationToken,
  rethrow,
  argumentException,
  visibleStaticField,
];
