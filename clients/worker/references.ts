/** The DLLs that the page has given, and what each project can have of its references without a feed or an SDK. */

import type { AssemblyFile, FileReference, ResolvedProject } from "../../engine/protocol";
import { Refusal } from "../../engine/refusal";
import { ASP_NET_CORE, BUILT_IN_FRAMEWORK, CLASS_LIBRARY, type ProjectState } from "../../engine/snapshots/snapshot";
import type { Compiler } from "./compiler";

const WEB: AssemblyFile = { key: ASP_NET_CORE, catalogue: ASP_NET_CORE, bytes: new Uint8Array(), documentation: undefined };

export class References {
  readonly files = new Map<string, AssemblyFile & { readonly name: string }>();
  private readonly resolved = new WeakMap<readonly ProjectState[], Promise<readonly ResolvedProject[]>>();
  private hasWeb: Promise<boolean> | undefined;

  constructor(private readonly compiler: Compiler) {}

  /** The id is the one that the service would give. A page that is not secure has no hashes, and there any id will do. */
  async add(name: string, bytes: Uint8Array, xml: string | undefined): Promise<{ id: string; name: string; size: number }> {
    const documentation = xml === undefined ? undefined : new TextEncoder().encode(xml);
    const content = await new Blob([bytes as BlobPart, xml ?? ""]).arrayBuffer();
    const hash = isSecureContext
      ? new Uint8Array(await crypto.subtle.digest("SHA-256", content))
      : crypto.getRandomValues(new Uint8Array(32));
    const id = Array.from(hash, (byte) => byte.toString(16).padStart(2, "0")).join("");
    this.files.set(id, { key: id, name, bytes, documentation });
    return { id, name, size: bytes.length + (xml?.length ?? 0) };
  }

  demandAll(projects: readonly ProjectState[]): void {
    for (const reference of projects.flatMap(({ references }) => references)) {
      if ("assembly" in reference && !this.files.has(reference.assembly))
        throw new Refusal("assembly-not-found", `There is no assembly '${reference.assembly}'. Give it to the client's uploadAssembly.`);
    }
  }

  resolve(projects: readonly ProjectState[]): Promise<readonly ResolvedProject[]> {
    if (!this.resolved.has(projects)) this.resolved.set(projects, Promise.all(projects.map((project) => this.resolveProject(project))));
    return this.resolved.get(projects)!;
  }

  private async resolveProject(project: ProjectState): Promise<ResolvedProject> {
    const { framework = BUILT_IN_FRAMEWORK, frameworkReferences = [], missing = [] } = project.options;
    const assemblies: FileReference[] = [];
    const absentPackages = project.references.flatMap((reference) => ("package" in reference ? reference.package : []));
    const gaps = [...missing, ...absentPackages.map((id) => `Package ${id} is not loaded: a browser has no feed. Upload its DLLs.`)];
    for (const reference of project.references.filter((each) => "assembly" in each)) {
      const file = this.files.get(reference.assembly);
      if (file) assemblies.push({ file, aliases: reference.aliases });
      else gaps.push(`Assembly ${reference.assembly} has been deleted.`);
    }
    for (const name of frameworkReferences.filter((each) => each !== CLASS_LIBRARY)) {
      if (name === ASP_NET_CORE && (await (this.hasWeb ??= this.loadWeb()))) assemblies.push({ file: WEB });
      else
        gaps.push(
          name === ASP_NET_CORE
            ? `${name} is not loaded: ${name}.bin is not beside the worker's script.`
            : `${name} is not in the browser.`,
        );
    }
    const standIn =
      framework.split("-")[0] === BUILT_IN_FRAMEWORK
        ? undefined
        : `The class library of ${BUILT_IN_FRAMEWORK} stands in for that of ${framework}.`;
    return { ...project, assemblies, absentPackages, standIn, lacksNames: gaps.length > 0, gaps: standIn ? [...gaps, standIn] : gaps };
  }

  /** It is larger than all the rest, and few pages need it. Some servers answer for a file that they lack with their front page. */
  private async loadWeb(): Promise<boolean> {
    try {
      const response = await fetch(`${ASP_NET_CORE}.bin`);
      if (!response.ok || response.headers.get("content-type")?.includes("html")) return false;
      this.compiler.addCatalogue(ASP_NET_CORE, new Uint8Array(await response.arrayBuffer()));
      return true;
    } catch {
      return false;
    }
  }
}
