/** The property functions that project files commonly call. None of them looks at the machine. */

import { posix } from "node:path";
import { FileFault } from "../../files/file-source";
import { canUse, parseFramework } from "../../nuget/target-framework";
import { compareNumbers } from "../../nuget/version";
import { fullPath, type ProjectFiles } from "./project-files";

export type Value = string | number | boolean | string[] | Instance;

/** An object of .NET, with its members by name in lower case. */
interface Instance {
  readonly text: string;
  readonly members: Record<string, (args: string[]) => Value>;
}

export interface FunctionHost {
  readonly files: ProjectFiles;
  readonly projectFolder: string;
  /** That of the file which is being read. */
  readonly thisFolder: string;
}

type StaticFunction = (args: string[], host: FunctionHost) => Value;

export function textOf(value: Value): string {
  if (typeof value === "boolean") return value ? "True" : "False";
  if (Array.isArray(value)) return value.join(";");
  return typeof value === "object" ? value.text : String(value);
}

/** `v4.7.2` and `8.0.100-preview` give their numbers. */
export function versionNumbers(text: string): number[] | undefined {
  return /^v?(\d+(?:\.\d+){0,3})(?:[-+].*)?$/i.exec(text.trim())?.[1].split(".").map(Number);
}

const REGEX_FLAGS = { IgnoreCase: "i", Multiline: "m", Singleline: "s" };

const forward = (path: string) => path.replaceAll("\\", "/");
const combine = (parts: string[]) =>
  parts.map(forward).reduce((path, part) => (!path || part.startsWith("/") ? part : `${path}/${part}`), "");
const withSlash = (path: string) => path.replace(/([^\\/])$/, "$1/");
const absolute = (parts: string[], host: FunctionHost) =>
  fullPath(host.projectFolder, combine(parts)) + (/.[\\/]$/.test(combine(parts)) ? "/" : "");
const regex = (pattern: string, options = "", flags = "") => {
  const all = `${pattern.startsWith("(?i)") ? "IgnoreCase" : ""} ${options}`;
  const chosen = Object.entries(REGEX_FLAGS).flatMap(([name, flag]) => (all.includes(name) ? flag : []));
  return new RegExp(pattern.replace(/^\(\?i\)/, ""), flags + chosen.join(""));
};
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

function folderAt(path: string): Instance {
  const members = { fullname: () => path, name: () => posix.basename(path), parent: () => folderAt(posix.dirname(path)) };
  return { text: path, members };
}

function matchOf(match: RegExpExecArray | null): Instance {
  const group = ([key]: string[]) => match?.groups?.[key] ?? match?.[Number(key)] ?? "";
  const groups: Instance = { text: "", members: { get_item: group } };
  return { text: match?.[0] ?? "", members: { success: () => match !== null, groups: () => groups } };
}

function now(): Instance {
  const text = new Date().toISOString();
  const [yyyy, MM, dd, HH, mm, ss] = text.split(/\D/);
  const fields: Record<string, string> = { yyyy, yy: yyyy.slice(2), MM, dd, HH, mm, ss };
  const tostring = ([format = "o"]: string[]) =>
    format.length === 1 ? text : format.replace(/yyyy|yy|MM|dd|HH|mm|ss/g, (key) => fields[key]);
  return { text, members: { tostring, year: () => Number(yyyy), month: () => Number(MM), day: () => Number(dd) } };
}

function versionOf([text]: string[]): Instance {
  const numbers = versionNumbers(text)!;
  const members: Instance["members"] = {
    major: () => numbers[0],
    minor: () => numbers[1],
    build: () => numbers[2] ?? -1,
    revision: () => numbers[3] ?? -1,
    tostring: ([count = "4"]) => numbers.slice(0, Number(count)).join("."),
    compareto: ([other]) => Math.sign(compareNumbers(numbers, versionNumbers(other)!)),
  };
  return { text: numbers.join("."), members };
}

