/** The main thread's record of what one worker keeps warm, from which it tells how each job differs. */

import type { Command, Difference, ResolvedProject, Task, View } from "./protocol";
import { documentDifference, EMPTY_SNAPSHOT, type Snapshot } from "./snapshots/snapshot";
import { TextTally } from "./snapshots/text-tally";
import type { CacheCounts } from "./cache-counts";

/** Trees, symbols and bound bodies take about thirty bytes for each character of source. */
export const BYTES_PER_CHAR = 30;
const BYTES_PER_WORKSPACE = 32 * 1024;

/** Of one workspace. The view that was used longest ago goes first. */
const MAX_VIEWS = 16;

/** A query that is further behind the newest version than this is about that very version. */
const FOLLOWING_VERSIONS = 4;

/** Likeness is judged on so many documents, and among so many of the tenant's workspaces. */
const SAMPLED_DOCUMENTS = 16;
const COMPARED_WORKSPACES = 64;

/** Below this share of equal documents, two workspaces have nothing to gain from each other. */
const LEAST_LIKENESS = 0.3;

export interface State {
  readonly version: number;
  readonly snapshot: Snapshot;
  readonly projects: readonly ResolvedProject[];
}

/** Its own state is the one that the query is about. */
export interface JobSubject extends State {
  readonly tenant: string;
  /** The uid under which the worker keeps what it computed. Undefined for a snippet. */
  readonly workspace: string | undefined;
  /** Where the job is not about the newest version. */
  readonly view?: { readonly key: string; readonly newest: State };
}

/** The newest version of a stored workspace. */
export interface StoredState extends State {
  readonly tenant: string;
  readonly workspace: string;
}

export interface Job extends JobSubject {
  /** Names a user at a keyboard and what is asked. If the job still waits when theirs for another text comes, it is dropped. */
  readonly typist?: string;
  readonly query: string;
  readonly request: object;
}

interface Held {
  readonly uid: string;
  readonly tenant: string;
  newest: State;
  readonly views: Map<string, State>;
  usedAt: number;
}

export class HeldWorkspaces {
  /** Both in the order of their last use. */
  private readonly byUid = new Map<string, Held>();
  private readonly byTenant = new Map<string, Set<Held>>();
  private readonly tally = new TextTally();

  constructor(
    private readonly send: (command: Command) => void,
    private readonly counts: CacheCounts,
  ) {}

  get size(): number {
    return this.byUid.size;
  }

  /** An estimate, in which a text counts once. */
  get bytes(): number {
    return BYTES_PER_WORKSPACE * this.size + BYTES_PER_CHAR * this.tally.chars;
  }

  has(uid: string): boolean {
    return this.byUid.has(uid);
  }

  hasTenant(tenant: string): boolean {
    return this.byTenant.has(tenant);
  }

  /** 0 for one that the worker does not have. */
  versionOf(uid: string): number {
    return this.byUid.get(uid)?.newest.version ?? 0;
  }

  /** The tenant's workspace that has most in common with the job's, and how much that is, up to 1. */
  likeOf(job: JobSubject): { uid: string; likeness: number } | undefined {
    const candidates = this.byTenant.get(job.tenant);
    if (!candidates || job.workspace === undefined) return undefined;
    const { snapshot } = job.view?.newest ?? job;
    const sample = sampleOf(snapshot);
    let best: { uid: string; likeness: number } | undefined;
    for (const { uid, newest } of [...candidates].slice(-COMPARED_WORKSPACES)) {
      const { documents } = newest.snapshot;
      const likeness = sample.filter((path) => documents.get(path)?.text === snapshot.documents.get(path)!.text).length / sample.length;
      // A fork's origin is more like it than the other forks, whose few changes the sample misses.
      if (likeness === 1 && newest.snapshot.size === snapshot.size) return { uid, likeness };
      if (likeness >= (best?.likeness ?? LEAST_LIKENESS)) best = { uid, likeness };
    }
    return best;
  }

