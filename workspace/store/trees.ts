/**
 * Snapshots as trees of objects: a root refers to the projects and to pages of documents, and a page to texts. Equal parts are one
 * object in the store and one value in memory, so a fork adds nothing, and an edit adds a text, a page and a root.
 */

import { setImmediate as nextTurn } from "node:timers/promises";
import { documentDifference, EMPTY_SNAPSHOT, type Snapshot, withTexts } from "../../engine/snapshots/snapshot";
import { SourceText } from "../../src/text/source-text";
import type { Codec } from "../codec/codec";
import { encode, type Encoded } from "../codec/encoded";
import type { Statement } from "./database";
import type { NewObject, ObjectStore } from "./objects";
import { WeakValues } from "./weak-values";

const DOCUMENTS_PER_PAGE = 64;
const PAGES_PER_TURN = 8;

/** About the length of a stored page. */
const PAGE_CHARS = 128 * DOCUMENTS_PER_PAGE;

type Entry = readonly [path: string, hash: string, length: number];

interface Page {
  readonly hash: string;
  /** By path. */
  readonly entries: readonly Entry[];
}

interface Root {
  readonly projects: string;
  readonly pages: readonly string[];
}

export interface Tree {
  readonly hash: string;
  readonly projectsHash: string;
  readonly pages: readonly Page[];
  /** Its texts are those that the tenant's other trees have. */
  readonly snapshot: Snapshot;
}

/** A tree that the store may not have yet. */
export interface Draft {
  readonly tenant: string;
  readonly tree: Tree;
  /** The texts that had to be encoded to learn their hashes. */
  readonly encoded: Map<string, Encoded>;
}

export class Trees {
  /** What is in memory, by hash. */
  private readonly trees = new WeakValues<Tree>();
  private readonly projects = new WeakValues<Snapshot["projects"]>();
  private readonly texts = new WeakValues<SourceText>();
  private readonly hashes = new WeakMap<SourceText, { readonly tenant: string; readonly hash: string }>();

  constructor(
    private readonly objects: ObjectStore,
    private readonly codec: Pick<Codec, "encode">,
  ) {}

  /** Costs only what differs from `near`, an earlier tree of the same tenant. */
  async draft(tenant: string, snapshot: Snapshot, near?: Tree): Promise<Draft> {
    const encoded = new Map<string, Encoded>();
    if (snapshot === near?.snapshot) return { tenant, tree: near, encoded };
    const pageCount = pageCountFor(snapshot.documents.size);
    const base = near?.pages.length === pageCount ? near : undefined;
    const { written, removed } = documentDifference((base?.snapshot ?? EMPTY_SNAPSHOT).documents, snapshot.documents);
    const sources = written.map(([path]) => snapshot.documents.get(path)!);
    const hashes = await this.hashesOf(tenant, sources, encoded);
    const entries = written.map(([path, text], index): Entry => [path, hashes[index], text.length]);
    const shared = entries.map(([path, hash], index) => [path, this.shared(tenant, hash, sources[index])] as const);
    const pages = await updatedPages(tenant, base?.pages ?? new Array<undefined>(pageCount).fill(undefined), entries, removed);
    const projectsHash = snapshot.projects === near?.snapshot.projects ? near.projectsHash : encode(tenant, snapshot.projects).hash;
    const { hash } = encode(tenant, rootOf({ projectsHash, pages }));
    const equal = this.trees.get(hash);
    // The projects keep their identity, and with it what has been resolved for them.
    const { documents } = equal?.snapshot ?? withTexts(snapshot, shared);
    const tree = { hash, projectsHash, pages: equal?.pages ?? pages, snapshot: { ...snapshot, documents } };
    return { tenant, tree: this.remember(tree), encoded };
  }

  /** `commit` must write its `inserts` and a reference to each tree in one transaction. */
  save(drafts: readonly Draft[], commit: (inserts: Statement[]) => Promise<boolean>): Promise<boolean> {
    if (drafts.length === 0) return commit([]);
    const lacking = async () => {
      const objects = (await Promise.all(drafts.map((draft) => this.lackingOf(draft)))).flat();
      return [...new Map(objects.map((object) => [object.hash, object])).values()];
    };
    return this.objects.save(drafts[0].tenant, lacking, commit);
  }

  /** Reads only the texts that are not in memory. Undefined when the tree has been collected. */
  async load(tenant: string, hash: string): Promise<Tree | undefined> {
    const known = this.trees.get(hash);
    if (known) return known;
    const root = await this.readOne<Root>(hash);
    if (!root) return undefined;
    const projects = this.projects.get(root.projects) ?? (await this.readOne<Snapshot["projects"]>(root.projects));
    const entriesByPage = await this.objects.read<Entry[]>(root.pages.map((page) => [page, PAGE_CHARS]));
    if (!projects || !entriesByPage) return undefined;
    const pages = root.pages.map((page) => ({ hash: page, entries: entriesByPage.get(page)! }));
    const documents = await this.loadTexts(
      tenant,
      pages.flatMap(({ entries }) => entries),
    );
    if (!documents) return undefined;
    const size = [...documents.values()].reduce((sum, { text }) => sum + text.length, 0);
    return this.trees.get(hash) ?? this.remember({ hash, projectsHash: root.projects, pages, snapshot: { projects, documents, size } });
  }

