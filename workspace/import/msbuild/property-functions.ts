/** The property functions that project files commonly call. None of them looks at the machine. */

import { posix } from "node:path";
import { FileFault } from "../../files/file-source";
import { canUse, parseFramework } from "../../nuget/target-framework";
import { compareNumbers } from "../../nuget/version";
import { fullPath, type ProjectFiles } from "./project-files";

export type Value = string | number | boolean | string[];

export interface FunctionHost {
  readonly files: ProjectFiles;
  readonly projectFolder: string;
  /** That of the file which is being read. */
  readonly thisFolder: string;
}

type StaticFunction = (args: string[], host: FunctionHost) => Value;

export function textOf(value: Value): string {
  if (typeof value === "boolean") return value ? "True" : "False";
  return Array.isArray(value) ? value.join(";") : String(value);
}

/** `v4.7.2` and `8.0.100-preview` give their numbers. */
export function versionNumbers(text: string): number[] | undefined {
  return /^v?(\d+(?:\.\d+){0,3})(?:[-+].*)?$/i.exec(text.trim())?.[1].split(".").map(Number);
}

const forward = (path: string) => path.replaceAll("\\", "/");
const combine = (parts: string[]) =>
  parts.map(forward).reduce((path, part) => (!path || part.startsWith("/") ? part : `${path}/${part}`), "");
const withSlash = (path: string) => path.replace(/([^\\/])$/, "$1/");
const absolute = (parts: string[], host: FunctionHost) =>
  fullPath(host.projectFolder, combine(parts)) + (/.[\\/]$/.test(combine(parts)) ? "/" : "");
const regex = (pattern: string, flags = "") =>
  new RegExp(pattern.replace(/^\(\?i\)/, ""), pattern.startsWith("(?i)") ? `${flags}i` : flags);
const parts = (version: readonly number[], least: number) =>
  Array.from({ length: Math.max(least, version.length) }, (_, at) => version[at] ?? 0);
const fileAbove = (name: string, folder: string, host: FunctionHost) =>
  host.files.findAbove(fullPath(host.projectFolder, folder), name).at(0);

const comparingVersions =
  (test: (order: number) => boolean): StaticFunction =>
  ([left, right]) =>
    test(compareNumbers(versionNumbers(left) ?? [], versionNumbers(right) ?? []));

/** Projects are read as on Linux, wherever the service runs. */
const isPlatform: StaticFunction = ([name]) => name.toLowerCase() === "linux";

