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
  readonly isGlobal: boolean;
  readonly sections: readonly Section[];
}

export function isEditorConfigPath(path: string): boolean {
  return /\.(?:editor|global)config$/i.test(path);
}

export class EditorConfig {
  private readonly files: readonly ConfigFile[];
  private readonly byPath = new Map<string, ReadonlyMap<string, string>>();

  constructor(documents: readonly DocumentInput[]) {
    this.files = documents.map(readConfigFile).sort((left, right) => left.folder.length - right.folder.length);
  }

  /** Keys are in lower case. A nearer folder wins, and so does a later section. Without a path, the global properties. */
  propertiesOf(path = ""): ReadonlyMap<string, string> {
    let properties = this.byPath.get(path);
    if (!properties) this.byPath.set(path, (properties = this.gather(path)));
    return properties;
  }

  private gather(path: string): Map<string, string> {
    const above = path ? this.files.filter((file) => !file.isGlobal && path.startsWith(file.folder)) : [];
    const root = above.findLastIndex((file) => isSet(file.sections[0], "root"));
    const global = this.files.filter((file) => file.isGlobal).map((file) => file.sections[0]);
    const matching = above
      .slice(Math.max(root, 0))
      .flatMap(({ folder, sections }) =>
        sections.filter(({ glob }) => glob !== undefined && matchesSection(glob, path.slice(folder.length))),
      );
    const entries = [...global, ...matching].flatMap(({ properties }) => [...properties]);
    return new Map([...new Map(entries)].filter(([, value]) => value.toLowerCase() !== "unset"));
  }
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
  const isGlobal = /\.globalconfig$/i.test(path) || isSet(sections[0], "is_global");
  return { folder: path.slice(0, path.lastIndexOf("/") + 1), isGlobal, sections };
}

/** `*.{cs,csx}` matches in any folder; `tests/**.cs`, which has a slash, only from the file's own. */
function matchesSection(glob: string, path: string): boolean {
  const starts = glob.includes("/") ? [0] : [path.lastIndexOf("/") + 1];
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
    const piece = /^(?:\*\*\/|\*\*|\[[^\]]+\]|\{-?\d+\.\.-?\d+\}|\\?.)/s.exec(this.glob.slice(this.index))![0];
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
  if (piece === "**/") return text === "" || text.endsWith("/");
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
