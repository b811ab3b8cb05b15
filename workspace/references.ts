/** Finds the assemblies behind a project's references, and says which could not be had. */

import type { Assemblies } from "./assemblies";
import type { FileReference, ResolvedProject } from "./pool/protocol";
import type { ProjectState } from "./snapshot";

export const BUILT_IN_FRAMEWORK = "net10.0";

export class ReferenceResolver {
  /** A list of projects belongs to one tenant, and keeps its identity while only texts change. */
  private readonly resolved = new WeakMap<readonly ProjectState[], readonly ResolvedProject[]>();

  constructor(private readonly assemblies: Assemblies) {}

  async resolve(tenant: string, projects: readonly ProjectState[]): Promise<readonly ResolvedProject[]> {
    let resolved = this.resolved.get(projects);
    if (!resolved) {
      resolved = await Promise.all(projects.map((project) => this.resolveProject(tenant, project)));
      this.resolved.set(projects, resolved);
    }
    return resolved;
  }

  private async resolveProject(tenant: string, project: ProjectState): Promise<ResolvedProject> {
    const assemblies: FileReference[] = [];
    const gaps: string[] = [];
    for (const reference of project.references) {
      if ("package" in reference) {
        gaps.push(`Package ${reference.package} ${reference.version} is not loaded: upload its DLLs and refer to those.`);
      } else if ("assembly" in reference) {
        const file = await this.assemblies.file(tenant, reference.assembly);
        if (file) assemblies.push({ file, aliases: reference.aliases });
        else gaps.push(`Assembly ${reference.assembly} has been deleted.`);
      }
    }
    const { framework = BUILT_IN_FRAMEWORK } = project.options;
    if (framework !== BUILT_IN_FRAMEWORK) gaps.push(`Framework ${framework} is not loaded; ${BUILT_IN_FRAMEWORK} stands in for it.`);
    return { ...project, assemblies, gaps };
  }
}
