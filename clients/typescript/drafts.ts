/** Keeps what a session has not sent yet in the browser's storage, where a later session of that workspace finds it. */

import type { Change } from "./wire";

export type DraftStorage = Pick<Storage, "getItem" | "setItem" | "removeItem" | "key" | "length">;

/** A change whose answer has not come. It may have been stored all the same, and its key lets the service tell. */
export interface Unanswered {
  readonly request: { readonly baseVersion: number; readonly changes: Change[]; readonly idempotencyKey: string };
  /** What it makes of the documents that it changes. */
  readonly texts: readonly (readonly [path: string, text: string])[];
}

export interface Draft {
  /** `base` is the stored text that `text` was made from. */
  readonly documents: readonly { path: string; project: string | undefined; base: string | undefined; text: string }[];
  readonly unanswered: Unanswered | undefined;
}

/** A session that lives writes its draft again at each attempt to connect, and a hidden tab makes one a minute. */
const ABANDONED_MS = 150_000;

export const randomId = (): string => crypto.getRandomValues(new Uint32Array(4)).join("-");

export class Drafts {
  private readonly prefix: string;
  private readonly key: string;

  /** `storage` is asked for at each use, since a browser may refuse it. */
  constructor(
    private readonly storage: () => DraftStorage | undefined,
    workspace: string,
  ) {
    this.prefix = `diesis-draft ${workspace} `;
    this.key = this.prefix + randomId();
  }

  /** With `isLast`, the next session may take it at once. */
  keep(draft: Draft | undefined, isLast = false): void {
    this.use((storage) =>
      draft ? storage.setItem(this.key, JSON.stringify({ draft, keptAt: isLast ? 0 : Date.now() })) : storage.removeItem(this.key),
    );
  }

  /** One that a session which has ended left behind. It becomes this session's own. */
  adopt(): Draft | undefined {
    return this.use((storage) => {
      const keys = Array.from({ length: storage.length }, (_, index) => storage.key(index) ?? "");
      for (const key of keys.filter((each) => each.startsWith(this.prefix) && each !== this.key)) {
        const { draft, keptAt } = JSON.parse(storage.getItem(key)!) as { draft: Draft; keptAt: number };
        if (Date.now() - keptAt < ABANDONED_MS) continue;
        storage.removeItem(key);
        this.keep(draft);
        return draft;
      }
    });
  }

  /** Where the storage is full or forbidden, the text is still in the page. */
  private use<T>(work: (storage: DraftStorage) => T): T | undefined {
    try {
      const storage = this.storage();
      return storage && work(storage);
    } catch {
      return undefined;
    }
  }
}
