/** Follows the targets that a build runs before the compiler, for the properties and items that they set. No task is run. */

import { descendants, type XmlElement } from "../../files/xml";
import type { Deferred, Evaluation } from "./evaluation";
import { splitList } from "./expansion";
import { PACKAGES_FOLDER } from "./project-files";
import { isAliasing } from "./reference-aliases";
import { UP_TO_THE_COMPILER } from "./sdk-targets";

/** A target that may give the compiler sources which are not there yet. */
export interface GeneratingTarget {
  readonly name: string;
  readonly file: string;
}

/** Lists that the SDK's tasks fill, and that are empty here. */
const RESOLVED_ITEMS = ["Analyzer", "ReferencePath", "ReferencePathWithRefAssemblies", "ReferenceCopyLocalPaths", "PackageDependencies"];

/** They have been followed by the time that a target runs. */
const RESTORED_ITEMS = /^(?:Package|Project|Framework)Reference$/i;

/** `%(Friend.Identity)` runs an element once for each item of a list. */
const BATCH = /%\((\w+)\.(\w+)\)/g;

export interface FollowedTargets {
  readonly generatingTargets: readonly GeneratingTarget[];
  /** The items that set the aliases of resolved assemblies. */
  readonly aliasings: readonly XmlElement[];
}

/** Changes the project's properties and items. */
export function followTargets(project: Evaluation): FollowedTargets {
  const run = new TargetRun(project);
  // A fault in a target is most often of no concern to the compiler.
  const known = project.notes.length;
  for (const type of RESOLVED_ITEMS) project.items.distrust(type, `The ${type} items are known only to a build.`);
  for (const names of [...project.initialTargets, UP_TO_THE_COMPILER]) run.runAll(names);
  project.notes.push(...project.notes.splice(known).filter(({ isGap }) => isGap));
  const generating = [...project.targets.values()].filter(
    ({ element }) =>
      descendants(element, "Compile").some((item) => item.attributes.Include !== undefined && !run.settledSources.has(item)) ||
      descendants(element, "Output").some(({ attributes }) => attributes.ItemName === "Compile"),
  );
  return {
    generatingTargets: generating.map(({ element, file }) => ({ name: element.attributes.Name ?? "", file })),
    aliasings: run.aliasings,
  };
}

class TargetRun {
  /** The `Compile` elements that name files which are there already. */
  readonly settledSources = new Set<XmlElement>();
  readonly aliasings: XmlElement[] = [];
  private readonly started = new Set<string>();
  /** By the name, in lower case, of the target that they come before or after. */
  private readonly hooks = { BeforeTargets: new Map<string, string[]>(), AfterTargets: new Map<string, string[]>() };

  constructor(private readonly project: Evaluation) {
    for (const [name, { element }] of project.targets) {
      for (const [kind, hooks] of Object.entries(this.hooks)) {
        for (const other of this.namesIn(element.attributes[kind])) hooks.set(other, [...(hooks.get(other) ?? []), name]);
      }
    }
  }

  runAll(written: string | undefined): void {
    for (const name of this.namesIn(written)) this.run(name);
  }

  private namesIn(written = ""): string[] {
    let text = "";
    this.project.weigh(() => (text = this.project.expand(written)));
    return splitList(text.toLowerCase());
  }

  /** A target that is not declared is one of the SDK's, to which others can be hooked all the same. */
  private run(name: string): void {
    if (this.started.has(name)) return;
    this.started.add(name);
    const { project } = this;
    const target = project.targets.get(name);
    let holds = false;
    project.file = target?.file ?? project.path;
    const doubt = target && project.weigh(() => (holds = project.holds(target.element)));
    if (holds) this.runAll(target?.element.attributes.DependsOnTargets);
    for (const other of this.hooks.BeforeTargets.get(name) ?? []) this.run(other);
    if (target && (doubt ?? holds)) this.runBody(target, doubt);
    for (const other of this.hooks.AfterTargets.get(name) ?? []) this.run(other);
  }

  private runBody({ element, file }: Deferred, doubtOnTarget: string | undefined): void {
    const { project } = this;
    for (const step of element.children) {
      project.file = file;
      let holds = false;
      const doubt = doubtOnTarget ?? project.weigh(() => (holds = project.holds(step)));
      if (doubt === undefined && !holds) continue;
      if (step.name === "CallTarget" && holds) this.runAll(step.attributes.Targets);
      else if (step.name !== "PropertyGroup" && step.name !== "ItemGroup") this.distrustOutputs(step);
      else for (const child of step.children) this.set(child, step.name, doubt);
    }
  }

