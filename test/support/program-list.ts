/**
 * Reads a list of marked-up programs, such as those in test/programs/. A line starts with:
 * - `# `: the title of the programs below it
 * - `@ `: their options, as words of `OPTION_WORDS`, a language version, or JSON without spaces. A lone `@` clears them
 *   With the word `alone`, only the code that is the title counts: what follows from that mistake differs from Roslyn
 * - two spaces: a further line of the program above. There, `--- path` starts another file, and `=== Name` another project
 * - anything else: a program
 */

import type { ProjectOptions } from "../../src/semantics/project-input";

export interface ListedProgram {
  readonly title: string;
  /** The index of its first line. */
  readonly line: number;
  readonly source: string;
  readonly projects: readonly { name: string; files: Record<string, string> }[];
  readonly options: ProjectOptions;
  /** The one code that is compared, if not all are. */
  readonly only: string | undefined;
  /** The codes of the diagnostics about the whole project, written `// CS5001` at the end. */
  readonly unlocated: readonly string[];
}

export const COMMON_USINGS = [
  "System",
  "System.Collections.Generic",
  "System.IO",
  "System.Linq",
  "System.Threading",
  "System.Threading.Tasks",
];

const MORE_USINGS = [
  "Collections",
  "Diagnostics",
  "Diagnostics.CodeAnalysis",
  "Linq.Expressions",
  "Runtime.CompilerServices",
  "Runtime.InteropServices",
];

export const UNLOCATED = / \/\/( CS\d{4})+$/;

const OPTION_WORDS: Record<string, ProjectOptions> = {
  nullable: { nullable: "enable" },
  unsafe: { allowUnsafe: true },
  script: { kind: "script" },
  exe: { outputKind: "exe" },
  library: { outputKind: "library" },
  documented: { documentationFile: true },
  bare: { usings: [] },
  alone: {},
};

export function readProgramList(text: string): ListedProgram[] {
  const programs: ListedProgram[] = [];
  let title = "";
  let words: string[] = [];
  let line = 0;
  for (const entry of text.split(/\n(?! {2})/)) {
    if (entry.startsWith("# ")) title = entry.slice(2);
    else if (/^@( |$)/.test(entry)) words = entry.split(" ").slice(1);
    else if (entry !== "") {
      const source = entry.replaceAll("\n  ", "\n");
      const unlocated = UNLOCATED.exec(source)?.[0].match(/CS\d+/g) ?? [];
      const only = words.includes("alone") ? title : undefined;
      programs.push({
        title,
        line,
        source,
        options: optionsOf(words),
        only,
        unlocated,
        projects: projectsOf(source.replace(UNLOCATED, "")),
      });
    }
    line += entry.split("\n").length;
  }
  return programs;
}

/** Before C# 10 there are no global usings. */
function optionsOf(words: readonly string[]): ProjectOptions {
  const given = words.map(
    (word) => OPTION_WORDS[word] ?? (/^\d/.test(word) ? { languageVersion: word } : (JSON.parse(word) as ProjectOptions)),
  );
  const options = Object.assign({}, ...given) as ProjectOptions;
  return {
    usings: Number(options.languageVersion) < 10 ? [] : [...COMMON_USINGS, ...MORE_USINGS.map((name) => `System.${name}`)],
    ...options,
  };
}

function projectsOf(source: string): ListedProgram["projects"] {
  return sectionsOf(source, "===", "App").map(([name, text], index) => ({
    name,
    files: Object.fromEntries(sectionsOf(text, "---", index === 0 ? "Program.cs" : `${name}.cs`)),
  }));
}

function sectionsOf(text: string, rule: string, firstName: string): [name: string, text: string][] {
  const pieces = [firstName, ...text.split(new RegExp(`\\n${rule} (\\S+)\\n`))];
  return pieces.flatMap((name, index) => (index % 2 === 0 ? [[name, pieces[index + 1]] as [string, string]] : []));
}
