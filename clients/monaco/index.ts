/** What `import "diesis/monaco"` gives: C# editing in Monaco, on the documents of a session. */

import type * as Monaco from "monaco-editor";
import type { EditorSession } from "../typescript";
import type { LineRange } from "../typescript/wire";
import { Documents, type Model, type MonacoApi } from "./documents";
import { createEditor, defineThemes, type EditorOptions } from "./editor";
import { registerDecoration, registerNavigation } from "./reading";
import { registerCodeActions, registerRename } from "./refactoring";
import { registerCompletion, registerFormatting, registerHover, registerSignatureHelp } from "./typing";

export type { EditorOptions, MonacoApi };

export interface MonacoBinding {
  /** The model to give an editor. What is typed in it goes to the workspace, and others' changes come back. */
  model(path: string): Model | undefined;
  /** An editor on a document, the first by default. It has the options that the features need, and goes with the binding. */
  createEditor(element: HTMLElement, options?: EditorOptions & { readonly path?: string }): Monaco.editor.IStandaloneCodeEditor;
  /** Undefined for any other model, such as the declarations of a library's type. */
  pathOf(model: Model): string | undefined;
  /** A place in a model, as queries take it. */
  position(model: Model, position: Monaco.IPosition): LineRange["start"];
  /** A range of an answer, as Monaco takes it. */
  range(model: Model, range: LineRange): Monaco.Range;
  /** Removes the models and the features. The session stays open. */
  dispose(): void;
}

export function attachMonaco(monaco: MonacoApi, session: EditorSession): MonacoBinding {
  const documents = new Documents(monaco, session);
  defineThemes(monaco);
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
    createEditor(element, { path = [...session.texts.keys()][0], ...options } = {}) {
      const editor = createEditor(monaco, element, documents.model(path) ?? null, options);
      features.push(editor);
      return editor;
    },
    pathOf: (model) => documents.pathOf(model),
    position: (model, position) => documents.position(model, position),
    range: (model, range) => documents.range(model, range),
    dispose: () => [...features, documents].forEach((part) => part.dispose()),
  };
}
