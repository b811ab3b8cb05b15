/** Scripts, and what their host asks of them. */

import { type Descriptor, error } from "../descriptor";

const hostRule = (code: string, template: string): Descriptor => ({ code, severity: "error", template });

export const LoadedFileNotFound = error(1504, "The project has no script '{0}' to load");
export const ReferenceNotFound = error(6, "'{0}' is not among the references of the project; add it there");

export const Denied = hostRule("DX0101", "The host does not let scripts use '{0}'");
export const ResultMissing = hostRule("DX0102", "This script must give a '{0}': end it with an expression, or return one on every path");
export const GlobalsTypeNotFound = hostRule(
  "DX0103",
  "The option 'globalsType' names '{0}', but neither the project nor a reference has such a public type",
);
export const BadTypeInOptions = hostRule("DX0104", "In the option '{0}', '{1}' is not a type: {2}");
