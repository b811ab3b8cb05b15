/** Everything behind the transports: the store, the workspaces and the workers, put together. */

import { join } from "node:path";
import { ApiKeys } from "./api-keys";
import { Assemblies, type AssemblyRow } from "./assemblies";
import type { Change } from "../engine/snapshots/changes";
import { Checkouts } from "./checkout/checkouts";
import { changesOfPlan } from "./checkout/project-reference";
import { Codec } from "./codec/codec";
import { storedHead } from "./head";
import { Imports } from "./import/imports";
import { Environments } from "./environments";
import type { Limits } from "../engine/limits";
import { Dependencies } from "./nuget/dependencies";
import { type PackageSettings, PackageStore } from "./nuget/package-store";
import { versionView, type Job } from "../engine/held-workspaces";
import { isWorthPreparing, type Pool } from "./pool/pool";
import type { TextComparer } from "../engine/text-comparisons";
import { COMPARE_TEXTS, INSPECT_ASSEMBLY } from "../engine/protocol";
import { QueriedTexts } from "./queried-texts";
import { ReferenceResolver } from "./references";
import { BackgroundGenerators } from "./sdk/background-generators";
import { SdkBridge, type SdkSettings } from "./sdk/bridge";
import { EMPTY_SNAPSHOT, type Snapshot } from "../engine/snapshots/snapshot";
import type { Database } from "./store/database";
import { ENVIRONMENT_PREFIX } from "./store/history";
import { type NewVersion, type WorkspaceName, type WorkspaceSettings, Workspaces } from "./workspaces";

const DAY_MS = 86_400_000;

/** For a task that is about no workspace. */
const NO_SUBJECT: Subject = { version: 0, snapshot: EMPTY_SNAPSHOT };

export interface ServiceSettings extends WorkspaceSettings, SdkSettings {
  readonly packages: PackageSettings;
  /** The folder of the built files. */
  readonly distFolder: string;
  readonly apiKeys: readonly { readonly tenant: string; readonly secret: string }[];
  /** Workspaces that nobody has used for so many days are deleted. With 0 they stay. */
  readonly expireDays: number;
}

/** What a query runs on: a stored version, or any snapshot that was made from one or from nothing. */
export interface Subject {
  /** The stored workspace, if there is one. What a worker computed for any of its snapshots is reused for the next. */
  readonly uid?: string;
  readonly version: number;
  readonly snapshot: Snapshot;
  /** For any snapshot but the newest version's. What is computed under one key disturbs nothing else. */
  readonly view?: { readonly key: string; readonly newest: Subject };
  /** Names the connection whose current text this is. Its completion is dropped if the next one comes before it has started. */
  readonly typist?: string;
}

export interface QueryRequest {
  readonly version?: number;
  readonly overlay?: readonly Change[];
}

export class Service {
  readonly limits: Limits;
  readonly codec: Codec;
  readonly keys: ApiKeys;
  readonly assemblies: Assemblies;
  readonly checkouts: Checkouts;
  readonly workspaces: Workspaces;
  readonly imports: Imports;
  readonly sdk: SdkBridge;
  readonly generators: BackgroundGenerators;
  readonly packages: PackageStore;
  readonly dependencies: Dependencies;
  readonly environments: Environments;
  readonly queriedTexts: QueriedTexts;
  readonly changesOfPlan = changesOfPlan;
  private readonly references: ReferenceResolver;

  constructor(
    readonly database: Database,
    readonly pool: Pool,
    private readonly settings: ServiceSettings,
  ) {
    this.limits = settings.limits;
    this.codec = new Codec(join(settings.distFolder, "codec.cjs"), settings.limits);
    this.keys = new ApiKeys(database, settings.apiKeys);
    this.assemblies = new Assemblies(database, settings.limits);
    this.checkouts = new Checkouts((tenant, tree, options) => this.imports.run(tenant, tree, options), settings.limits);
    this.workspaces = new Workspaces(database, this.assemblies, this.checkouts, this.codec, settings);
    this.imports = new Imports(this, join(settings.distFolder, "importer.cjs"), settings.packages);
    this.sdk = new SdkBridge(this, settings);
    this.packages = new PackageStore(settings.packages);
    this.dependencies = new Dependencies(this.packages);
    this.references = new ReferenceResolver(this.assemblies, this.dependencies);
    this.generators = new BackgroundGenerators(this, settings.allowCode !== "none", this.references);
    this.queriedTexts = new QueriedTexts(settings.limits);
    this.environments = new Environments(this);
    this.workspaces.onWriting = (id, version) => this.prepare(id, version);
  }

