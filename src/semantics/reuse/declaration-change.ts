/**
 * Which names mean something else in a project than they did in an earlier state. Code that spells none of them has the
 * results that it had. Every rule here may say too much, and none may say too little.
 */

import { directivesOfKind } from "../../binding/symbols/scripts/scripts";
import { checkpoint } from "../../symbols/cancellation";
import { addTo } from "../../symbols/metadata/multimap";
import { NONE } from "../../symbols/symbol";
import { SyntaxKind } from "../../syntax/kind";
import type { SyntaxTree } from "../../syntax/tree";
import { NameSet } from "./name-set";
import { FileState, type ProjectState, sameSettings } from "./project-state";
import { type Declared, Reach } from "./skeleton";

/** Past this, looking for the names costs about as much as checking again. */
const MAX_NAMES = 200;

export class DeclarationChange {
  /** Members that are new, gone or different. */
  readonly members = new NameSet();
  /** Types that are, and namespaces. */
  readonly types = new NameSet();
  /** Types that hold or inherit one of those members. They may now lack an implementation, or leave a field unset. */
  readonly containers = new NameSet();
  /** The files of this project that declare those containers. */
  readonly pathsOfContainers = new Set<string>();
  hasEditedScript = false;

  get size(): number {
    return this.members.size + this.types.size + this.containers.size;
  }

  /** Whether nothing that was found in the file still holds. */
  spoils(tree: SyntaxTree, { settings }: ProjectState): boolean {
    if (!tree.isScript) return this.types.areIn(tree);
    // A script's variables take their types from their values, and its globals from the options.
    const seesOthers = (settings.options.scriptScope ?? "separate") !== "separate";
    const loadsOthers = directivesOfKind(tree, SyntaxKind.LoadDirectiveTrivia).length > 0;
    return this.size > 0 || (this.hasEditedScript && (seesOthers || loadsOthers));
  }
}

/** The side of a comparison that has its trees. */
export interface CurrentProject {
  readonly state: ProjectState;
  readonly trees: readonly SyntaxTree[];
  /** For each reference, in order: the project, if it is one. */
  readonly dependencies: readonly (CurrentProject | undefined)[];
  changeSince(earlier: ProjectState): DeclarationChange | undefined;
}

/** Undefined when any code may have changed its meaning. */
export function findChange(earlier: ProjectState, now: CurrentProject): DeclarationChange | undefined {
  const search = new ChangeSearch(now);
  const isNarrow =
    sameSettings(earlier.settings, now.state.settings) && search.addReferences(earlier) && search.addFiles(earlier) && search.spread();
  return isNarrow ? search.change : undefined;
}

/** Each step answers false as soon as it meets a change that reaches everything. */
class ChangeSearch {
  readonly change = new DeclarationChange();

  constructor(private readonly now: CurrentProject) {}

  addReferences({ references: before }: ProjectState): boolean {
    const { dependencies, state } = this.now;
    if (before.length !== state.references.length) return false;
    return before.every(({ target, aliases }, index) => {
      if (aliases !== state.references[index].aliases) return false;
      if (target === state.references[index].target) return true;
      const change = "settings" in target ? dependencies[index]?.changeSince(target) : undefined;
      if (!change) return false;
      for (const set of ["members", "types", "containers"] as const) this.change[set].addAll(change[set].names);
      return true;
    });
  }

  addFiles({ files }: ProjectState): boolean {
    const { trees } = this.now;
    const before = new Map(files.map((file, index) => [file.path, { file, index }]));
    const changed: Declared[] = [];
    const unedited: SyntaxTree[] = [];
    let lastIndex = -1;
    for (const tree of trees) {
      const old = before.get(tree.path);
      before.delete(tree.path);
      // The order of the files is that of the parts of a partial type, and of a chain of scripts.
      if (old && old.index < lastIndex) return false;
      lastIndex = old?.index ?? lastIndex;
      if (old?.file.text === tree.text) {
        unedited.push(tree);
        continue;
      }
      checkpoint();
      this.change.hasEditedScript ||= tree.isScript;
      const differing = difference(old?.file.skeleton().declared ?? NONE, declaredIn(tree));
      if (changed.length + differing.length > MAX_NAMES) return false;
      changed.push(...differing);
    }
    for (const { file } of before.values()) {
      this.change.hasEditedScript ||= file.options.kind === "script";
      if (changed.length + file.skeleton().declared.length > MAX_NAMES) return false;
      changed.push(...file.skeleton().declared);
    }
    const isKnownNamespace = (namespace: Declared): boolean =>
      unedited.some((tree) => tree.names.has(namespace.names[0]) && declaredIn(tree).some((other) => keyOf(other) === keyOf(namespace)));
    return this.addAll(changed.filter((each) => !each.isNamespace || !isKnownNamespace(each)));
  }

  /** A signature that spells a changed type has changed, and so has a constant that spells a changed constant. */
  spread(): boolean {
    const { change } = this;
    const { members, types, containers } = change;
    for (let size = 0; size < change.size;) {
      size = change.size;
      if (members.size + types.size > MAX_NAMES) return false;
      checkpoint();
      const affected: Declared[] = [];
      for (const tree of this.now.trees) {
        if (!containers.areInCode(tree) && !types.areInCode(tree) && !members.areIn(tree)) continue;
        for (const declared of declaredIn(tree)) {
          if (declared.isNamespace || declared.reach === Reach.Container) continue;
          if (types.areInText(declared.signature) || members.areInText(declared.values)) affected.push(declared);
          if (declared.reach !== Reach.Type || !containers.areInText(declared.signature)) continue;
          containers.addAll(declared.names);
          change.pathsOfContainers.add(tree.path);
        }
      }
      if (!this.addAll(affected)) return false;
    }
    const usings = (this.now.state.settings.options.usings ?? NONE).join();
    return !types.areInText(usings) && !(usings.includes("=") && containers.areInText(usings));
  }

  private addAll(changed: readonly Declared[]): boolean {
    const { members, types, containers } = this.change;
    // The compiler itself uses types of that namespace, and a project may bring its own.
    if (changed.some((each) => (each.containers[0] ?? each.names[0]) === "System")) return false;
    for (const { reach, names } of changed) if (reach === Reach.Type) types.addAll(names.flatMap(spellingsOfType));
    for (const { reach, names, containers: around, isExtension } of changed) {
      const container = around.at(-1);
      if (reach !== Reach.Type && !isExtension && container !== undefined && types.names.has(container)) continue;
      if (reach === Reach.Everything) return false;
      if (reach === Reach.Member) members.addAll(names);
      if (reach !== Reach.Type && container !== undefined) containers.addAll([container]);
    }
    return true;
  }
}

const declaredIn = (tree: SyntaxTree): readonly Declared[] => FileState.of(tree).skeleton().declared;

const spellingsOfType = (name: string): string[] => [name, name.replace(/(?<=.)Attribute$/, "")];

const keyOf = ({ reach, containers, signature }: Declared): string => `${reach} ${containers.join(".")} ${signature}`;

/** Those that only one side has. */
function difference(before: readonly Declared[], after: readonly Declared[]): Declared[] {
  const unmatched = new Map<string, Declared[]>();
  for (const declared of before) addTo(unmatched, keyOf(declared), declared);
  const added = after.filter((declared) => !unmatched.get(keyOf(declared))?.pop());
  return [...[...unmatched.values()].flat(), ...added];
}
