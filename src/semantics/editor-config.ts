/** The `.editorconfig` and `.globalconfig` files among a project's documents, read as the compiler reads them. */

import type { DocumentInput } from "./project-input";

interface Section {
  /** Undefined for what stands before the first header. */
  readonly glob: string | undefined;
  readonly properties: Map<string, string>;
}

interface ConfigFile {
  /** Empty, or with a slash at its end. */
  readonly folder: string;
  /** Undefined for a file that holds only below its folder. Among global files, the higher level wins. */
  readonly globalLevel: number | undefined;
  readonly sections: readonly Section[];
}

export function isEditorConfigPath(path: string): boolean {
  return /\.(?:editor|global)config$/i.test(path);
}

export class EditorConfig {
  private readonly files: readonly ConfigFile[];
  private readonly sections: readonly Section[];
  private readonly global: ReadonlyMap<string, string>;
  /** By the sections that apply. Most files of a project share theirs. */
  private readonly bySections = new Map<string, ReadonlyMap<string, string>>();
  private readonly byPath = new Map<string, ReadonlyMap<string, string>>();

  constructor(readonly documents: readonly DocumentInput[]) {
    const all = documents.map(readConfigFile);
    this.files = all.filter((file) => file.globalLevel === undefined).sort((left, right) => left.folder.length - right.folder.length);
    this.sections = this.files.flatMap(({ sections }) => sections);
    this.global = mergeGlobal(all);
  }

  /** Keys are in lower case. A nearer folder wins, and so does a later section. Without a path, the global properties. */
  propertiesOf(path = ""): ReadonlyMap<string, string> {
    let properties = this.byPath.get(path);
    if (!properties) this.byPath.set(path, (properties = this.gather(path)));
    return properties;
  }

  isMarkedGenerated(path: string): boolean | undefined {
    const value = this.propertiesOf(path).get("generated_code")?.toLowerCase();
    return value === "true" || (value === "false" ? false : undefined);
  }

  private gather(path: string): ReadonlyMap<string, string> {
    const above = path ? this.files.filter((file) => path.startsWith(file.folder)) : [];
    const root = above.findLastIndex((file) => isSet(file.sections[0], "root"));
    const matching = above
      .slice(Math.max(root, 0))
      .flatMap(({ folder, sections }) =>
        sections.filter(({ glob }) => glob !== undefined && matchesSection(glob, path.slice(folder.length))),
      );
    const key = matching.map((section) => this.sections.indexOf(section)).join();
    if (!this.bySections.has(key)) {
      const entries = [...this.global, ...matching.flatMap(({ properties }) => [...properties])];
      this.bySections.set(key, new Map([...new Map(entries)].filter(([, value]) => value.toLowerCase() !== "unset")));
    }
    return this.bySections.get(key)!;
  }
}

/** A key on which two files of the highest level differ is not set. */
function mergeGlobal(files: readonly ConfigFile[]): Map<string, string> {
  const winners = new Map<string, { readonly level: number; readonly value: string | undefined }>();
  for (const { globalLevel: level, sections } of files) {
    if (level === undefined) continue;
    for (const [key, value] of sections[0].properties) {
      const rival = winners.get(key);
      if (!rival || rival.level < level) winners.set(key, { level, value });
      else if (rival.level === level && rival.value !== value) winners.set(key, { level, value: undefined });
    }
  }
  return new Map([...winners].flatMap(([key, { value }]) => (value === undefined ? [] : [[key, value] as const])));
}

const isSet = (section: Section, key: string): boolean => section.properties.get(key)?.toLowerCase() === "true";

function readConfigFile({ path, text }: DocumentInput): ConfigFile {
  const sections: Section[] = [{ glob: undefined, properties: new Map() }];
  for (const line of text.split(/\r\n?|\n/).map((each) => each.trim())) {
    const header = /^\[(.+)\]\s*(?:[#;].*)?$/.exec(line);
    const property = /^([\w.-]+)\s*[=:]([^#;]*)/.exec(line);
    if (header) sections.push({ glob: header[1], properties: new Map() });
    else if (property) sections.at(-1)!.properties.set(property[1].toLowerCase(), property[2].trim());
  }
  return { folder: path.slice(0, path.lastIndexOf("/") + 1), globalLevel: globalLevelOf(path, sections[0]), sections };
}

function globalLevelOf(path: string, { properties }: Section): number | undefined {
  const hasGlobalName = /(?:^|\/)\.globalconfig$/i.test(path);
  if (!hasGlobalName && !properties.has("is_global")) return undefined;
  const written = properties.get("global_level") ?? "";
  if (/^[+-]?\d+$/.test(written)) return Number(written);
  return hasGlobalName ? 100 : 0;
}

/** `*.{cs,csx}` matches in any folder; `tests/**.cs`, which has a slash, only from the file's own. */
function matchesSection(glob: string, path: string): boolean {
  const starts = glob.includes("/") ? [0] : [0, ...[...path.matchAll(/\//g)].map(({ index }) => index + 1)];
  return new GlobMatcher(glob.replace(/^\//, ""), path).advance(new Set(starts), false).has(path.length);
}

/** Follows the set of offsets that the glob so far can reach, so no pattern takes more than quadratic time. */
class GlobMatcher {
  private index = 0;

  constructor(
    private readonly glob: string,
    private readonly path: string,
  ) {}

  advance(starts: ReadonlySet<number>, isInBraces: boolean): ReadonlySet<number> {
    let offsets = starts;
    while (this.index < this.glob.length && !(isInBraces && ",}".includes(this.glob[this.index]))) offsets = this.step(offsets);
    return offsets;
  }

  private step(offsets: ReadonlySet<number>): ReadonlySet<number> {
    const piece = /^(?:\*\*|\[[^\]]+\]|\{-?\d+\.\.-?\d+\}|\\?.)/s.exec(this.glob.slice(this.index))![0];
    this.index += piece.length;
    if (piece === "{") return this.alternatives(offsets);
    const ends = new Set<number>();
    for (const start of offsets) {
      const last = /^[*{]/.test(piece) ? this.path.length : Math.min(start + 1, this.path.length);
      for (let end = start; end <= last; end++) if (matchesPiece(piece, this.path.slice(start, end))) ends.add(end);
    }
    return ends;
  }

  private alternatives(offsets: ReadonlySet<number>): ReadonlySet<number> {
    const ends = new Set<number>();
    do for (const end of this.advance(offsets, true)) ends.add(end);
    while (this.glob[this.index++] === ",");
    return ends;
  }
}

function matchesPiece(piece: string, text: string): boolean {
  if (piece === "**") return true;
  if (piece === "*") return !text.includes("/");
  if (piece[0] === "{") {
    const [low, high] = piece.slice(1, -1).split("..").map(Number);
    return /^-?\d+$/.test(text) && Number(text) >= low && Number(text) <= high;
  }
  if (text.length !== 1) return false;
  if (piece === "?") return text !== "/";
  if (piece.length < 3) return text === piece.at(-1);
  const isNegated = piece[1] === "!";
  const ranges = [...piece.slice(isNegated ? 2 : 1, -1).matchAll(/(.)(?:-(.))?/g)];
  return isNegated !== ranges.some(([, first, last = first]) => text >= first && text <= last);
}
