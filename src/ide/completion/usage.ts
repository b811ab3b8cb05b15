/** How often a project writes a name. This reads text alone, so ranking binds no other body. */

import type { Compilation } from "../../semantics/compilation";
import type { Project } from "../../semantics/project";
import type { SemanticModel } from "../../semantics/semantic-model";
import type { SyntaxTree } from "../../syntax/tree";

/** A use this many characters from the caret counts half as much as one beside it. */
const NEARBY = 1000;

const weightAt = (offset: number, caret: number): number => 0.25 + NEARBY / (NEARBY + Math.abs(offset - caret));

function add(counts: Map<string, number>, name: string, amount: number): void {
  counts.set(name, (counts.get(name) ?? 0) + amount);
}

/** Far text says little, and a keystroke in a huge file should not read all of it. */
const WINDOW = 12_000;

function countNear(text: string, pattern: RegExp, caret: number): Map<string, number> {
  const counts = new Map<string, number>();
  pattern.lastIndex = Math.max(caret - WINDOW, 0);
  for (let match = pattern.exec(text); match && match.index < caret + WINDOW; match = pattern.exec(text)) {
    if (pattern.lastIndex - match[1].length !== caret) add(counts, match[1], weightAt(match.index, caret));
  }
  return counts;
}

export function wordsNear(tree: SyntaxTree, caret: number): ReadonlyMap<string, number> {
  return countNear(tree.text, /(\w+)/g, caret);
}

export class NameCounts {
  private readonly nearby: ReadonlyMap<string, number>;
  private readonly nearbyOnReceiver: ReadonlyMap<string, number> | undefined;
  private readonly elsewhere: ReadonlyMap<string, number>;
  private readonly elsewhereOnReceiver: ReadonlyMap<string, number> | undefined;

  /** `receiver` is the name before the dot: after `reader.`, what follows `reader.` in other places counts most. */
  constructor({ compilation, tree }: SemanticModel, receiver: string | undefined, caret: number) {
    const others = otherFilesOf(compilation, tree);
    const name = receiver && /^\w+$/.test(receiver) ? receiver : undefined;
    this.nearby = countNear(tree.text, accessPattern(undefined), caret);
    this.nearbyOnReceiver = name ? countNear(tree.text, accessPattern(name), caret) : undefined;
    this.elsewhere = others.membersAfter(undefined);
    this.elsewhereOnReceiver = name ? others.membersAfter(name) : undefined;
  }

  scoreOf(member: string): number {
    const evidence = (counts: ReadonlyMap<string, number> | undefined, scale = 1): number => Math.log1p(scale * (counts?.get(member) ?? 0));
    return (
      1.5 * evidence(this.nearbyOnReceiver, 3) +
      evidence(this.elsewhereOnReceiver) +
      evidence(this.nearby, 2) +
      0.4 * evidence(this.elsewhere)
    );
  }
}

const accessPattern = (receiver: string | undefined): RegExp =>
  receiver ? new RegExp(`\\b${receiver}[?!]?\\.(\\w+)`, "g") : /\.([A-Za-z_]\w*)/g;

/** Enough text to learn from. In a larger project the files beside this one are read. */
const MAX_OTHER_TEXT = 3_000_000;
const KEPT_RECEIVERS = 32;

/** The counts in all files but the one being edited, which hold from keystroke to keystroke. */
class OtherFiles {
  private readonly counts = new Map<string | undefined, ReadonlyMap<string, number>>();

  constructor(readonly texts: readonly string[]) {}

  membersAfter(receiver: string | undefined): ReadonlyMap<string, number> {
    let counts = this.counts.get(receiver);
    if (counts) return counts;
    if (this.counts.size > KEPT_RECEIVERS) this.counts.delete([...this.counts.keys()].find((key) => key !== undefined));
    this.counts.set(receiver, (counts = this.count(accessPattern(receiver))));
    return counts;
  }

  private count(pattern: RegExp): Map<string, number> {
    const counts = new Map<string, number>();
    for (const text of this.texts) for (let match = pattern.exec(text); match; match = pattern.exec(text)) add(counts, match[1], 1);
    return counts;
  }
}

/** Also by the tree next to the edited one, which a fork of the project has too. */
const otherFiles = new WeakMap<Project | SyntaxTree, OtherFiles>();

function otherFilesOf({ project, trees }: Compilation, edited: SyntaxTree): OtherFiles {
  const texts: string[] = [];
  const index = trees.indexOf(edited);
  for (let distance = 1, length = 0; distance < trees.length && length < MAX_OTHER_TEXT; distance++) {
    for (const neighbour of [index - distance, index + distance]) {
      if (neighbour < 0 || neighbour >= trees.length) continue;
      texts.push(trees[neighbour].text);
      length += trees[neighbour].text.length;
    }
  }
  const keys = [project, trees.at(index - 1) ?? edited];
  const fits = (other: OtherFiles | undefined): boolean =>
    other?.texts.length === texts.length && other.texts.every((text, at) => text === texts[at]);
  const known = keys.map((key) => otherFiles.get(key)).find(fits) ?? new OtherFiles(texts);
  for (const key of keys) otherFiles.set(key, known);
  return known;
}
