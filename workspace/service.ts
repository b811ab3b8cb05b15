/** Everything behind the transports: the store, the workspaces and the workers, put together. */

import { join } from "node:path";
import { ApiKeys } from "./api-keys";
import { Assemblies, type AssemblyRow } from "./assemblies";
import { applyChanges, type Change } from "../engine/changes";
import { Imports } from "./import/imports";
import { Environments } from "./environments";
import type { Limits } from "../engine/limits";
import { Dependencies } from "./nuget/dependencies";
import { type PackageSettings, PackageStore } from "./nuget/package-store";
import type { Pool } from "./pool/pool";
import { INSPECT_ASSEMBLY } from "../engine/protocol";
import { ReferenceResolver } from "./references";
import { SdkBridge } from "./sdk/bridge";
import { EMPTY_SNAPSHOT, type Snapshot } from "../engine/snapshot";
import type { Database } from "./store/database";
import { type WorkspaceName, type WorkspaceSettings, Workspaces } from "./workspaces";

const DAY_MS = 86_400_000;

export interface ServiceSettings extends WorkspaceSettings {
  readonly packages: PackageSettings;
  /** The folder of the built files. */
  readonly distFolder: string;
  /** `none`, `analyzers` or `all`. */
  readonly allowCode: string;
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
}

export interface QueryRequest {
  readonly version?: number;
  readonly overlay?: readonly Change[];
}

export class Service {
  readonly limits: Limits;
  readonly keys: ApiKeys;
  readonly assemblies: Assemblies;
  readonly workspaces: Workspaces;
  readonly imports: Imports;
  readonly sdk: SdkBridge;
  readonly dependencies: Dependencies;
  readonly environments: Environments;
  private readonly references: ReferenceResolver;

  constructor(
    readonly database: Database,
    readonly pool: Pool,
    private readonly settings: ServiceSettings,
  ) {
    this.limits = settings.limits;
    this.keys = new ApiKeys(database, settings.apiKeys);
    this.assemblies = new Assemblies(database, settings.limits);
    this.workspaces = new Workspaces(database, this.assemblies, settings);
    this.imports = new Imports(this, join(settings.distFolder, "importer.cjs"), settings.packages);
    this.sdk = new SdkBridge(this, settings);
    this.dependencies = new Dependencies(new PackageStore(settings.packages));
    this.references = new ReferenceResolver(this.assemblies, this.dependencies);
    this.environments = new Environments(this.workspaces, settings.limits);
  }

  /** Runs a query on a stored workspace, and answers with JSON. */
  async query(name: WorkspaceName, query: string, { version, overlay, ...request }: QueryRequest, signal?: AbortSignal): Promise<string> {
    return this.ask(name.tenant, await this.subjectOf(name, { version, overlay }), query, request, signal);
  }

  async subjectOf(name: WorkspaceName, { version, overlay }: QueryRequest): Promise<Subject> {
    const stored = await this.workspaces.read(name, version);
    if (!overlay) return stored;
    const snapshot = applyChanges(stored.snapshot, overlay, this.limits);
    if (snapshot.projects !== stored.snapshot.projects) await this.assemblies.demandAll(name.tenant, snapshot.projects);
    return { ...stored, snapshot };
  }

  /** Runs a query on any snapshot, and answers with JSON. The request must fit the query's schema. */
  async ask(tenant: string, { uid, version, snapshot }: Subject, query: string, request: object, signal?: AbortSignal): Promise<string> {
    const projects = await this.references.resolve(tenant, snapshot);
    await this.dependencies.documentation.prepareFor(query, projects);
    return this.pool.run({ tenant, workspace: uid, snapshot, projects, version, query, request }, signal);
  }

  /** A worker reads the bytes first, under the same deadline as a query. */
  async addAssembly(tenant: string, bytes: Uint8Array, documentation?: string): Promise<AssemblyRow> {
    const inspected = await this.ask(tenant, { version: 0, snapshot: EMPTY_SNAPSHOT }, INSPECT_ASSEMBLY, { bytes });
    return this.assemblies.add(tenant, (JSON.parse(inspected) as { name: string }).name, bytes, documentation);
  }

  async removeWorkspace(name: WorkspaceName): Promise<void> {
    this.pool.forget(await this.workspaces.remove(name));
  }

  /** To be called now and then: frees the memory of idle workspaces, and deletes the expired ones. */
  async sweep(): Promise<void> {
    this.pool.releaseIdle();
    this.workspaces.releaseIdle();
    if (this.settings.expireDays > 0) await this.workspaces.expire(Date.now() - this.settings.expireDays * DAY_MS);
  }

  async close(): Promise<void> {
    await this.pool.close();
    await this.database.close();
  }
}
