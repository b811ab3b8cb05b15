/** Reads `Directory.Build.rsp`, which holds switches for every build below its folder. */

import { posix } from "node:path";
import { FileFault } from "../../files/file-source";
import type { ProjectFiles } from "../msbuild/project-files";

/** Switches with a list of codes, and the properties that mean the same. */
const WARNING_SWITCHES = new Map([
  ["warnaserror", "msbuildwarningsaserrors"],
  ["err", "msbuildwarningsaserrors"],
  ["warnnotaserror", "msbuildwarningsnotaserrors"],
  ["noerr", "msbuildwarningsnotaserrors"],
  ["warnasmessage", "msbuildwarningsasmessages"],
  ["nowarn", "msbuildwarningsasmessages"],
]);

/** The global properties, by name in lower case, of a build of this project or solution. */
export function responseFileProperties(files: ProjectFiles, built: string): Record<string, string> {
  const properties = new Map<string, string>();
  for (const word of switchesFor(files, built)) {
    const [, written = "", argument = ""] = /^(?:--?|\/)(\w+)(?::(.*))?$/.exec(word) ?? [];
    const name = written.toLowerCase();
    const list = WARNING_SWITCHES.get(name);
    if (list === "msbuildwarningsaserrors" && !argument) properties.set("msbuildtreatwarningsaserrors", "true");
    else if (list) properties.set(list, `${properties.get(list) ?? ""};${argument}`);
    else if (name === "p" || name === "property") {
      for (const [, key, value] of argument.matchAll(/([\w-]+)=((?:"[^"]*"|[^;,"])*)/g))
        properties.set(key.toLowerCase(), value.replaceAll('"', ""));
    }
  }
  return Object.fromEntries(properties);
}

function switchesFor(files: ProjectFiles, built: string): string[] {
  const path = files.findAbove(posix.dirname(built), "Directory.Build.rsp").at(0);
  if (!path) return [];
  try {
    const text = files.text(path).replace(/^[ \t]*#.*/gm, "");
    const words = text.match(/(?:"[^"\r\n]*"|[^\s"])+/g) ?? [];
    return words.map((word) => word.replace(/^"(.*)"$/, "$1").replace(/%MSBuildThisFileDirectory%/gi, () => `${posix.dirname(path)}/`));
  } catch (error) {
    if (!(error instanceof FileFault)) throw error;
    files.doubts.set(path, error.message);
    return [];
  }
}
