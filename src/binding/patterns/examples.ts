/** Spells the value that a search found as a pattern, for the message about a switch that misses it. */

import { type Slot, Step } from "./conditions";
import type { Facts, Witness } from "./solver";

export function describeWitness({ facts }: Witness, root: Slot): string {
  const bySlot = new Map<Slot, Facts[]>();
  for (let fact = facts; fact; fact = fact.earlier) bySlot.set(fact.test.slot, [...(bySlot.get(fact.test.slot) ?? []), fact]);
  return describe(root, bySlot);
}

function describe(slot: Slot, bySlot: ReadonlyMap<Slot, readonly Facts[]>): string {
  const facts = bySlot.get(slot) ?? [];
  if (facts.some(({ test, holds }) => test.kind === "notNull" && !holds)) return "null";
  for (const { test, remaining } of facts) if (test.kind === "value") return test.domain.describe(remaining!);

  const known = [...slot.parts.values()].map((part) => ({ part, text: describe(part, bySlot) })).filter(({ text }) => text !== "_");
  const byStep = (step: Step): typeof known => known.filter(({ part }) => part.step === step);
  const spread = (count: number, parts: typeof known): string =>
    Array.from({ length: count }, (_, index) => parts.find(({ part }) => (part.index + count) % count === index)?.text ?? "_").join(", ");

  const [positions, members, elements] = [byStep(Step.Position), byStep(Step.Member), byStep(Step.Element)];
  const length = members.find(({ part }) => part.isLength);
  if (length && elements.length > 0) return `[${spread(Number(length.text), elements)}]`;

  const proved = facts.find(({ test, holds }) => test.kind === "type" && holds)?.test;
  const pieces = [
    proved?.kind === "type" ? String(proved.type) : "",
    positions.length > 0 ? `(${spread(positions[0].part.count, positions)})` : "",
    members.length > 0 ? `{ ${members.map(({ part, text }) => `${part.member?.name ?? "Length"}: ${text}`).join(", ")} }` : "",
  ];
  return pieces.filter((piece) => piece !== "").join(" ") || "_";
}
