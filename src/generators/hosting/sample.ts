/** The shape of a sample value. The items of a list together show the shape of each. */

import { eitherOf, itemName, MAX_DEPTH, NOTHING, nullable, objectShape, primitive, type Shape, ShapeError } from "./shapes";

export function shapeOfSample(value: unknown, name: string, place: readonly (string | number)[] = []): Shape {
  if (place.length > MAX_DEPTH) throw new ShapeError(place, `It is nested more than ${MAX_DEPTH} deep`);
  if (typeof value === "string") return primitive("string");
  if (typeof value === "boolean") return primitive("bool");
  if (typeof value === "number" || typeof value === "bigint") return primitive(numberTypeFor(Number(value)));
  if (value === null || typeof value !== "object") return nullable(NOTHING);
  if (Array.isArray(value)) {
    const items = value.map((item, index) => shapeOfSample(item, itemName(name), [...place, index]));
    return { kind: "array", item: eitherOf(items, itemName(name)) };
  }
  const members = Object.entries(value).map(([key, member]) => ({
    name: key,
    shape: shapeOfSample(member, `${name} ${key}`, [...place, key]),
  }));
  return objectShape(name, undefined, () => members);
}

export function numberTypeFor(value: number): string {
  if (!Number.isInteger(value) || Math.abs(value) > 2 ** 63) return "double";
  return value === (value | 0) ? "int" : "long";
}
