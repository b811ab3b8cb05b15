/** What `import "diesis/client"` gives. It runs in browsers and in Node. */

export { Client, type ClientOptions } from "./client";
export { Session, type SessionEvents, type SessionState } from "./session";
export { DiesisError } from "./wire";
export type { Answer, Change, Diagnostic, LineRange, Location, Problem, Project, QueryName, Request, WorkspaceOutline } from "./wire";