  /** Says how the job differs from what the worker has, and notes that the worker will have it. */
  describe(job: JobSubject): Pick<Task, "like" | "view" | keyof Difference> {
    const { workspace: uid, tenant } = job;
    if (uid === undefined) return difference(undefined, job);
    const known = this.byUid.get(uid);
    const like = known ? undefined : this.likeOf(job)?.uid;
    this.counts.noteLookup(known !== undefined || like !== undefined);
    const before = (like === undefined ? known : this.byUid.get(like))?.newest;
    const { version, snapshot, projects } = job.view?.newest ?? job;
    // A job that has waited may find that a later one has brought a newer version.
    const isOvertaken = known !== undefined && known.newest.version > version;
    const newest = isOvertaken ? known.newest : { version, snapshot, projects };
    const held = known ?? { uid, tenant, newest, views: new Map<string, State>(), usedAt: 0 };
    this.tally.add(newest.snapshot);
    if (known) this.tally.remove(known.newest.snapshot);
    held.newest = newest;
    this.touch(held);
    const key = job.view?.key ?? (isOvertaken ? versionView(job.version, newest.version) : undefined);
    return { like, ...difference(before, newest), view: key === undefined ? undefined : this.describeView(held, key, job) };
  }

  forget(uid: string): void {
    const held = this.byUid.get(uid);
    if (!held) return;
    const ofTenant = this.byTenant.get(held.tenant)!;
    this.byUid.delete(uid);
    ofTenant.delete(held);
    if (ofTenant.size === 0) this.byTenant.delete(held.tenant);
    for (const { snapshot } of [held.newest, ...held.views.values()]) this.tally.remove(snapshot);
    this.send({ type: "forget", workspace: uid });
  }

  private forgetView(uid: string, key: string): void {
    const views = this.byUid.get(uid)?.views;
    const view = views?.get(key);
    if (!view) return;
    views!.delete(key);
    this.tally.remove(view.snapshot);
    this.send({ type: "forget", workspace: uid, view: key });
  }

  /** The workspace that was used last stays. */
  forgetOldestWhile(isTooMuch: () => boolean): void {
    for (const uid of this.byUid.keys()) {
      if (this.size === 1 || !isTooMuch()) return;
      this.forget(uid);
      this.counts.evictions++;
    }
  }

  forgetViews(which: (key: string) => boolean): void {
    for (const { uid, views } of this.byUid.values()) for (const key of views.keys()) if (which(key)) this.forgetView(uid, key);
  }

  forgetUnusedSince(time: number): void {
    for (const { uid, usedAt } of this.byUid.values()) if (usedAt <= time) this.forget(uid);
  }

  private describeView({ uid, newest, views }: Held, key: string, { version, snapshot, projects }: JobSubject): View {
    const before = views.get(key);
    this.tally.add(snapshot);
    if (before) this.tally.remove(before.snapshot);
    views.delete(key);
    views.set(key, { version, snapshot, projects });
    if (views.size > MAX_VIEWS) this.forgetView(uid, views.keys().next().value!);
    const own = projects === before?.projects ? "unchanged" : projects;
    return {
      key,
      ...documentDifference(newest.snapshot.documents, snapshot.documents),
      projects: projects === newest.projects ? "newest" : own,
    };
  }

  private touch(held: Held): void {
    const ofTenant = this.byTenant.get(held.tenant) ?? new Set<Held>();
    held.usedAt = performance.now();
    ofTenant.delete(held);
    this.byTenant.set(held.tenant, ofTenant.add(held));
    this.byUid.delete(held.uid);
    this.byUid.set(held.uid, held);
  }
}

/** The key of the view for an earlier version. An editor that stays one key behind keeps one view, which follows it by edits. */
export function versionView(version: number, newest: number): string {
  return newest - version <= FOLLOWING_VERSIONS ? `behind:${newest - version}` : `version:${version}`;
}

function difference(from: State | undefined, to: State): Difference {
  const documents = documentDifference((from?.snapshot ?? EMPTY_SNAPSHOT).documents, to.snapshot.documents);
  return { projects: from?.projects === to.projects ? undefined : to.projects, ...documents };
}

/** Paths from all over the workspace. */
function sampleOf({ documents }: Snapshot): string[] {
  const paths = [...documents.keys()];
  const count = Math.min(paths.length, SAMPLED_DOCUMENTS);
  return Array.from({ length: count }, (_, index) => paths[Math.floor((index * paths.length) / count)]);
}
