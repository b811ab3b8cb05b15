/** The class that a `.cshtml` file becomes: a page if it has `@page`, and otherwise a view. */

import { type CodeWriter, UNKNOWN, repeatableType } from "../code-writer";
import { MVC } from "../discovery/tag-helpers";
import type { AppliedDirective } from "../razor-file";

const QUALIFIER = `global::${MVC}`;

/** What every view is given, unless it injects something of the same name. */
const INJECTED = {
  ModelExpressionProvider: "ViewFeatures.IModelExpressionProvider",
  Url: "IUrlHelper",
  Component: "IViewComponentHelper",
  Json: "Rendering.IJsonHelper",
  Html: "Rendering.IHtmlHelper<TModel>",
};

export function writeViewClass(w: CodeWriter): void {
  const { file } = w;
  const [model, base] = [file.nearest("model"), file.nearest("inherits")];
  const isPage = file.nearest("page") !== undefined;
  const modelType = model ? repeatableType(model.operands[0].text) : isPage ? file.className : "dynamic";

  w.openNamespace([MVC, `${MVC}.Rendering`, `${MVC}.ViewFeatures`]);
  w.write("internal sealed class ").nameFromPath(file.className).write(" : ");
  if (base) writeWithModel(w, base, modelType);
  else w.write(isPage ? `${QUALIFIER}.RazorPages.Page` : `${QUALIFIER}.Razor.RazorPage<${modelType}>`);
  w.interfaces().write("\n{\n");

  if (model) w.write("private ").operand(model, 0, UNKNOWN).write(" __model => throw null;\n");
  const injected = file.distinct("inject", ([, name]) => name.text);
  for (const directive of injected) {
    writeWithModel(w.write("public "), directive, modelType);
    w.injectedProperty(directive);
  }
  for (const [name, type] of Object.entries(INJECTED)) {
    if (!injected.some(({ operands }) => operands[1].text === name))
      w.write(`public ${QUALIFIER}.${type.replace("TModel", () => modelType)} ${name} => throw null;\n`);
  }
  if (isPage) {
    w.write(`public ${QUALIFIER}.ViewFeatures.ViewDataDictionary<${modelType}> ViewData => throw null;\n`);
    w.write(`public ${modelType} Model => throw null;\n`);
  }
  w.write("public async override global::System.Threading.Tasks.Task ExecuteAsync()\n{\n").nodes(file.tree.nodes);
  w.write("}\n").closeClass();
}

/** In `@inherits` and `@inject`, a last type argument `TModel` stands for the type of the model. */
function writeWithModel(w: CodeWriter, directive: AppliedDirective, modelType: string): void {
  const [type] = directive.operands;
  const index = type.text.search(/(?<=<\s*)TModel\s*>$/);
  if (index < 0) w.operand(directive, 0, UNKNOWN);
  else w.copy(directive.document, { start: type.start, end: type.start + index }).write(`${modelType}>`);
}