  private async loadTexts(tenant: string, entries: Entry[]): Promise<Map<string, SourceText> | undefined> {
    const known = new Map(entries.map(([, hash]) => [hash, this.texts.get(hash)]));
    const read = await this.objects.read<string>(entries.filter(([, hash]) => !known.get(hash)).map(([, hash, length]) => [hash, length]));
    if (!read) return undefined;
    const sourceOf = (hash: string) => known.get(hash) ?? this.shared(tenant, hash, new SourceText(read.get(hash)!));
    return new Map(entries.sort(byPath).map(([path, hash]) => [path, sourceOf(hash)]));
  }

  private async readOne<Value>(hash: string): Promise<Value | undefined> {
    return (await this.objects.read<Value>([[hash, 0]]))?.get(hash);
  }

  private async hashesOf(tenant: string, sources: readonly SourceText[], encoded: Draft["encoded"]): Promise<string[]> {
    const unknown = [...new Set(sources)].filter((source) => this.hashes.get(source)?.tenant !== tenant);
    const results = await this.codec.encode(
      tenant,
      unknown.map(({ text }) => text),
    );
    results.forEach((result, index) => {
      encoded.set(result.hash, result);
      this.hashes.set(unknown[index], { tenant, hash: result.hash });
    });
    return sources.map((source) => this.hashes.get(source)!.hash);
  }

  /** The one text in memory with this hash. */
  private shared(tenant: string, hash: string, source: SourceText): SourceText {
    const known = this.texts.get(hash);
    if (known) return known;
    this.texts.set(hash, source);
    this.hashes.set(source, { tenant, hash });
    return source;
  }

  private remember(tree: Tree): Tree {
    this.trees.set(tree.hash, tree);
    this.projects.set(tree.projectsHash, tree.snapshot.projects);
    return tree;
  }

  /** Looks from the root down, since an object is there only with all below it. Children come first in the answer. */
  private async lackingOf({ tenant, tree, encoded }: Draft): Promise<NewObject[]> {
    if ((await this.objects.missing([tree.hash])).size === 0) return [];
    const root = rootOf(tree);
    const parts = [root.projects, ...root.pages];
    const missing = await this.objects.missing(parts);
    const pages = tree.pages.filter(({ hash }) => missing.has(hash));
    const pathsByHash = new Map(pages.flatMap(({ entries }) => entries.map(([path, hash]) => [hash, path])));
    const texts = [...(await this.objects.missing(pathsByHash.keys()))];
    const unencoded = texts.filter((hash) => !encoded.has(hash)).map((hash) => tree.snapshot.documents.get(pathsByHash.get(hash)!)!.text);
    for (const text of await this.codec.encode(tenant, unencoded)) encoded.set(text.hash, text);
    const objects: NewObject[] = texts.map((hash) => encoded.get(hash)!);
    for (const [index, { entries }] of pages.entries()) {
      if (index % PAGES_PER_TURN === PAGES_PER_TURN - 1) await nextTurn();
      objects.push({ ...encode(tenant, entries), children: entries.map(([, hash]) => hash) });
    }
    if (missing.has(root.projects)) objects.push(encode(tenant, tree.snapshot.projects));
    return [...objects, { ...encode(tenant, root), children: parts }];
  }
}

const rootOf = ({ projectsHash, pages }: Pick<Tree, "projectsHash" | "pages">): Root => ({
  projects: projectsHash,
  pages: pages.map(({ hash }) => hash),
});

const byPath = ([left]: Entry, [right]: Entry): number => (left < right ? -1 : 1);

/** A power of two, so that it seldom changes. */
function pageCountFor(documents: number): number {
  return 2 ** Math.ceil(Math.log2(Math.max(1, documents / DOCUMENTS_PER_PAGE)));
}

/** By a hash of the path, so that a new document moves no other. */
function pageIndexOf(path: string, pageCount: number): number {
  let hash = 0;
  for (let index = 0; index < path.length; index++) hash = Math.imul(hash ^ path.charCodeAt(index), 0x01000193);
  return (hash >>> 12) % pageCount;
}

async function updatedPages(tenant: string, before: readonly (Page | undefined)[], written: Entry[], removed: string[]): Promise<Page[]> {
  const touched = new Map<number, Map<string, Entry>>();
  const pageOf = (path: string) => {
    const index = pageIndexOf(path, before.length);
    if (!touched.has(index)) touched.set(index, new Map(before[index]?.entries.map((entry) => [entry[0], entry])));
    return touched.get(index)!;
  };
  for (const path of removed) pageOf(path).delete(path);
  for (const entry of written) pageOf(entry[0]).set(entry[0], entry);
  const pages: Page[] = [];
  let built = 0;
  for (const [index, page] of before.entries()) {
    if (page && !touched.has(index)) {
      pages.push(page);
      continue;
    }
    if (++built % PAGES_PER_TURN === 0) await nextTurn();
    const entries = [...(touched.get(index)?.values() ?? [])].sort(byPath);
    pages.push({ hash: encode(tenant, entries).hash, entries });
  }
  return pages;
}
