/** Scripts, and what their host asks of them. */

import { type Descriptor, error } from "../descriptor";

const hostRule = (code: string, template: string): Descriptor => ({ code, severity: "error", template });

export const LoadedFileNotFound = error(1504, "The project has no script '{0}' to load");
export const ReferenceNotFound = error(6, "'{0}' is not among the references of the project; add it there");

export const Denied = hostRule("DX0101", "The host does not let scripts use '{0}'");
export const OutOfSight = hostRule("DX0109", "'{0}' is in the assembly {1}, which the host does not give to scripts");
export const ResultMissing = hostRule("DX0102", "This script must give a '{0}': end it with an expression, or return one on every path");
export const GlobalsTypeNotFound = hostRule(
  "DX0103",
  "The option 'globalsType' names '{0}', but neither the project nor a reference has such a public type",
);
export const BadTypeInOptions = hostRule("DX0104", "In the option '{0}', '{1}' is not a type: {2}");
export const NotOneExpression = hostRule("DX0105", "Only one expression fits here, and it has ended before this");
export const AssignmentInExpression = hostRule("DX0106", "An expression cannot assign here. To compare, write '=='");
export const PlaceholderNotClosed = hostRule("DX0107", "This '{{' needs a '}}' after its expression");
export const EntryCoversNothing: Descriptor = {
  code: "DX0108",
  severity: "warning",
  template: "In the option '{0}', '{1}' is the name of nothing, so it has no effect",
};
