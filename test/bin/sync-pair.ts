/** A folder and a workspace to sync it with. */

import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { Remote } from "../../bin/remote";
import { Synchronizer } from "../../bin/sync/synchronizer";
import { folderOf } from "../workspace/import/trees";

let count = 0;

export function pairOf(server, files, options = {}) {
  const [folder, id, said] = [folderOf(files), `checkout${++count}`, []];
  const remote = new Remote(server.client.url, {});
  return {
    folder,
    said,
    remote,
    workspace: server.client.workspace(id),
    /** Each time as a new process would. */
    sync: (more = {}) => new Synchronizer(folder, remote, { id, writesBack: true, ...options, ...more }, (line) => said.push(line)).run(),
    read: (path) => readFileSync(join(folder, path), "utf8"),
    write(path, text) {
      mkdirSync(dirname(join(folder, path)), { recursive: true });
      writeFileSync(join(folder, path), text);
    },
  };
}
