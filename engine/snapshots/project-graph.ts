/** The references between the projects of a workspace. */

import { Refusal } from "../refusal";
import type { ProjectState } from "./snapshot";

/** Refuses a reference to a project that is not there, and projects that refer to each other in a circle. */
export function checkProjectGraph(projects: readonly ProjectState[]): void {
  const byName = new Map(projects.map((project) => [project.name, project]));
  const done = new Set<ProjectState>();
  const trail: string[] = [];

  const visit = (project: ProjectState): void => {
    if (done.has(project)) return;
    if (trail.includes(project.name)) {
      const circle = [...trail.slice(trail.indexOf(project.name)), project.name].join(" -> ");
      throw new Refusal("project-cycle", `Projects refer to each other in a circle: ${circle}. Remove one of these references.`);
    }
    trail.push(project.name);
    for (const reference of project.references) {
      if (!("project" in reference)) continue;
      const target = byName.get(reference.project);
      if (!target) throw new Refusal("invalid-project", `'${project.name}' refers to '${reference.project}', which is no project here.`);
      visit(target);
    }
    trail.pop();
    done.add(project);
  };
  projects.forEach(visit);
}
