/** What `import "diesis/monaco"` gives: C# editing in Monaco, on the documents of a session. */

import type * as Monaco from "monaco-editor";
import type { Session } from "../typescript/session";
import type { LineRange } from "../typescript/wire";
import { Documents, type Model, type MonacoApi } from "./documents";
import { registerDecoration, registerNavigation } from "./reading";
import { registerCodeActions, registerRename } from "./refactoring";
import { registerCompletion, registerFormatting, registerHover, registerSignatureHelp } from "./typing";

export type { MonacoApi };

export interface MonacoBinding {
  /** The model to give an editor. What is typed in it goes to the workspace, and others' changes come back. */
  model(path: string): Model | undefined;
  /** Undefined for any other model, such as the declarations of a library's type. */
  pathOf(model: Model): string | undefined;
  /** A place in a model, as queries take it. */
  position(model: Model, position: Monaco.IPosition): LineRange["start"];
  /** A range of an answer, as Monaco takes it. */
  range(model: Model, range: LineRange): Monaco.Range;
  /** Removes the models and the features. The session stays open. */
  dispose(): void;
}

export function attachMonaco(monaco: MonacoApi, session: Session): MonacoBinding {
  const documents = new Documents(monaco, session);
  const features = [
    registerCompletion,
    registerSignatureHelp,
    registerHover,
    registerFormatting,
    registerNavigation,
    registerDecoration,
    registerRename,
    registerCodeActions,
  ].flatMap((register) => register(documents));
  return {
    model: (path) => documents.model(path),
    pathOf: (model) => documents.pathOf(model),
    position: (model, position) => documents.position(model, position),
    range: (model, range) => documents.range(model, range),
    dispose: () => [...features, documents].forEach((part) => part.dispose()),
  };
}