/** By type and name, in lower case. */
const STATIC_FUNCTIONS: Record<string, StaticFunction> = {
  "msbuild::add": ([left, right]) => Number(left) + Number(right),
  "msbuild::subtract": ([left, right]) => Number(left) - Number(right),
  "msbuild::multiply": ([left, right]) => Number(left) * Number(right),
  "msbuild::divide": ([left, right]) => (`${left}${right}`.includes(".") ? Number : Math.trunc)(Number(left) / Number(right)),
  "msbuild::modulo": ([left, right]) => Number(left) % Number(right),
  "msbuild::bitwiseand": ([left, right]) => Number(left) & Number(right),
  "msbuild::bitwiseor": ([left, right]) => Number(left) | Number(right),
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
  "msbuild::isosbsdlike": () => false,
  "msbuild::isrunningfromvisualstudio": () => false,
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
  "msbuild::gettargetplatformversion": ([name = "", count = "2"]) =>
    parts(parseFramework(name)?.platformVersion ?? [], Math.min(Number(count), 4)).join("."),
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
  "system.string::join": ([separator, ...texts]) => texts.flatMap((text) => text.split(";")).join(separator),
  "system.string::equals": ([left, ...rest]) => callMember(left, "Equals", rest),
  "system.string::format": ([format, ...values]) => format.replace(/\{(\d+)\}/g, (_, index: string) => values[Number(index)]),
  "system.io.path::combine": combine,
  "system.io.path::getfullpath": ([path], host) => absolute([path], host),
  "system.io.path::getfilename": ([path]) => forward(path).replace(/^.*\//, ""),
  "system.io.path::getfilenamewithoutextension": ([path]) => posix.parse(forward(path)).name,
  "system.io.path::getextension": ([path]) => posix.extname(path),
  "system.io.path::getdirectoryname": ([path]) => forward(path).replace(/\/?[^/]*$/, ""),
  "system.io.path::changeextension": ([path, extension]) => `${path.replace(/\.[^./\\]*$/, "")}.${extension.replace(/^\./, "")}`,
  "system.io.path::getrelativepath": ([from, to], host) => posix.relative(absolute([from], host), absolute([to], host)) || ".",
  "system.io.path::ispathrooted": ([path = ""]) => forward(path).startsWith("/"),
  "system.io.path::directoryseparatorchar": () => "/",
  "system.io.file::exists": (args, host) => host.files.findFile(absolute(args, host)) !== undefined,
  "system.io.file::readalltext": ([path], host) => host.files.text(host.files.findFile(absolute([path], host))!),
  "system.io.directory::exists": (args, host) => host.files.findFolder(absolute(args, host)) !== undefined,
  "system.io.directory::getparent": (args, host) => folderAt(absolute(args, host).replace(/\/[^/]*$/, "") || "/"),
  "system.io.directory::getfiles": ([folder, pattern = "*", option = ""], host) =>
    host.files.glob(absolute([folder, option.includes("AllDirectories") ? "**" : "", pattern], host)),
  "system.math::min": (numbers) => Math.min(...numbers.map(Number)),
  "system.math::max": (numbers) => Math.max(...numbers.map(Number)),
  "system.int32::parse": ([text]) => Number(text),
  "system.convert::toint32": ([text]) => Number(text),
  "system.convert::toboolean": ([text]) => text.toLowerCase() === "true",
  "system.operatingsystem::islinux": () => true,
  "system.operatingsystem::iswindows": () => false,
  "system.operatingsystem::ismacos": () => false,
  "system.runtime.interopservices.runtimeinformation::osarchitecture": () => "X64",
  "system.runtime.interopservices.runtimeinformation::processarchitecture": () => "X64",
  "system.environment::getenvironmentvariable": () => "",
  "system.environment::newline": () => "\n",
  "system.datetime::now": now,
  "system.datetime::utcnow": now,
  "system.datetime::today": now,
  "system.version::parse": versionOf,
  "system.version::new": versionOf,
  "system.text.regularexpressions.regex::ismatch": ([text, pattern, options]) => regex(pattern, options).test(text),
  "system.text.regularexpressions.regex::match": ([text, pattern, options]) => matchOf(regex(pattern, options).exec(text)),
  "system.text.regularexpressions.regex::split": ([text, pattern, options]) => text.split(regex(pattern, options)),
  "system.text.regularexpressions.regex::replace": ([text, pattern, replacement, options]) =>
    text.replace(regex(pattern, options, "g"), replacement.replace(/\$\{(\d+)\}/g, "$$$1").replace(/\$\{(\w+)\}/g, "$$<$1>")),
  "system.runtime.interopservices.runtimeinformation::isosplatform": isPlatform,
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
  insert: (text, [start, other]) => text.slice(0, Number(start)) + other + text.slice(Number(start)),
  remove: (text, [start, count]) => text.slice(0, Number(start)) + (count ? text.slice(Number(start) + Number(count)) : ""),
  padleft: (text, [width, filler]) => text.padStart(Number(width), filler),
  padright: (text, [width, filler]) => text.padEnd(Number(width), filler),
  get_item: (text, [index]) => text[Number(index)],
};

/** Their members stand for their own names. */
const ENUMS =
  /^System\.(?:StringComparison|IO\.SearchOption|Text\.RegularExpressions\.RegexOptions|Runtime\.InteropServices\.OSPlatform)$/i;

export function callStatic(type: string, name: string, args: string[], host: FunctionHost): Value {
  if (ENUMS.test(type) && args.length === 0) return name;
  return attempt(`[${type}]::${name}`, STATIC_FUNCTIONS, `${type}::${name}`, (known) => known(args, host));
}

export function callMember(receiver: Value, name: string, args: string[]): Value {
  if (Array.isArray(receiver) && name.toLowerCase() === "length") return receiver.length;
  if (Array.isArray(receiver) && /^(?:get_item|getvalue)$/i.test(name)) return receiver[Number(args[0])] ?? "";
  if (typeof receiver === "object" && "members" in receiver && Object.hasOwn(receiver.members, name.toLowerCase()))
    return attempt(name, receiver.members, name, (known) => known(args));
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
