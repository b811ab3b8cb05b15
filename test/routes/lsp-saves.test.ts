import { expect, test } from "vitest";
import { Editor, MODERN } from "./lsp-client";
import { sharedServer } from "./server";

const server = sharedServer();

const TEXT = "class Till\n{\n    int first;\n\n    int middle;\n\n    int last;\n}\n";

async function editorOn(workspace, capabilities = MODERN) {
  const editor = Editor.onSocket((await server.client.connect(`${workspace.path}/lsp`)).socket);
  await editor.initialize(capabilities);
  await editor.open("lib/Till.cs", TEXT);
  await editor.errorsIn("lib/Till.cs");
  return editor;
}

/** A request waits for the saves before it. */
async function save(editor, old, text) {
  await editor.type("lib/Till.cs", old, text);
  await editor.notify("didSave", "lib/Till.cs");
  await editor.errorsIn("lib/Till.cs");
}

test("saves far apart are merged, again and again, also from a copy that is opened late", async () => {
  const workspace = await server.client.create({ "lib/Till.cs": TEXT });
  const [ann, bob] = [await editorOn(workspace), await editorOn(workspace)];
  await save(ann, "first", "one");
  await save(bob, "last", "three");
  await save(bob, "three", "four");
  await save(await editorOn(workspace), "middle", "two");
  expect(await workspace.text("lib/Till.cs")).toBe(TEXT.replace("first", "one").replace("middle", "two").replace("last", "four"));
});

test("a true conflict is refused, until the lines agree", async () => {
  const workspace = await server.client.create({ "lib/Till.cs": TEXT });
  const [ann, bob] = [await editorOn(workspace), await editorOn(workspace)];
  await save(ann, "first", "one");
  await save(bob, "first", "uno");
  expect((await bob.next("window/showMessage")).message).toMatch(/not saved.*line 3.*int one;/);
  expect(await workspace.text("lib/Till.cs")).toContain("int one;");
  await save(bob, "uno", "one");
  await save(bob, "one", "eins");
  expect(await workspace.text("lib/Till.cs")).toContain("int eins;");
});

test("the editor is sent the merged text", async () => {
  const workspace = await server.client.create({ "lib/Till.cs": TEXT });
  const editor = await editorOn(workspace, { ...MODERN, workspace: { ...MODERN.workspace, applyEdit: true } });
  await workspace.change({ op: "replaceText", path: "lib/Till.cs", old: "first", new: "one" });
  await save(editor, "last", "three");
  const [{ textDocument, edits }] = (await editor.next("workspace/applyEdit")).edit.documentChanges;
  expect([textDocument.version, edits[0].newText]).toEqual([2, await workspace.text("lib/Till.cs")]);
});

test("a rename of a folder and a deletion are followed", async () => {
  const workspace = await server.client.create({ "lib/Till.cs": TEXT, "Old.cs": "class Till { }" });
  const editor = await editorOn(workspace);
  await editor.connection.sendNotification("workspace/didRenameFiles", {
    files: [{ oldUri: editor.uri("lib"), newUri: editor.uri("src") }],
  });
  await editor.connection.sendNotification("workspace/didDeleteFiles", { files: [{ uri: editor.uri("Old.cs") }] });
  await editor.open("src/Till.cs", TEXT);
  expect(await editor.errorsIn("src/Till.cs")).toEqual([]);
  expect((await workspace.outline()).projects[0].documents).toEqual([{ path: "src/Till.cs" }]);
});
