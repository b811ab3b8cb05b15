/** The layers, from the top down. An import may point down this list, never up. Layers on one line may import each other. */
const LAYERS = [
  ["bin", "library"],
  ["routes"],
  ["workspace"],
  ["engine"],
  ["openapi"],
  ["src/index"],
  ["src/ide"],
  ["src/analyzers"],
  ["src/semantics"],
  ["src/rules"],
  ["src/generators"],
  ["src/flow"],
  ["src/binding"],
  ["src/symbols"],
  ["src/metadata"],
  ["src/syntax"],
  ["src/text"],
  ["src/diagnostics"],
];

const anyOf = (layers) => `^(${layers.join("|")})[/.]`;

export default {
  forbidden: [
    ...LAYERS.slice(1).map((layers, index) => ({
      name: "imports-point-down",
      severity: "error",
      from: { path: anyOf(layers) },
      to: { path: anyOf(LAYERS.slice(0, index + 1).flat()) },
    })),
    { name: "engine-is-portable", severity: "error", from: { path: "^(engine|openapi|src)/" }, to: { dependencyTypes: ["core"] } },
    { name: "no-grab-bags", severity: "error", from: {}, to: { path: "^(?!node_modules).*/(utils|common|helpers)(/|\\.ts$)" } },
  ],
  options: { doNotFollow: { path: "node_modules" }, tsPreCompilationDeps: true, tsConfig: { fileName: "tsconfig.json" } },
};
