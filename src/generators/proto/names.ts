/** The names that protoc gives in C#. */

import type { Spelling } from "../../text/span-map";
import { capitalized } from "../spellings";
import type { ProtoFile } from "./syntax";

/** `note_2x` becomes `Note2X`: a word starts after a digit too. Dots stay. */
export function pascalCase(name: string): string {
  return name.replace(/[^A-Za-z\d.]+([a-z]?)|(?<=^|[\d.])([a-z])/g, (_, first = "", other = "") => `${first}${other}`.toUpperCase());
}

/** `BIG_ONE` becomes `BigOne`, and `smallOne` becomes `SmallOne`. */
function pascalCaseOfCapitals(name: string): string {
  return name
    .replace(/(?<=[A-Z])[A-Z]+/g, (rest) => rest.toLowerCase())
    .replace(/(?<![A-Za-z])[a-z]/g, capitalized)
    .replaceAll("_", "");
}

const asIdentifier = (name: string): string => (/^[A-Za-z]/.test(name) ? name : `_${name}`);

const snakeCase = (name: string): string => name.replace(/^[@_]|_$/g, "").replace(/(?<=[a-z])(?=[A-Z])/g, "_");

/** The usual spelling in a `.proto` file is taken when it gives the same name again. */
function spelling(derived: (written: string) => string, usual: (derived: string) => string): Spelling {
  return { derived, written: (name) => (derived(usual(name)) === name ? usual(name) : name) };
}

const MEMBERS_OF_MESSAGES = new Set(
  "Types Descriptor Equals ToString GetHashCode WriteTo Clone CalculateSize MergeFrom OnConstruction Parser".split(" "),
);

/** A property gets a `_` where it would clash with its class, or with what every message has. */
export function propertyIn(message: string): Spelling {
  const derived = (written: string): string => {
    const name = asIdentifier(pascalCase(written));
    return name === message || MEMBERS_OF_MESSAGES.has(name) ? `${name}_` : name;
  };
  return spelling(derived, (name) => snakeCase(name).toLowerCase());
}

export const ONEOF = spelling(pascalCase, (name) => snakeCase(name).toLowerCase());

export const ENUM_VALUE = spelling(
  (written) => asIdentifier(pascalCaseOfCapitals(written)),
  (name) => snakeCase(name).toUpperCase(),
);

/** Of the `ORDER_KIND` in `ORDER_KIND_BIG`, which names the enum. */
export const enumPrefixOf = (name: string, prefix: string): Spelling => ({
  derived: (written) => (written === prefix ? name : ENUM_VALUE.derived(written)),
  written: (derived) => snakeCase(derived).toUpperCase(),
});

/** How much of a value repeats the name of its enum, in any case and with any underscores. C# leaves that out. */
export function prefixLength(value: string, enumName: string): number {
  const letters = [...enumName.replaceAll("_", "").toLowerCase()];
  let length = 0;
  for (const letter of letters) {
    while (value[length] === "_") length++;
    if (value[length++]?.toLowerCase() !== letter) return 0;
  }
  return /[^_]/.test(value.slice(length)) ? length : 0;
}

export const namespaceOf = ({ options, package: name }: Pick<ProtoFile, "options" | "package">): string =>
  (options.get("csharp_namespace") ?? pascalCase(name)).replace(/[^\p{L}\p{N}_.]|(?<=^|\.)[.\p{N}]+|\.+$/gu, "");

/** `order_book.v2.proto` gives `OrderBookV2`. */
export const stemOf = (path: string): string => asIdentifier(pascalCase(path.replace(/^.*\/|\.proto$/gi, "").replaceAll(".", "_")));