  /** A question mostly follows a change, so a free worker starts on the version while that is written. Nothing is downloaded for it. */
  private prepare(id: string, { tenant, uid, version, snapshot }: NewVersion): void {
    if (id.startsWith(ENVIRONMENT_PREFIX) || !isWorthPreparing(version, snapshot)) return;
    // Queries that have come for the version before go first.
    setImmediate(() => {
      this.references.resolveIfAtHand(tenant, snapshot)?.then(
        (projects) => this.pool.prepare({ tenant, workspace: uid, version, snapshot, projects }),
        // The question will be told.
        () => {},
      );
    });
  }

  /** Runs a query on a stored workspace, and answers with JSON. `asker` names a connection, whose overlays are then one view. */
  async query(name: WorkspaceName, query: string, request: QueryRequest, signal?: AbortSignal, asker?: string): Promise<string> {
    const { version, overlay, ...own } = request;
    const subject = await this.subjectOf(name, { version, overlay }, asker);
    this.generators.notice(storedHead(this.workspaces, { ...name, uid: subject.uid }), subject);
    return this.ask(name.tenant, subject, query, own, signal);
  }

  async subjectOf(name: WorkspaceName, { version, overlay }: QueryRequest, asker?: string): Promise<Subject> {
    const newest = await this.workspaces.read(name);
    const stored =
      version === undefined || version === newest.version ? newest : await this.workspaces.read({ ...name, uid: newest.uid }, version);
    if (!overlay?.length && version === undefined) return { ...newest, typist: asker };
    if (!overlay?.length)
      return stored === newest ? newest : { ...stored, view: { key: versionView(stored.version, newest.version), newest } };
    const { snapshot } = await this.checkouts.apply(name.tenant, stored.snapshot, { changes: overlay, isOverlay: true });
    if (snapshot.projects !== stored.snapshot.projects) await this.assemblies.demandAll(name.tenant, snapshot.projects);
    // Over REST nothing tells one asker from another, but each mostly edits a document of their own.
    const key = asker ?? `overlay:${"path" in overlay[0] ? overlay[0].path : ""}`;
    return { ...stored, snapshot, view: { key, newest } };
  }

  /** Runs a query on any snapshot, and answers with JSON. The request must fit the query's schema. */
  ask(tenant: string, subject: Subject, query: string, request: object, signal?: AbortSignal): Promise<string> {
    return this.queriedTexts.during(tenant, subject.uid, subject.snapshot, async () =>
      this.pool.run(await this.jobOf(tenant, subject, query, request), signal),
    );
  }

  private async jobOf(tenant: string, subject: Subject, query: string, request: object): Promise<Job> {
    const stateOf = async ({ version, snapshot }: Subject) => ({
      version,
      snapshot,
      projects: await this.references.resolve(tenant, snapshot),
    });
    const view = subject.view && { key: subject.view.key, newest: await stateOf(subject.view.newest) };
    const state = await stateOf(subject);
    await this.dependencies.documentation.prepareFor(query, state.projects);
    const isTyped = query === "completions" && subject.typist !== undefined;
    const typist = isTyped ? `${subject.typist} ${(request as { path: string }).path}` : undefined;
    return { tenant, workspace: subject.uid, ...state, view, typist, query, request };
  }

  /** Each comparison is a job for a worker, like a query. */
  comparerFor(tenant: string, signal?: AbortSignal): TextComparer {
    return async (name, ...args) => {
      const answer = await this.ask(tenant, NO_SUBJECT, COMPARE_TEXTS, { name, args }, signal);
      return (JSON.parse(answer) as { result: never }).result;
    };
  }

  /** A worker reads the bytes first, under the same deadline as a query. */
  async addAssembly(tenant: string, bytes: Uint8Array, documentation?: string): Promise<AssemblyRow> {
    const inspected = await this.ask(tenant, NO_SUBJECT, INSPECT_ASSEMBLY, { bytes });
    return this.assemblies.add(tenant, (JSON.parse(inspected) as { name: string }).name, bytes, documentation);
  }

  async removeWorkspace(name: WorkspaceName): Promise<void> {
    this.pool.forget(await this.workspaces.remove(name));
  }

  /** To be called now and then: frees the memory of idle workspaces, and deletes the expired ones. */
  async sweep(): Promise<void> {
    this.pool.releaseIdle();
    if (this.settings.expireDays > 0) await this.workspaces.expire(Date.now() - this.settings.expireDays * DAY_MS);
    await Promise.all([this.sdk.releaseIdle(), this.workspaces.tidy()]);
  }

  async close(): Promise<void> {
    await this.generators.close();
    this.codec.close();
    await Promise.all([this.pool.close(), this.sdk.close()]);
    await this.database.close();
  }
}
