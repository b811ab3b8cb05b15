import "./main.css";
import "monaco-editor/features/register.all";
import "monaco-editor/editor/contrib/semanticTokens/browser/documentSemanticTokens";
import "monaco-editor/languages/definitions/csharp/register";
import * as monaco from "monaco-editor/editor";
import { Client, ScriptSession } from "diesis/client";
import { attachMonaco } from "diesis/monaco";

self.MonacoEnvironment = { getWorker: () => new Worker(new URL("./editor.worker.js", import.meta.url), { type: "module" }) };

const client = new Client({ worker: new Worker(new URL("./diesis.worker.js", import.meta.url), { type: "module" }) });
await client.defineEnvironment("orders", {
  options: { usings: ["System", "System.Linq"], globals: { order: "Order" }, deny: ["System.IO"] },
  documents: [{ path: "Order.cs", text: "public class Order { public decimal[] Prices = []; public decimal Discount; }" }],
});

const condition = await ScriptSession.open(client, "orders", { text: "order.Prices.Sum() > 100", mode: "expression" });
attachMonaco(monaco, condition).createEditor(document.querySelector("#condition"), { oneLine: true });

const hidden = { prefix: "void Apply(decimal rate) {", suffix: "}" };
const action = await ScriptSession.open(client, "orders", { text: "order.Discount = order.Prices.Sum() * rate;", ...hidden });
attachMonaco(monaco, action).createEditor(document.querySelector("#action"));
