/** How a query is defined. One definition serves REST, snippets, the socket and the OpenAPI document. */

import * as z from "zod";
import { EXAMPLE_TEXT } from "./examples";
import { hostingFields } from "./hosting";
import { Changes, ProjectName, ProjectOptions, References } from "./projects";
import { Path, Position } from "./text";
import { Version } from "./workspaces";

export interface Query<
  Name extends string = string,
  Request extends z.ZodRawShape = z.ZodRawShape,
  Answer extends z.ZodRawShape = z.ZodRawShape,
> {
  /** The last segment of its URL, and its method on the socket. */
  readonly name: Name;
  readonly summary: string;
  readonly description?: string;
  /** Its own fields; `version` and `overlay` are added. */
  readonly request: Request;
  /** Its own fields; `version` and `incomplete` are added. */
  readonly answer: Answer;
  /** A request about the program in examples.ts. The OpenAPI document shows it, and a test runs it. */
  readonly example: object;
}

export function defineQuery<const Name extends string, Request extends z.ZodRawShape, Answer extends z.ZodRawShape>(
  query: Query<Name, Request, Answer> & { readonly example: NoInfer<z.input<z.ZodObject<Request>>> },
): Query<Name, Request, Answer> {
  return query;
}

export type DeepReadonly<T> = T extends object ? { readonly [Key in keyof T]: DeepReadonly<T[Key]> } : T;
export type RequestOf<Q extends Query> = z.output<z.ZodObject<Q["request"], z.core.$strict>>;
export type AnswerOf<Q extends Query> = DeepReadonly<z.input<z.ZodObject<Q["answer"], z.core.$strict>>>;

export const project = ProjectName.optional().describe("Which project, when several hold the path. The first by default.");

/** The fields of a query about one document. */
export const inDocument = { path: Path, project };

/** The fields of a query about a place in a document. */
export const atPosition = { ...inDocument, position: Position };

/** The fields of a query about a symbol, which is named by a place or by its id. */
export const aboutSymbol = {
  path: Path.optional(),
  position: Position.optional(),
  symbol: z
    .string()
    .max(10_000)
    .optional()
    .describe("A symbol's id; or its dotted name, or the last parts of that: `Till.Add`, `Till.Add(decimal)`. In place of `position`."),
  project,
};

/** The fields of a query whose answer is a list that can be long, and of that answer. */
export const inPages = {
  limit: z.int().min(1).optional().describe("The most items to give. The answer then has `total`."),
  after: z
    .string()
    .regex(/^\d{1,9}$/, "Not the `next` of a page")
    .optional()
    .describe("The `next` of the page before, on the same version."),
};

export const page = {
  total: z.int().optional().describe("With `limit`: the length of the whole list."),
  next: z.string().optional().describe("The `after` of the next page. Absent on the last."),
};

export const onWorkspace = {
  version: Version.optional().describe("The newest by default."),
  overlay: Changes.optional().describe("Changes that hold for this request only."),
};

export const onSnippet = {
  text: z.string(),
  options: ProjectOptions.optional().describe("Each replaces a default of a new console project: implicit usings, nullable enabled."),
  references: References.optional(),
  ...hostingFields,
};

export const inEveryAnswer = {
  version: z.int().describe("The version that the answer was computed on; 0 for a snippet."),
  incomplete: z.array(z.string()).optional().describe("Why the answer may be incomplete: the references that failed to load."),
};

export const workspaceRequestOf = (query: Query) => z.strictObject({ ...query.request, ...onWorkspace });

const answers = new Map<Query, z.ZodObject>();

/** Named, so that the OpenAPI document describes it once for all its routes: `syntax-tree` gives `SyntaxTreeAnswer`. */
export function answerOf(query: Query): z.ZodObject {
  const id = `${query.name.replace(/(?:^|-)(.)/g, (_, letter: string) => letter.toUpperCase())}Answer`;
  if (!answers.has(query)) answers.set(query, z.strictObject({ ...inEveryAnswer, ...query.answer }).meta({ id }));
  return answers.get(query)!;
}

/** What is left of a request where there is only one document. */
export function ownFieldsOf({ request: { path: _path, project: _project, ...own } }: Query): z.ZodRawShape {
  return own;
}

/** Its example, with the program as `text`. */
export function textExampleOf({ example }: Query): object {
  return { text: EXAMPLE_TEXT, ...example, path: undefined, project: undefined };
}

/** The `globals` of `run` are values, and take the place of those that are declarations. */
export const snippetRequestOf = (query: Query) => z.strictObject({ ...onSnippet, ...(ownFieldsOf(query) as object) });

/** Adds the path of the one text, if the request is about a document or a place in one. */
export function aimedAt(path: string, query: Query, request: object): object {
  const isAboutText = query.request.path === Path || "position" in request || "range" in request || query.name === "fix-all";
  return isAboutText ? { ...request, path } : request;
}
