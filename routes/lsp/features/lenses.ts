/** Code lenses for references, implementations and tests. Their commands are the editor's to carry out. */

import { posix } from "node:path";
import * as lsp from "vscode-languageserver";
import * as z from "zod";
import { codeLensesQuery, testsQuery } from "../../../openapi/queries/lenses";
import { implementationsQuery } from "../../../openapi/queries/navigation";
import { referencesQuery } from "../../../openapi/queries/references";
import type { Feature, Session } from "../session";
import { dataOf, type View } from "../view";

/** Its arguments are a URI, a position and the locations. Several editors know it from VS Code. */
const SHOW_REFERENCES = "editor.action.showReferences";
/** Its argument has the `filter`, and the `folder` to run `dotnet test` in. */
const RUN_TEST = "diesis.runTest";

const LensData = z.object({ uri: z.string(), kind: z.enum(["references", "implementations"]) });

export const lenses: Feature = (session) => {
  session.on(lsp.CodeLensRequest.type, async (params, view) => {
    const { path } = view.document(params);
    const { referenceLenses, testLenses } = session.settings;
    const counts = referenceLenses ? (await view.ask(codeLensesQuery, { path })).lenses : [];
    return [
      ...counts.map(({ range, kind }) => ({ range, data: { uri: params.textDocument.uri, kind } })),
      ...(testLenses ? await lensesOfTests(path, view, session) : []),
    ];
  });

  session.on(lsp.CodeLensResolveRequest.type, async (lens, view) => {
    if (lens.command) return lens;
    const { uri, kind } = dataOf(LensData, lens);
    const position = lens.range?.start;
    const locations = (await locationsOf(kind, view.place({ textDocument: { uri }, position }), view)).map((each) => view.locationOf(each));
    const title = `${locations.length} ${locations.length === 1 ? kind.slice(0, -1) : kind}`;
    return { ...lens, command: { title, command: SHOW_REFERENCES, arguments: [uri, position, locations] } };
  });

  return { codeLensProvider: { resolveProvider: true } };
};

async function locationsOf(kind: "references" | "implementations", place: ReturnType<View["place"]>, view: View) {
  if (kind === "references") return (await view.ask(referencesQuery, place)).references;
  const source = view.sourceOf(place.path);
  const { targets } = await view.ask(implementationsQuery, place);
  return targets
    .filter(
      ({ locations }) =>
        !locations.some(({ path, range }) => path === place.path && source.offsetAt(range.start) === place.position.offset),
    )
    .flatMap(({ locations }) => locations.slice(0, 1));
}

/** An inherited test runs in each class that has it. */
async function lensesOfTests(path: string, view: View, { addresses }: Session): Promise<lsp.CodeLens[]> {
  const { tests } = await view.ask(testsQuery, { path });
  const places = new Map(tests.map((test) => [JSON.stringify(test.location), test]));
  return [...places].map(([key, { kind, project, location }]) => {
    const filters = tests.filter((test) => JSON.stringify(test.location) === key).map(({ filter }) => filter);
    const filter = filters.length === 1 ? filters[0] : filters.map((each) => `(${each})`).join("|");
    const folder = view.subject.snapshot.projects.find(({ name }) => name === project)?.options.build?.folder ?? posix.dirname(path);
    const title = kind === "class" ? "Run all tests" : "Run test";
    return { range: location.range, command: { title, command: RUN_TEST, arguments: [{ filter, folder: addresses.uriOf(folder) }] } };
  });
}
