/** What `[MarshalAs]` asks of its arguments, by the unmanaged type that it names. */

import * as Errors from "../../../diagnostics/catalogue/attributes";
import { NONE } from "../../../symbols/symbol";
import { type Application } from "./attribute-application";
import { between } from "./known-attributes";

/** Values of `UnmanagedType`. */
const BY_VALUE_STRING = 23n;
const SAFE_ARRAY = 29n;
const BY_VALUE_ARRAY = 30n;
const VB_STRING = 34n;
const POINTER_ARRAY = 42n;
const CUSTOM = 44n;

const SAFE_ARRAY_ARGUMENTS = ["SafeArraySubType", "SafeArrayUserDefinedSubType"];

const UNFIT_ARGUMENTS = new Map([
  [BY_VALUE_STRING, ["ArraySubType", "SizeParamIndex"]],
  [SAFE_ARRAY, ["ArraySubType", "SizeConst", "SizeParamIndex"]],
  [BY_VALUE_ARRAY, ["SizeParamIndex", ...SAFE_ARRAY_ARGUMENTS]],
  [POINTER_ARRAY, SAFE_ARRAY_ARGUMENTS],
]);

export function checkMarshalling(application: Application, isField: boolean): void {
  const fitsMetadata = between(0n, 0x1fffffffn);
  for (const name of ["SizeConst", "SizeParamIndex", "ArraySubType", "IidParameterIndex"]) application.requireNamed(name, fitsMetadata);
  application.requireArgument(0, fitsMetadata);
  const type = application.argument(0);
  const has = (name: string): boolean => application.attribute.namedArguments.has(name);
  if (!isField && (type === BY_VALUE_STRING || type === BY_VALUE_ARRAY)) return application.reportArgument(0, Errors.MarshalOnlyForFields);
  if (isField && type === VB_STRING) application.reportArgument(0, Errors.MarshalNotForFields);
  else if (type === BY_VALUE_STRING && !has("SizeConst")) application.report(Errors.MarshalSizeMissing, "SizeConst");
  else if (type === BY_VALUE_ARRAY && !has("SizeConst")) application.reportWhole(Errors.ArraySizeMissing);
  else if (type === CUSTOM && !has("MarshalType") && !has("MarshalTypeRef")) application.report(Errors.MarshalerMissing);
  for (const name of UNFIT_ARGUMENTS.get(type as bigint) ?? NONE)
    application.requireNamed(name, () => false, Errors.MarshalArgumentMisplaced);
}
