/** Makes one set of projects from the imports of several folders. */

import { posix } from "node:path";
import type { Project } from "../../engine/snapshots/changes";
import type { Imported, ImportProblem } from "../../workspace/import/report";

export interface Joined {
  readonly projects: readonly Project[];
  /** The paths of the project files that are loaded. */
  readonly projectFiles: ReadonlySet<string>;
  /** Each with the file that an editor shows it on, if there is one. */
  readonly problems: readonly ImportProblem[];
}

/** A project that several imports reach stands once, and two of one name are told apart. */
export function joinImports(imports: readonly Imported[]): Joined {
  const names = new Map<string, string>();
  const projects = new Map<string, Project>();
  const problems: ImportProblem[] = [];
  for (const { projects: own, report } of imports) {
    const renamed = new Map<string, string>();
    report.projects.forEach(({ name, path, framework }, index) => {
      const key = `${framework} ${path ?? own[index].documents[0]?.path}`;
      if (!names.has(key)) names.set(key, freeName(name, new Set(names.values())));
      renamed.set(name, names.get(key)!);
    });
    for (const project of own) {
      if (!projects.has(renamed.get(project.name)!))
        projects.set(
          renamed.get(project.name)!,
          withNames(project, (name) => renamed.get(name)!),
        );
    }
    problems.push(...report.problems.map((problem) => placed(problem, { projects: own, report })));
  }
  const projectFiles = new Set(imports.flatMap(({ report }) => report.projects.flatMap(({ path }) => path ?? [])));
  // One import may have passed over a project that another has loaded.
  const stillHolds = ({ path, project, isFatal }: ImportProblem) => isFatal || project !== undefined || !projectFiles.has(path ?? "");
  return { projects: [...projects.values()], projectFiles, problems: problems.filter(stillHolds) };
}

export function freeName(name: string, taken: ReadonlySet<string>): string {
  let free = name;
  for (let count = 2; taken.has(free); count++) free = `${name} (${count})`;
  return free;
}

function withNames({ name, documents, references, options = {} }: Project, nameOf: (name: string) => string): Project {
  const analyzerProjects = options.build?.analyzerProjects?.map(nameOf);
  return {
    name: nameOf(name),
    documents,
    references: references?.map((each) => ("project" in each ? { ...each, project: nameOf(each.project) } : each)),
    options: { ...options, build: { ...options.build, analyzerProjects } },
  };
}

/** What is about no file of the user's stands on the project file, or on the first source of a project that has none. */
function placed(problem: ImportProblem, { projects, report }: Imported): ImportProblem {
  const { path, project, message } = problem;
  if (path !== undefined && !path.startsWith(".packages/")) return problem;
  const home =
    report.projects.find(({ name }) => name === project)?.path ?? projects.find(({ name }) => name === project)?.documents[0]?.path;
  return { ...problem, path: home, message: path ? `${posix.basename(path)}: ${message}` : message };
}
