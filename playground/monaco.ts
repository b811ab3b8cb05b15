/** The part of Monaco that the page uses: the editor with all its features, and the grammars of C# and Razor. It is a bundle of its own. */

import "monaco-editor/features/register.all";
import "monaco-editor/editor/contrib/semanticTokens/browser/documentSemanticTokens";
import "monaco-editor/languages/definitions/csharp/register";
import "monaco-editor/languages/definitions/razor/register";

export * from "monaco-editor/editor";

self.MonacoEnvironment = { getWorker: () => new Worker(new URL("editor.worker.js", import.meta.url), { type: "module" }) };
