/** Derives a C# class from each component, view and page. */

import { RazorNeedsAspNetCore } from "../../diagnostics/catalogue/razor";
import { checkpoint } from "../../symbols/cancellation";
import type { DerivedDocument, Generator, GeneratorOutput } from "../generator";
import { translateUsing } from "./editor/add-using";
import { writeComponentClass } from "./components/component-class";
import { ComponentWriter } from "./components/component-writer";
import { COMPONENTS, ComponentScope } from "./discovery/components";
import { type Declarations, declarationsOf } from "./discovery/declarations";
import { MVC, TagHelperScope } from "./discovery/tag-helpers";
import { RazorEditor } from "./editor/razor-editor";
import { type RazorFile, razorFilesOf } from "./razor-file";
import { isRazorPath } from "./syntax/parse";
import { writeViewClass } from "./views/view-class";
import { ViewWriter } from "./views/view-writer";

const outputs = new WeakMap<Declarations, WeakMap<RazorFile, GeneratorOutput>>();

export const razorGenerator: Generator = {
  replaces: /[._](?:razor|cshtml)\.g\.cs$/i,
  reads: ({ path }) => isRazorPath(path),
  generate(inputs, project) {
    const declarations = declarationsOf(project);
    const known = outputs.get(declarations) ?? new WeakMap<RazorFile, GeneratorOutput>();
    outputs.set(declarations, known);
    return razorFilesOf(project, inputs).map((file) => {
      if (!known.has(file)) known.set(file, derive(file, declarations));
      return known.get(file)!;
    });
  },
};

function derive(file: RazorFile, declarations: Declarations): GeneratorOutput {
  checkpoint();
  const { tree, document } = file;
  const { path } = document;
  const writer = tree.isComponent
    ? new ComponentWriter(file, new ComponentScope(declarations, file))
    : new ViewWriter(file, new TagHelperScope(declarations, file));
  if (writer instanceof ComponentWriter) writeComponentClass(writer);
  else writeViewClass(writer);
  const derived: DerivedDocument = {
    ...writer.finish(`${path}.g.cs`, path),
    unknownTags: writer.unknownTags,
    typeParameterUses: writer instanceof ComponentWriter ? writer.typeParameterUses : undefined,
    markup: new RazorEditor(tree, writer.scope),
    translateEdit: translateUsing(tree),
  };
  if (declarations.hasGaps || declarations.has(tree.isComponent ? `${COMPONENTS}.ComponentBase` : `${MVC}.Razor.RazorPage`))
    return { documents: [derived], diagnostics: [...tree.diagnostics, ...writer.diagnostics] };
  return {
    documents: [{ ...derived, unchecked: [{ start: 0, end: derived.text.length }] }],
    diagnostics: [{ path, start: 0, end: 0, descriptor: RazorNeedsAspNetCore, args: [] }],
    unknownNames: [file.className],
  };
}
