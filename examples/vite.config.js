// Vite needs no setting for Diesis. This only lists the pages.
export default {
  base: "./",
  build: { outDir: "dist/vite", rollupOptions: { input: ["monaco/index.html", "codemirror/index.html", "service/index.html"] } },
};
