/** For a command that keeps nothing, and so needs no database driver. */

import type { Database } from "./database";

export const NO_DATABASE: Database = {
  dialect: { bytes: "", serialKey: "", each: () => "" },
  isShared: false,
  read: () => Promise.resolve([]),
  write: () => Promise.reject(new Error("This command has no database.")),
  erase: () => Promise.resolve(),
  alone: (migration) => migration(),
  listen: () => {},
  close: () => Promise.resolve(),
};
