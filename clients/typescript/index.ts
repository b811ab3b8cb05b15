/** What `import "diesis/client"` gives. It runs in browsers and in Node. */

export { Client, type ClientOptions } from "./client";
export type { EditorSession, MergeConflict, SessionEvents, SessionState } from "./editor-session";
export { ScriptSession } from "./script-session";
export { Session, type SessionOptions } from "./session";
export { DiesisError } from "./wire";
export type {
  Answer,
  Change,
  Diagnostic,
  EnvironmentDefinition,
  Hosting,
  LineRange,
  Location,
  Mode,
  Problem,
  Project,
  QueryName,
  Request,
  WorkspaceOutline,
} from "./wire";
