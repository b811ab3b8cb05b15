/** Whatever solutions share and take over, each answers as a fresh one. */

import fc from "fast-check";
import { expect, test } from "vitest";
import { Solution } from "../../../src/semantics/solution";
import { SolutionGroup } from "../../../src/semantics/solution-group";
import { framework } from "../../support/program";
import { runs } from "../../support/property-runs";
import { CHOICES, textsWith } from "./sample";

const options = { nullable: "enable" };
const assemblies = [{ assembly: framework.coreAssembly }];

const inputsWith = (chosen, absent?) =>
  textsWith(chosen).map(({ name, documents }) => ({
    name,
    documents: documents.filter(({ path }) => path !== absent),
    options,
    assemblies,
    projects: name === "App" ? [{ project: "Lib" }] : [],
  }));

const described = ({ findings }) =>
  findings.map(({ tree, start, end, code, message }) => `${tree?.path} ${start}-${end} ${code} ${message}`);
const checkAll = (solution) => solution.projects.flatMap(({ compilation }) => described(compilation.check()));

function checkFile(solution, number) {
  const { compilation, tree } = solution.documents[number % solution.documents.length];
  return described(compilation.check(tree));
}

test("each choice, made and taken back, gives the answers of a fresh solution", () => {
  const plain = checkAll(new Solution(inputsWith(new Set())));
  const solution = new Solution(inputsWith(new Set()));
  let differing = 0;
  for (let choice = 0; choice < CHOICES; choice++) {
    expect(checkAll(solution), `before choice ${choice}`).toEqual(plain);
    const inputs = inputsWith(new Set([choice]));
    solution.update(inputs);
    const fresh = checkAll(new Solution(inputs));
    expect(checkAll(solution), `choice ${choice}`).toEqual(fresh);
    const codesOf = (lines) => lines.map((line) => line.replace(/ \d+-\d+/, "")).join();
    if (codesOf(fresh) !== codesOf(plain)) differing++;
    solution.update(inputsWith(new Set()));
  }
  expect(differing).toBeGreaterThan(CHOICES * 0.7);
});

const step = fc.record({
  user: fc.nat(2),
  /** The user whose state it starts from, as in a fork or a pull. */
  from: fc.option(fc.nat(2), { freq: 2 }),
  flips: fc.array(fc.noBias(fc.nat(CHOICES - 1)), { maxLength: 3 }),
  absent: fc.option(fc.constantFrom("Own.cs", "Shape.Parts.cs", "Program.cs", "tool.csx"), { freq: 2 }),
  question: fc.constantFrom("nothing", "file", "all", "all", "trial"),
  file: fc.noBias(fc.nat(20)),
});

test("users who edit, fork and try things in turn get the answers of fresh solutions", () => {
  const property = fc.property(fc.array(step, { minLength: 4, maxLength: 10 }), (steps) => {
    const group = new SolutionGroup();
    const users = [0, 1, 2].map(() => ({ chosen: new Set(), solution: new Solution(inputsWith(new Set()), group) }));
    for (const { user, from, flips, absent, question, file } of steps) {
      const chosen = new Set(users[from ?? user].chosen);
      for (const flip of flips) if (!chosen.delete(flip)) chosen.add(flip);
      const inputs = inputsWith(chosen, absent);
      const { solution } = users[user];
      if (question === "trial") {
        expect(checkAll(solution.variant(inputs))).toEqual(checkAll(new Solution(inputs)));
        continue;
      }
      users[user].chosen = chosen;
      solution.update(inputs);
      if (question === "all") expect(checkAll(solution)).toEqual(checkAll(new Solution(inputs)));
      if (question === "file") expect(checkFile(solution, file)).toEqual(checkFile(new Solution(inputs), file));
    }
  });
  fc.assert(property, runs(12));
});
