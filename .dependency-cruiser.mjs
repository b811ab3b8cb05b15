/** The rooms, from the top down. An import may point down this list, never up. Rooms on one line may import each other. */
const ROOMS = [
  ["bin", "library"],
  ["routes"],
  ["queries"],
  ["openapi"],
  ["workspace"],
  ["src/index"],
  ["src/ide"],
  ["src/analyzers"],
  ["src/semantics"],
  ["src/flow(?!/reachability|/walker)"],
  // Whether a lambda converts depends on whether its end can be reached.
  ["src/binding", "src/symbols/source", "src/flow/reachability", "src/flow/walker"],
  ["src/symbols(?!/source)"],
  ["src/metadata"],
  ["src/syntax"],
  ["src/text"],
  ["src/diagnostics"],
];

const anyOf = (rooms) => `^(${rooms.join("|")})[/.]`;

export default {
  forbidden: [
    ...ROOMS.slice(1).map((rooms, index) => ({
      name: "imports-point-down",
      severity: "error",
      from: { path: anyOf(rooms) },
      to: { path: anyOf(ROOMS.slice(0, index + 1).flat()) },
    })),
    { name: "compiler-does-no-io", severity: "error", from: { path: "^src/" }, to: { dependencyTypes: ["core"] } },
    { name: "no-grab-bags", severity: "error", from: {}, to: { path: "^(?!node_modules).*/(utils|common|helpers)(/|\\.ts$)" } },
  ],
  options: { doNotFollow: { path: "node_modules" }, tsPreCompilationDeps: true, tsConfig: { fileName: "tsconfig.json" } },
};
