/** Several Monaco bindings in one page, on a service. */

import { describe, test } from "vitest";
import { ownServer } from "../routes/server";
import { eventually, lacksChromium, sharedBrowser, staticServer } from "./browser";

/** The first two editors are on one document of a workspace, and the third is on a text in an environment. */
const pageFor = (url, token) => `(async () => {
  const [monaco, { Client, Session, ScriptSession }, { attachMonaco }] = await Promise.all(
    ["/playground/monaco.js", "/client.js", "/monaco.js"].map((file) => import(file)));
  document.body.innerHTML = '<link rel="stylesheet" href="/playground/monaco.css">';
  const session = await Session.open(new Client({ url: "${url}" }), "shared");
  const script = await ScriptSession.open(new Client({ url: "${url}", token: "${token}" }), "rules", { text: "return  limit>1;" });
  window.editors = [session, session, script].map((each, index) => {
    const box = Object.assign(document.createElement("div"), { id: "box" + index, style: "height: 120px" });
    return attachMonaco(monaco, each).createEditor(document.body.appendChild(box));
  });
})()`;

describe.skipIf(lacksChromium)("in Chromium", () => {
  const visit = sharedBrowser();

  test("each of three bindings formats, and two of them share a document", async () => {
    const origin = await staticServer("dist");
    const { client } = await ownServer("--allowed-origins", origin.slice(0, -1));
    await client.create({ "A.cs": "int  a=1;" }, "shared");
    await client.ok("put", "/v1/environments/rules", { options: { prefix: "bool Check(int limit) {", suffix: "}" } });
    const { token } = await client.ok("post", "/v1/tokens", { environment: "rules" });
    const { page, shows, typeAtEnd } = await visit(`${origin}BUNDLED-LICENSES.txt`);
    await page.evaluate(pageFor(client.url, token));
    const format = (index) => page.evaluate(`editors[${index}].getAction("editor.action.formatDocument").run()`);

    await format(0);
    await shows("#box1", "int a = 1;");
    await typeAtEnd("", "#box1 .view-lines");
    await page.keyboard.insertText("\nint  b=2;");
    await format(1);
    await shows("#box0", "int b = 2;");
    await format(2);
    await eventually(() => page.evaluate("editors[2].getValue()")).toBe("return limit > 1;");
  });
});
