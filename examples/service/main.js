import "./main.css";
import "monaco-editor/features/register.all";
import "monaco-editor/editor/contrib/semanticTokens/browser/documentSemanticTokens";
import "monaco-editor/languages/definitions/csharp/register";
import * as monaco from "monaco-editor/editor";
import { EditorView, minimalSetup } from "codemirror";
import { Client, Session } from "diesis/client";
import { diesis } from "diesis/codemirror";
import { attachMonaco } from "diesis/monaco";

self.MonacoEnvironment = { getWorker: () => new Worker(new URL("./editor.worker.js", import.meta.url), { type: "module" }) };

const client = new Client({ url: new URLSearchParams(location.search).get("service") ?? "http://localhost:7420" });
const documents = [{ path: "Program.cs", text: 'Console.WriteLine("Hello");\n' }];
await client.createWorkspace([{ name: "App", documents, options: { usings: ["System"] } }], "example").catch((error) => {
  if (error.problem?.code !== "already-exists") throw error;
});

const session = await Session.open(client, "example");
session.listen({ state: (state) => (document.querySelector("#state").textContent = state) });
attachMonaco(monaco, session).createEditor(document.querySelector("#monaco"), { path: "Program.cs" });
new EditorView({ parent: document.querySelector("#codemirror"), extensions: [minimalSetup, diesis(session, { path: "Program.cs" })] });
