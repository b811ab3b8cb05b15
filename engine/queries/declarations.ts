/** Answers `declarations`, and tells what is wrong with what a host has declared. */

import type { declarationsQuery } from "../../openapi/queries/declarations";
import { checkScriptTypes } from "../../src/binding/declarations/scripts";
import { Sink } from "../../src/diagnostics/diagnostic";
import { GLOBALS_HEADER, globalsClass } from "../../src/generators/hosting/globals";
import { GLOBALS_CLASS_NAME } from "../generation/hosting";
import { Refusal } from "../refusal";
import type { ProjectOptions, ProjectState } from "../snapshots/snapshot";
import type { Handler, QueryContext } from "./context";

export const declarations: Handler<typeof declarationsQuery> = (request, context) => {
  const project = context.projects(request.project).at(0);
  if (!project) throw new Refusal("project-not-found", "The workspace has no project.");
  const { usings = [], globalsType } = project.input.options;
  const declared = context.derivation.globalsOf(project.name) ?? { globals: {}, types: "" };
  const directives = usings.map((using) => `using ${using};\n`).join("");
  const parts = [directives, globalsClass(GLOBALS_CLASS_NAME, declared, globalsType), declared.types];
  return {
    text: GLOBALS_HEADER + parts.filter(Boolean).join("\n"),
    globalsType: GLOBALS_CLASS_NAME,
    globals: Object.entries(declared.globals).map(([name, { type }]) => ({ name, type })),
    types: declared.types && GLOBALS_HEADER + declared.types,
  };
};

/** Why the answers about scripts may be incomplete: a global whose type is unknown takes any member. */
export function hostFaultsIn(projects: readonly ProjectState[], context: QueryContext): string[] {
  const namesTypes = ({ globals, globalsType, returnType }: ProjectOptions) => (globals ?? globalsType ?? returnType) !== undefined;
  return projects.flatMap(({ name, options }) => {
    const sink = new Sink();
    if (namesTypes(options)) checkScriptTypes(context.project(name).compilation.assembly, sink);
    return [...sink.diagnostics.map(({ message }) => `${message}.`), ...(options.host?.faults ?? [])];
  });
}
