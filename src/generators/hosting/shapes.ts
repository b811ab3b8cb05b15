/** The type of a JSON value, as a schema describes it or a sample shows it. */

export type Shape =
  | { readonly kind: "primitive"; readonly type: string }
  | { readonly kind: "nullable" | "array" | "map"; readonly item: Shape }
  /** Of `null`, and of the items of an empty list: it yields to any other. */
  | { readonly kind: "nothing" }
  | ObjectShape
  | EnumShape;

export interface ObjectShape {
  readonly kind: "object";
  /** A wish, which may be taken already and need not be an identifier. */
  readonly name: string;
  readonly description?: string;
  /** Read late, since an object may hold its own kind. */
  readonly members: () => readonly Member[];
}

export interface EnumShape {
  readonly kind: "enum";
  readonly name: string;
  readonly description?: string;
  readonly values: readonly string[];
}

export interface Member {
  readonly name: string;
  readonly shape: Shape;
  readonly description?: string;
  readonly isOptional?: boolean;
  readonly isReadOnly?: boolean;
  readonly isDeprecated?: boolean;
}

/** A schema or a sample that cannot be used. `place` leads from its root to the fault. */
export class ShapeError extends Error {
  constructor(
    readonly place: readonly (string | number)[],
    message: string,
  ) {
    super(message);
  }
}

/** Far beyond what people write, and within the stack. */
export const MAX_DEPTH = 100;
const MAX_TYPES = 5000;

export const primitive = (type: string): Shape => ({ kind: "primitive", type });
export const ANY = primitive("object");
export const NOTHING: Shape = { kind: "nothing" };
export const nullable = (shape: Shape): Shape => (shape.kind === "nullable" ? shape : { kind: "nullable", item: shape });

export function objectShape(name: string, description: string | undefined, read: () => readonly Member[]): ObjectShape {
  let members: readonly Member[] | undefined;
  return { kind: "object", name, description, members: () => (members ??= read()) };
}

const NUMBERS = ["int", "long", "float", "double", "decimal"];

/** What fits a value of any of the shapes. Objects become one, whose members are optional unless all have them. */
export function eitherOf(alternatives: readonly Shape[], name: string): Shape {
  const plain = alternatives.map((shape) => (shape.kind === "nullable" ? shape.item : shape));
  const joined = join(
    [...new Set(plain)].filter(({ kind }) => kind !== "nothing"),
    name,
  );
  return alternatives.some(({ kind }) => kind === "nullable") ? nullable(joined) : joined;
}

function join(shapes: readonly Shape[], name: string): Shape {
  if (shapes.length <= 1) return shapes.at(0) ?? NOTHING;
  if (shapes.every((shape) => shape.kind === "object")) return objectShape(name, undefined, () => joinMembers(shapes, name));
  if (shapes.every((shape) => shape.kind === "enum"))
    return { kind: "enum", name, values: [...new Set(shapes.flatMap(({ values }) => values))] };
  const { kind } = shapes[0];
  if ((kind === "array" || kind === "map") && shapes.every((shape) => shape.kind === kind)) {
    const items = shapes.flatMap((shape) => ("item" in shape ? shape.item : []));
    return { kind, item: eitherOf(items, itemName(name)) };
  }
  const types = new Set(shapes.map((shape) => (shape.kind === "primitive" ? shape.type : shape.kind === "enum" ? "string" : "object")));
  if (types.size === 1) return primitive([...types][0]);
  return [...types].every((type) => NUMBERS.includes(type)) ? primitive(NUMBERS.findLast((type) => types.has(type))!) : ANY;
}

function joinMembers(objects: readonly ObjectShape[], name: string): Member[] {
  return [...membersByName(objects).values()].map((namesakes) => ({
    ...namesakes[0],
    shape: eitherOf(
      namesakes.map(({ shape }) => shape),
      `${name} ${namesakes[0].name}`,
    ),
    isOptional: namesakes.length < objects.length || namesakes.some(({ isOptional }) => isOptional),
  }));
}

export function membersByName(objects: readonly ObjectShape[]): Map<string, Member[]> {
  const byName = new Map<string, Member[]>();
  for (const member of objects.flatMap(({ members }) => members())) {
    if (!byName.has(member.name)) byName.set(member.name, []);
    byName.get(member.name)!.push(member);
  }
  return byName;
}

/** `order lines` gives `order line`. */
export const itemName = (name: string): string => (/[^su]s$/.test(name) ? name.replace(/ies$/, "ys").slice(0, -1) : `${name} item`);

/** The objects and enums that the shapes lead to, each once. Reading them brings out what is wrong with a schema. */
export function namedShapesIn(roots: readonly Shape[]): (ObjectShape | EnumShape)[] {
  const named = new Set<ObjectShape | EnumShape>();
  const add = (shape: Shape): void => {
    if ("item" in shape) add(shape.item);
    else if ("name" in shape) named.add(shape);
    if (named.size > MAX_TYPES) throw new ShapeError([], `It needs more than ${MAX_TYPES} types`);
  };
  roots.forEach(add);
  for (const shape of named) if (shape.kind === "object") for (const member of shape.members()) add(member.shape);
  return [...named];
}