  private distrustOutputs(task: XmlElement): void {
    const reason = `The task ${task.name} is not run.`;
    for (const { attributes } of descendants(task, "Output")) {
      const { PropertyName, ItemName } = attributes;
      if (PropertyName) this.project.distrust({ ...task, name: PropertyName }, reason, "PropertyGroup");
      if (ItemName) this.project.items.distrust(ItemName, reason);
    }
  }

  /** Nothing is set unless all that it depends on is known. */
  private set(element: XmlElement, group: string, doubtOnGroup: string | undefined): void {
    const { project } = this;
    if (group === "ItemGroup" && this.isLeftAlone(element)) return;
    if (group === "ItemGroup" && isAliasing(element)) this.aliasings.push(element);
    const batches: XmlElement[] = [];
    const doubt = doubtOnGroup ?? project.weigh(() => batches.push(...this.batchesOf(element, group)));
    const isSource = group === "ItemGroup" && element.name === "Compile";
    if (doubt === undefined) {
      for (const batch of batches) this.carryOut(batch, group);
      if (isSource && batches.length > 0 && this.namesPresentFiles(element)) this.settledSources.add(element);
    } else if (isSource) project.items.distrust(element.name, doubt);
    else project.distrust(element, doubt, group);
  }

  /** The attributes that packages add tell tools about the build, often by types that the build generates too. */
  private isLeftAlone(item: XmlElement): boolean {
    const isOfPackage = this.project.file.startsWith(PACKAGES_FOLDER);
    const { name, attributes } = item;
    return (
      RESTORED_ITEMS.test(name) || (isOfPackage && name === "AssemblyAttribute" && !attributes.Include?.includes("InternalsVisibleTo"))
    );
  }

  private carryOut(element: XmlElement, group: string): void {
    const { project } = this;
    const isUnsettled = element.name === "Compile" && element.attributes.Include !== undefined && !this.namesPresentFiles(element);
    project.weigh(() => {
      if (group === "PropertyGroup") project.setProperty(element.name, project.items.expandLists(project.expand(element.text)));
      else if (!isUnsettled) project.items.apply(element);
    });
  }

  /** What a wildcard or a list names may be written by a task first. */
  private namesPresentFiles({ attributes: { Include = "" } }: XmlElement): boolean {
    const { project } = this;
    let paths: string[] = [];
    project.weigh(() => (paths = splitList(project.expand(Include))));
    return paths.length > 0 && paths.every((include) => project.files.findFile(project.items.pathOf({ include })));
  }

  /** The copies of an element whose conditions hold. Reading their texts casts any doubt that they rest on. */
  private batchesOf(element: XmlElement, group: string): XmlElement[] {
    const { project } = this;
    const types = new Set(textsOf(element).flatMap((text) => [...text.matchAll(BATCH)].map(([, type]) => type)));
    const [type] = types;
    const isSimple = types.size === 1 && group === "ItemGroup" && type !== element.name;
    const copies = isSimple
      ? project.items
          .read(type)
          .map((item) => rewritten(element, (text) => text.replace(BATCH, (_, __, name: string) => project.items.metadataOf(item, name))))
      : [element];
    const isBatched = (text: string) => text.replace(/->\s*'[^']*'/g, "").includes("%(");
    if (copies.flatMap(textsOf).some(isBatched)) {
      project.castDoubt("A target goes through items one by one, which is not followed here.");
      return [];
    }
    const holding = copies.filter((copy) => project.holds(copy));
    for (const text of holding.flatMap(textsOf)) project.items.expandLists(project.expand(text));
    return holding;
  }
}

function textsOf({ attributes, text, children }: XmlElement): string[] {
  return [text, ...Object.values(attributes).map(String), ...children.flatMap(textsOf)];
}

function rewritten({ name, attributes, text, children }: XmlElement, rewrite: (text: string) => string): XmlElement {
  return {
    name,
    attributes: Object.fromEntries(Object.entries(attributes).map(([key, value = ""]) => [key, rewrite(value)])),
    text: rewrite(text),
    children: children.map((child) => rewritten(child, rewrite)),
  };
}
