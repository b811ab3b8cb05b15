import fc from "fast-check";
import { expect, test } from "vitest";
import { readAssembly } from "../../src/metadata/assembly-image";
import { BadImageError } from "../../src/metadata/bad-image";
import { displaySignature } from "../../src/symbols/display/display";
import { documentationId } from "../../src/symbols/display/documentation-id";
import { linkAssemblies } from "../../src/symbols/metadata/link";
import { runs } from "../support/property-runs";
import { bytesOf, framework, imageOf, symbolsIn } from "./fixtures";

const sound = bytesOf("Shapes");
const vendor = imageOf("Vendor");

test.each([
  ["nothing", new Uint8Array(0), "does not begin as a DLL does"],
  ["text", Buffer.from("class C { }"), "does not begin as a DLL does"],
  ["half a DLL", sound.subarray(0, sound.length / 2), "cut short"],
])("%s is refused, with the cause", (_, bytes, cause) => {
  expect(() => readAssembly(bytes)).toThrow(cause);
});

function readEverything(image) {
  const [assembly] = linkAssemblies(framework, [image, vendor]);
  return [...symbolsIn(assembly.globalNamespace)].map((symbol) => [
    displaySignature(symbol),
    documentationId(symbol),
    symbol.attributes,
    symbol.allInterfaces,
    symbol.explicitImplementations,
    symbol.typeParameters?.map((parameter) => parameter.baseType),
  ]);
}

test("a damaged DLL is either refused at once or readable throughout", () => {
  const metadataStart = sound.indexOf("BSJB");
  const flips = fc.array(fc.tuple(fc.noBias(fc.integer({ min: metadataStart, max: sound.length - 1 })), fc.nat(255)), {
    minLength: 1,
    maxLength: 3,
  });
  const property = fc.property(flips, (changes) => {
    const bytes = Uint8Array.from(sound);
    for (const [offset, value] of changes) bytes[offset] = value;
    let image;
    try {
      image = readAssembly(bytes);
    } catch (error) {
      return error instanceof BadImageError;
    }
    return Array.isArray(readEverything(image));
  });
  fc.assert(property, runs(200));
});
