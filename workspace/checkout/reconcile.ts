/** The changes that bring a checkout's projects in line with a new evaluation. A project that comes out the same is not touched. */

import { isDeepStrictEqual } from "node:util";
import type { PlainChange, Project } from "../../engine/snapshots/changes";
import { isGeneratedPath } from "../../engine/generation/generated";
import type { ProjectState, Snapshot } from "../../engine/snapshots/snapshot";
import { describeProblem, type Imported } from "../import/report";
import { isDerived } from "./files";
import type { Checkout } from "./state";

const BROKEN = "It is loaded as it last was. ";

export function reconcile(snapshot: Snapshot, checkout: Checkout, evaluated: Imported): { changes: PlainChange[]; checkout: Checkout } {
  const { documents } = snapshot;
  const current = new Map(snapshot.projects.map((project) => [project.name, project]));
  const broken = brokenProjects(snapshot, checkout, evaluated);
  const takes = ({ path, project, isStray }: Checkout["placed"][number]) =>
    evaluated.projects.some(({ name, documents }) => (isStray || name === project) && documents.some((document) => document.path === path));
  const placed = checkout.placed.filter((each) => documents.has(each.path) && !takes(each));
  const wanted = [
    ...evaluated.projects.filter(({ name }) => !checkout.pinned.includes(name)).map((project) => completed(project, snapshot, placed)),
    ...broken.map(({ project }) => project),
    ...checkout.pinned.flatMap((name) => (current.has(name) ? projectOf(current.get(name)!, snapshot) : [])),
  ];
  const names = new Set(wanted.map(({ name }) => name));
  const changes: PlainChange[] = [
    ...wanted.flatMap((project) => {
      const references = project.references?.filter((reference) => !("project" in reference) || names.has(reference.project));
      return changesToward({ ...project, references }, current.get(project.name), snapshot);
    }),
    ...[...current.keys()].filter((name) => !names.has(name)).map((name): PlainChange => ({ op: "removeProject", name })),
  ];
  // A project takes its documents along when it lets go of them, but their files are still there.
  const held = new Set(wanted.flatMap((project) => project.documents.map(({ path }) => path)));
  for (const path of new Set(snapshot.projects.flatMap(({ paths }) => paths))) {
    if (!held.has(path) && !isDerived(path)) changes.push({ op: "put", path, text: documents.get(path)!.text });
  }
  const report = { ...evaluated.report, projects: [...evaluated.report.projects, ...broken.map(({ summary }) => summary)] };
  return { changes, checkout: { ...checkout, report, placed: placed.filter(({ project }) => names.has(project)) } };
}

/** With the workspace's own texts, which the evaluation has not seen, and with what clients and builds have added. */
function completed(project: Project, { documents, projects }: Snapshot, placed: Checkout["placed"]): Project {
  const generated = projects.find(({ name }) => name === project.name)?.paths.filter(isGeneratedPath) ?? [];
  const added = [...generated, ...placed.filter((each) => each.project === project.name).map(({ path }) => path)];
  const own = project.documents.map(({ path, text }) => ({ path, text: isDerived(path) ? text : (documents.get(path)?.text ?? text) }));
  return { ...project, documents: [...own, ...[...new Set(added)].map((path) => ({ path, text: documents.get(path)!.text }))] };
}

/** A project whose file is half typed stays, and its answers say so. */
function brokenProjects(snapshot: Snapshot, { report, pinned }: Checkout, evaluated: Imported) {
  return report.projects.flatMap((summary) => {
    const state = snapshot.projects.find(({ name }) => name === summary.name);
    const isLoaded = evaluated.report.projects.some(({ name, path }) => name === summary.name || path === summary.path);
    const fault = evaluated.report.problems.find(({ path, isFatal }) => isFatal && (path === undefined || path === summary.path));
    if (!state || !fault || isLoaded || pinned.includes(state.name) || !snapshot.documents.has(summary.path ?? "")) return [];
    const missing = [
      ...(state.options.missing ?? []).filter((each) => !each.startsWith(BROKEN)),
      (BROKEN + describeProblem(fault)).slice(0, 1000),
    ];
    return { summary, project: { ...projectOf(state, snapshot), options: { ...state.options, missing } } };
  });
}

function projectOf({ paths, ...project }: ProjectState, { documents }: Snapshot): Project {
  return { ...project, documents: paths.map((path) => ({ path, text: documents.get(path)!.text })) };
}

/** A project that only gains documents is not put again, which would log all its texts. */
function changesToward(project: Project, state: ProjectState | undefined, { documents }: Snapshot): PlainChange[] {
  const settingsOf = ({ references = [], options = {} }: Omit<Project, "documents">): unknown =>
    JSON.parse(JSON.stringify([references, options]));
  const paths = new Set(project.documents.map(({ path }) => path));
  if (!state || !isDeepStrictEqual(settingsOf(project), settingsOf(state)) || state.paths.some((path) => !paths.has(path)))
    return [{ op: "putProject", project }];
  const had = new Set(state.paths);
  return project.documents
    .filter(({ path, text }) => !had.has(path) || documents.get(path)!.text !== text)
    .map(({ path, text }) => ({ op: "put", path, text, project: project.name }));
}
