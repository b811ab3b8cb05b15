/** The types of requests and answers. They come from the service's schemas, none of which is loaded at run time. */

import type * as z from "zod";
import type * as environments from "../../openapi/environments";
import type * as projects from "../../openapi/projects";
import type { QueryName, QueryNamed } from "../../openapi/queries";
import type { AnswerOf, RequestOf } from "../../openapi/query";
import type { runQuery } from "../../openapi/sdk";
import type * as workspaces from "../../openapi/workspaces";

export type { QueryName };
export type { Diagnostic } from "../../openapi/queries/diagnostics";
export type { LineRange, Location } from "../../openapi/text";
export type Problem = workspaces.Problem;
export type Project = z.input<typeof projects.Project>;
export type Change = z.input<typeof projects.Change>;
export type ChangeRequest = z.input<typeof workspaces.ChangeWorkspace>;
export type WorkspaceOutline = z.output<typeof workspaces.WorkspaceOutline>;
export type Assembly = z.output<typeof workspaces.Assembly>;
export type EnvironmentDefinition = z.input<typeof environments.DefineEnvironment>;
export type DefinedEnvironment = z.output<typeof environments.DefinedEnvironment>;
export type EnvironmentOutline = z.output<typeof environments.EnvironmentOutline>;
export type RunRequest = Omit<RequestOf<typeof runQuery>, "path" | "project">;
export type RunAnswer = AnswerOf<typeof runQuery>;

/** What a request on an environment or a snippet may say about its text. */
export type Hosting = Pick<z.input<typeof projects.ProjectOptions>, "globals" | "prefix" | "suffix" | "mode">;
export type Mode = NonNullable<Hosting["mode"]>;

export type Request<Name extends QueryName> = RequestOf<QueryNamed<Name>>;
export type Answer<Name extends QueryName> = AnswerOf<QueryNamed<Name>> & {
  readonly version: number;
  readonly incomplete?: readonly string[];
};

/** What the service refused. `problem.code` is stable. */
export class DiesisError extends Error {
  override readonly name = "DiesisError";

  constructor(readonly problem: Problem) {
    super(problem.detail);
  }
}

/** The service could not be reached, or the connection ended before its answer. */
export const unavailable = (detail: string): DiesisError =>
  new DiesisError({ type: "about:blank", title: "Service Unavailable", status: 503, code: "unavailable", detail });

export const codeOf = (error: unknown): string | undefined => (error instanceof DiesisError ? error.problem.code : undefined);
