import { expect, test } from "vitest";
import { folderOf, sdkProject } from "../workspace/import/trees";
import { diesis, spawnServer } from "./process";

test("a folder becomes a workspace, without the files that no compiler reads", async () => {
  const { client, signal } = await spawnServer(["--data", ":memory:"]);
  const folder = folderOf({
    "A.csproj": sdkProject("", `<AdditionalFiles Include="secrets.json" />`),
    "A.cs": "class A { }",
    "secrets.json": "{}",
    "bin/Old.cs": "class A { }",
  });
  const send = () => diesis(["import", folder, "--url", client.url, "--id", "mine"]);
  expect(send()).toMatchObject({
    status: 0,
    stdout: expect.stringMatching(/^Workspace mine\n {2}A: net10.0, 1 document.*\nProblems:\n.*secrets.json/),
    stderr: "Reading A.csproj for net10.0\n",
  });
  expect((await client.workspace("mine").outline()).projects[0].documents).toEqual([{ path: "A.cs" }]);
  expect(send()).toMatchObject({ status: 1, stderr: expect.stringContaining("'mine'") });

  await signal("SIGTERM");
  expect(send()).toMatchObject({ status: 1, stderr: expect.stringContaining("cannot be reached") });
});
