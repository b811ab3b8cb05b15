/** Reads `.sln`, `.slnx` and `.slnf` files: their projects, and the configuration and platform that each is built for. */

import { posix } from "node:path";
import { FileFault } from "../files/file-source";
import { descendants, type XmlElement } from "../files/xml";
import { fullPath, type ProjectFiles } from "./msbuild/project-files";

export interface SolutionProject {
  readonly path: string;
  readonly configuration: string;
  readonly platform: string;
  readonly isBuilt: boolean;
}

export interface Solution {
  /** Of a filter, that of the solution which it filters. */
  readonly path: string;
  readonly projects: readonly SolutionProject[];
}

/** What a build is asked for, if anything. */
export interface Wanted {
  readonly configuration?: string;
  readonly platform?: string;
}

const ANY_CPU = "Any CPU";

const isSame = (left: string, right: string) => left.replace(" ", "").toLowerCase() === right.replace(" ", "").toLowerCase();

/** Throws a `FileFault`. */
export function readSolution(files: ProjectFiles, path: string, wanted: Wanted): Solution {
  if (/\.slnf$/i.test(path)) return readFilter(files, path, wanted);
  const listed = /\.slnx$/i.test(path) ? projectsInXml(files.xml(path), wanted) : projectsInText(files.text(path), wanted);
  const projects = listed.map((project) => ({
    ...project,
    path: fullPath(posix.dirname(path), project.path),
    platform: project.platform.replace(ANY_CPU, "AnyCPU"),
  }));
  return { path, projects };
}

function readFilter(files: ProjectFiles, filter: string, wanted: Wanted): Solution {
  const content = (files.json(filter) as { solution?: { path?: unknown; projects?: unknown } } | undefined)?.solution ?? {};
  if (typeof content.path !== "string" || !Array.isArray(content.projects)) throw new FileFault("It is not a solution filter.");
  const path = fullPath(posix.dirname(filter), content.path);
  const whole = /\.slnx?$/i.test(path) ? files.findFile(path) : undefined;
  const all = whole ? readSolution(files, whole, wanted).projects : [];
  const projects = content.projects
    .map((project) => fullPath(posix.dirname(path), String(project)))
    .map(
      (project) =>
        all.find((other) => other.path.toLowerCase() === project.toLowerCase()) ?? {
          path: project,
          configuration: wanted.configuration ?? "Debug",
          platform: "AnyCPU",
          isBuilt: true,
        },
    );
  return { path, projects };
}

/** Among those of the solution: the usual one, or else the first. */
function choose(configurations: readonly string[], platforms: readonly string[], wanted: Wanted): Required<Wanted> {
  const among = (names: readonly string[], usual: string[]) =>
    usual.find((name) => names.some((other) => isSame(name, other))) ?? names.at(0) ?? usual.at(-1)!;
  return {
    configuration: wanted.configuration ?? among(configurations, ["Debug"]),
    platform: wanted.platform ?? among(platforms, ["Mixed Platforms", ANY_CPU]),
  };
}

/** A project of which the solution says nothing for that configuration is read as it would be alone. */
function projectsInText(text: string, wanted: Wanted): SolutionProject[] {
  const section = /GlobalSection\(SolutionConfigurationPlatforms\).*([^]*?)EndGlobalSection/.exec(text)?.[1] ?? "";
  const pairs = [...section.matchAll(/^[ \t]*([^|=\r\n]+)\|([^=\r\n]+)=/gm)];
  const { configuration, platform } = choose(
    pairs.map((pair) => pair[1].trim()),
    pairs.map((pair) => pair[2].trim()),
    wanted,
  );
  const keyOf = (written: string) => written.replaceAll(" ", "").toLowerCase();
  const settings = new Map([...text.matchAll(/^[ \t]*(\{[\w-]+\}\.[^=\r\n]+)=(.*)/gm)].map(([, key, value]) => [keyOf(key), value.trim()]));
  const lines = text.matchAll(/^[ \t]*Project\("[^"]*"\)\s*=\s*"[^"]*"\s*,\s*"([^"]*proj)"(?:\s*,\s*"([^"]*)")?/gim);
  return [...lines].map(([, path, id]) => {
    const setting = (name: string) => settings.get(keyOf(`${id}.${configuration}|${platform}.${name}`));
    const active = setting("ActiveCfg")?.split("|");
    return {
      path,
      configuration: active?.[0] ?? configuration,
      platform: active?.[1] ?? ANY_CPU,
      isBuilt: !active || !!setting("Build.0"),
    };
  });
}

/** `<Platform Solution="*|x64" Project="x64" />` in a project maps the solution's platform to its own. */
function projectsInXml(root: XmlElement, wanted: Wanted): SolutionProject[] {
  const declared = root.children.find(({ name }) => name === "Configurations")?.children ?? [];
  const namesOf = (kind: string) => declared.flatMap(({ name, attributes }) => (name === kind ? (attributes.Name ?? []) : []));
  const { configuration, platform } = choose(namesOf("BuildType"), namesOf("Platform"), wanted);
  const applies = ({ attributes: { Solution = "" } }: XmlElement) =>
    Solution.split("|").every((part, index) => part === "" || part === "*" || isSame(part, index === 0 ? configuration : platform));
  return descendants(root, "Project").map(({ attributes, children }) => {
    const mapped = (kind: string, initial: string) => {
      const value = children.findLast((rule) => rule.name === kind && applies(rule))?.attributes.Project ?? initial;
      return value === "*" ? (kind === "Platform" ? platform : initial) : value;
    };
    return {
      path: attributes.Path ?? "",
      configuration: mapped("BuildType", configuration),
      platform: mapped("Platform", ANY_CPU),
      isBuilt: mapped("Build", "true").toLowerCase() !== "false",
    };
  });
}
