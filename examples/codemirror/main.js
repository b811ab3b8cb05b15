import "./main.css";
import { StreamLanguage } from "@codemirror/language";
import { csharp } from "@codemirror/legacy-modes/mode/clike";
import { EditorView, minimalSetup } from "codemirror";
import { Client, ScriptSession } from "diesis/client";
import { diesis } from "diesis/codemirror";

const client = new Client({ worker: new Worker(new URL("./diesis.worker.js", import.meta.url), { type: "module" }) });
const sample = { customer: "Ada", lines: [{ title: "Metronome", price: 39.5 }] };
await client.defineEnvironment("mail", { options: { usings: ["System.Linq"], globals: { order: { sample } } } });

const condition = await ScriptSession.open(client, "mail", { text: "order.lines.Length > 0", mode: "expression" });
new EditorView({
  parent: document.querySelector("#condition"),
  extensions: [minimalSetup, StreamLanguage.define(csharp), diesis(condition, { oneLine: true })],
});

const message = await ScriptSession.open(client, "mail", { text: "Dear {{ order.customer }},\n", mode: "template" });
new EditorView({ parent: document.querySelector("#message"), extensions: [minimalSetup, diesis(message)] });
