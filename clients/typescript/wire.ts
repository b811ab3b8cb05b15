/** The types of requests and answers. They come from the service's schemas, none of which is loaded at run time. */

import type * as z from "zod";
import type * as projects from "../../openapi/projects";
import type { QueryName, QueryNamed } from "../../openapi/queries";
import type { AnswerOf, RequestOf } from "../../openapi/query";
import type * as workspaces from "../../openapi/workspaces";

export type { QueryName };
export type { Diagnostic } from "../../openapi/queries/diagnostics";
export type { LineRange, Location } from "../../openapi/text";
export type Problem = workspaces.Problem;
export type Project = z.input<typeof projects.Project>;
export type Change = z.input<typeof projects.Change>;
export type ChangeRequest = z.input<typeof workspaces.ChangeWorkspace>;
export type WorkspaceOutline = z.output<typeof workspaces.WorkspaceOutline>;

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
