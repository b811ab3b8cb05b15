/** A PostgreSQL server of the tests' own, which they may restart. Where none is installed they skip, except in CI. */

import { execFileSync } from "node:child_process";
import { once } from "node:events";
import { chownSync, existsSync, mkdtempSync, readdirSync, rmSync } from "node:fs";
import { createServer } from "node:net";
import { tmpdir } from "node:os";
import { delimiter, join } from "node:path";
import pg from "pg";
import { afterAll, beforeAll } from "vitest";

const DEBIAN_FOLDER = "/usr/lib/postgresql";

const programs = [
  ...(process.env.PATH ?? "").split(delimiter),
  ...(existsSync(DEBIAN_FOLDER) ? readdirSync(DEBIAN_FOLDER).map((version) => join(DEBIAN_FOLDER, version, "bin")) : []),
].find((folder) => existsSync(join(folder, "initdb")));

export const lacksPostgres = programs === undefined && !process.env.CI;
if (lacksPostgres) console.warn("PostgreSQL is not installed, so the tests that need it are skipped.");

/** Call this in a `describe`. */
export function usePostgres() {
  let folder, port, owner;
  let databases = 0;
  const run = (program, ...args) =>
    execFileSync(join(programs, program), ["-D", folder, ...args], { ...owner, cwd: folder, stdio: "ignore" });
  const start = () => run("pg_ctl", "-w", "-o", `-p ${port} -h 127.0.0.1 -k ${folder} -F`, "start");
  const stop = () => run("pg_ctl", "-w", "-m", "immediate", "stop");
  const urlOf = (database) => `postgres://diesis@127.0.0.1:${port}/${database}`;

  beforeAll(async () => {
    folder = mkdtempSync(join(tmpdir(), "diesis-postgres-"));
    port = await freePort();
    owner = unprivilegedOwner(folder);
    run("initdb", "-U", "diesis", "-A", "trust", "-E", "UTF8", "--no-locale", "--no-sync");
    start();
  });
  afterAll(() => {
    stop();
    rmSync(folder, { recursive: true });
  });

  /** The flags that put a service on a new, empty database. */
  async function newStore(options = "") {
    const name = `test${++databases}`;
    const client = new pg.Client(urlOf("postgres"));
    await client.connect();
    await client.query(`CREATE DATABASE ${name} ${options}`).finally(() => client.end());
    return ["--database-url", urlOf(name)];
  }
  return { newStore, start, stop };
}

/** PostgreSQL refuses to run as root. */
function unprivilegedOwner(folder) {
  if (process.getuid?.() !== 0) return {};
  const [uid, gid] = ["-u", "-g"].map((flag) => Number(execFileSync("id", [flag, "postgres"])));
  chownSync(folder, uid, gid);
  return { uid, gid };
}

async function freePort() {
  const probe = createServer().listen(0, "127.0.0.1");
  await once(probe, "listening");
  const { port } = probe.address();
  await once(probe.close(), "close");
  return port;
}