/** By type and name, in lower case. */
const STATIC_FUNCTIONS: Record<string, StaticFunction> = {
  "msbuild::add": ([left, right]) => Number(left) + Number(right),
  "msbuild::subtract": ([left, right]) => Number(left) - Number(right),
  "msbuild::multiply": ([left, right]) => Number(left) * Number(right),
  "msbuild::divide": ([left, right]) => (`${left}${right}`.includes(".") ? Number : Math.trunc)(Number(left) / Number(right)),
  "msbuild::modulo": ([left, right]) => Number(left) % Number(right),
  "msbuild::escape": ([text]) => text.replaceAll(";", "%3B"),
  "msbuild::unescape": ([text]) => text,
  "msbuild::valueordefault": ([value, initial]) => value || initial,
  "msbuild::ensuretrailingslash": ([path = ""]) => withSlash(path),
  "msbuild::normalizepath": absolute,
  "msbuild::normalizedirectory": (args, host) => withSlash(absolute(args, host)),
  "msbuild::makerelative": ([from, to], host) =>
    posix.relative(absolute([from], host), absolute([to], host)) + (/[\\/]$/.test(to) ? "/" : ""),
  "msbuild::getpathoffileabove": ([name, folder], host) => fileAbove(name, folder || host.thisFolder, host) ?? "",
  "msbuild::getdirectorynameoffileabove": ([folder, name], host) => fileAbove(name, folder, host)?.slice(0, -name.length - 1) ?? "",
  "msbuild::isosplatform": isPlatform,
  "msbuild::isosunixlike": () => true,
  "msbuild::arefeaturesenabled": () => true,
  "msbuild::versionequals": comparingVersions((order) => order === 0),
  "msbuild::versionnotequals": comparingVersions((order) => order !== 0),
  "msbuild::versiongreaterthan": comparingVersions((order) => order > 0),
  "msbuild::versiongreaterthanorequals": comparingVersions((order) => order >= 0),
  "msbuild::versionlessthan": comparingVersions((order) => order < 0),
  "msbuild::versionlessthanorequals": comparingVersions((order) => order <= 0),
  "msbuild::gettargetframeworkidentifier": ([name = ""]) => parseFramework(name)?.family ?? "Unsupported",
  "msbuild::gettargetframeworkversion": ([name = "", count = "2"]) =>
    parts(parseFramework(name)?.version ?? [], Math.min(Number(count), 4)).join("."),
  "msbuild::gettargetplatformidentifier": ([name = ""]) => parseFramework(name)?.platform ?? "",
  "msbuild::istargetframeworkcompatible": (names) => {
    const [project, library] = names.map(parseFramework);
    return project !== undefined && library !== undefined && canUse(project, library);
  },
  "system.string::isnullorempty": ([text = ""]) => text === "",
  "system.string::isnullorwhitespace": ([text = ""]) => text.trim() === "",
  "system.string::copy": ([text = ""]) => text,
  "system.string::new": ([text = ""]) => text,
  "system.string::empty": () => "",
  "system.string::concat": (texts) => texts.join(""),
  "system.string::equals": ([left, ...rest]) => callMember(left, "Equals", rest),
  "system.string::format": ([format, ...values]) => format.replace(/\{(\d+)\}/g, (_, index: string) => values[Number(index)]),
  "system.io.path::combine": combine,
  "system.io.path::getfullpath": ([path], host) => absolute([path], host),
  "system.io.path::getfilename": ([path]) => forward(path).replace(/^.*\//, ""),
  "system.io.path::getfilenamewithoutextension": ([path]) => posix.parse(forward(path)).name,
  "system.io.path::getextension": ([path]) => posix.extname(path),
  "system.io.path::getdirectoryname": ([path]) => forward(path).replace(/\/?[^/]*$/, ""),
  "system.io.path::ispathrooted": ([path = ""]) => forward(path).startsWith("/"),
  "system.io.path::directoryseparatorchar": () => "/",
  "system.io.file::exists": (args, host) => host.files.findFile(absolute(args, host)) !== undefined,
  "system.io.file::readalltext": ([path], host) => host.files.text(host.files.findFile(absolute([path], host))!),
  "system.io.directory::exists": (args, host) => host.files.findFolder(absolute(args, host)) !== undefined,
  "system.environment::getenvironmentvariable": () => "",
  "system.environment::newline": () => "\n",
  "system.datetime::now": () => new Date().toISOString(),
  "system.datetime::utcnow": () => new Date().toISOString(),
  "system.version::parse": ([text]) => text,
  "system.text.regularexpressions.regex::ismatch": ([text, pattern]) => regex(pattern).test(text),
  "system.text.regularexpressions.regex::match": ([text, pattern]) => regex(pattern).exec(text)?.[0] ?? "",
  "system.text.regularexpressions.regex::replace": ([text, pattern, replacement]) => text.replace(regex(pattern, "g"), replacement),
  "system.runtime.interopservices.runtimeinformation::isosplatform": isPlatform,
  "system.runtime.interopservices.osplatform::windows": () => "Windows",
  "system.runtime.interopservices.osplatform::linux": () => "Linux",
  "system.runtime.interopservices.osplatform::osx": () => "OSX",
  "system.stringcomparison::ordinal": () => "Ordinal",
  "system.stringcomparison::ordinalignorecase": () => "OrdinalIgnoreCase",
};

type Member = (text: string, args: string[]) => Value;

const searching =
  (search: (text: string, other: string) => Value): Member =>
  (text, [other = "", mode = ""]) =>
    /IgnoreCase/i.test(mode) ? search(text.toLowerCase(), other.toLowerCase()) : search(text, other);

const anyOf = (characters: string[]) => (characters.length > 0 ? `[${characters.join("").replace(/[\\\]^-]/g, "\\$&")}]` : "\\s");
const trimStart = (text: string, characters: string[]) => text.replace(new RegExp(`^${anyOf(characters)}+`), "");
const trimEnd = (text: string, characters: string[]) => text.replace(new RegExp(`${anyOf(characters)}+$`), "");

const MEMBERS: Record<string, Member> = {
  length: (text) => text.length,
  contains: searching((text, other) => text.includes(other)),
  startswith: searching((text, other) => text.startsWith(other)),
  endswith: searching((text, other) => text.endsWith(other)),
  equals: searching((text, other) => text === other),
  indexof: searching((text, other) => text.indexOf(other)),
  lastindexof: searching((text, other) => text.lastIndexOf(other)),
  replace: (text, [old, replacement = ""]) => (old ? text.split(old).join(replacement) : text),
  substring: (text, [start, length]) => text.slice(Number(start), length ? Number(start) + Number(length) : undefined),
  split: (text, separators) => text.split(new RegExp(anyOf(separators))),
  tolower: (text) => text.toLowerCase(),
  tolowerinvariant: (text) => text.toLowerCase(),
  toupper: (text) => text.toUpperCase(),
  toupperinvariant: (text) => text.toUpperCase(),
  trim: (text, characters) => trimStart(trimEnd(text, characters), characters),
  trimstart: trimStart,
  trimend: trimEnd,
  tostring: (text) => text,
  value: (text) => text,
  year: (text) => new Date(text).getUTCFullYear(),
  major: (text) => versionNumbers(text)![0],
  minor: (text) => versionNumbers(text)![1],
};

export function callStatic(type: string, name: string, args: string[], host: FunctionHost): Value {
  return attempt(`[${type}]::${name}`, STATIC_FUNCTIONS, `${type}::${name}`, (known) => known(args, host));
}

export function callMember(receiver: Value, name: string, args: string[]): Value {
  if (Array.isArray(receiver) && name.toLowerCase() === "length") return receiver.length;
  return attempt(name, MEMBERS, name, (known) => known(textOf(receiver), args));
}

function attempt<F>(title: string, table: Record<string, F>, key: string, call: (known: F) => Value | undefined): Value {
  if (!Object.hasOwn(table, key.toLowerCase())) throw new FileFault(`The function ${title} is not evaluated here.`);
  try {
    return call(table[key.toLowerCase()]) ?? "";
  } catch {
    throw new FileFault(`The function ${title} fails on its arguments.`);
  }
}
