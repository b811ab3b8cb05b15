/** Names each class and enum after its place, since a generator would number them: `Diagnostic.fix` is a `DiagnosticFix`. */

import { mapParts, pascalCase, referenceTo, type Schema, type Schemas } from "./schema";

const needsName = (schema: Schema): boolean => schema.properties !== undefined || schema.enum !== undefined;

/** `InlayHints` and `Hint` give `InlayHint`. A single word, such as `File`, would clash with the types of a client's language. */
function joined(owner: string, word: string): string {
  const qualifier = owner.replace(new RegExp(`${word}s?$`), "");
  return qualifier ? qualifier + word : `${word}Entry`;
}

/** Equal schemas under the same word are one, with the shortest of their names. */
export function nameSchemas(schemas: Schemas, isInput: (name: string) => boolean): void {
  const keyOf = ({ description: _, ...schema }: Schema, word: string, suffix: string) => JSON.stringify([word, suffix, schema]);
  const roots = Object.keys(schemas)
    .sort()
    .map((name) => ({ name, suffix: isInput(name) ? "Input" : "" }));

  const shortest = new Map<string, string>();
  function propose(schema: Schema, owner: string, suffix: string, outerWord = ""): Schema {
    const proposeFor = (part: Schema, word: string) => {
      if (!needsName(part)) return propose(part, owner, suffix, word);
      const [key, name] = [keyOf(part, word, suffix), joined(owner, pascalCase(word))];
      if (name.length < (shortest.get(key)?.length ?? Infinity)) shortest.set(key, name);
      return propose(part, name, suffix);
    };
    return mapParts(schema, proposeFor, outerWord);
  }
  for (const { name, suffix } of roots) propose(schemas[name], name.replace(/(?:Input|Request|Answer|Response)$/, ""), suffix);

  const names = new Map<string, string>();
  function extract(schema: Schema, suffix: string, outerWord = ""): Schema {
    const refer = (part: Schema, word: string): Schema => {
      if (!needsName(part)) return extract(part, suffix, word);
      const key = keyOf(part, word, suffix);
      const { description, ...own } = part;
      if (!names.has(key)) {
        let name = shortest.get(key)!;
        while (name + suffix in schemas) name += "Item";
        names.set(key, name + suffix);
        schemas[name + suffix] = own;
        schemas[name + suffix] = extract(own, suffix);
      }
      return { description, ...referenceTo(names.get(key)!) };
    };
    return mapParts(schema, refer, outerWord);
  }
  for (const { name, suffix } of roots) schemas[name] = extract(schemas[name], suffix);
}
