/** The class that a `.razor` file becomes. */

import { LowerCaseComponent } from "../../../diagnostics/catalogue/razor";
import type { SourceDocument } from "../../generator";
import { CodeWriter, UNKNOWN } from "../code-writer";
import { COMPONENTS } from "../discovery/components";
import type { RazorFile } from "../razor-file";
import { AS_WRITTEN } from "../spellings";
import { BLAZOR } from "./api";
import { ComponentWriter } from "./component-writer";

export function writeComponentClass(w: CodeWriter): void {
  const { file } = w;
  const [layout, base, renderMode] = ["layout", "inherits", "rendermode"].map((name) => file.nearest(name));
  if (/^\p{Ll}/u.test(file.className)) w.report(LowerCaseComponent, { start: 0, end: 0 }, file.className);
  w.openNamespace([COMPONENTS]);
  if (layout) w.write(`[${BLAZOR}.LayoutAttribute(typeof(`).operand(layout, 0, UNKNOWN).write("))]\n");

  const typeParameters = file.all("typeparam").filter(({ operands }) => operands[0].text);
  w.write("public partial class ").nameFromPath(file.className);
  for (const [index, directive] of typeParameters.entries()) w.write(index === 0 ? "<" : ", ").operand(directive, 0, "");
  w.write(typeParameters.length > 0 ? "> : " : " : ");
  if (file.isImports) w.write("object");
  else if (base) w.operand(base, 0, UNKNOWN).interfaces();
  else w.write(`${BLAZOR}.ComponentBase`).interfaces();
  for (const directive of typeParameters) if (directive.operands[1].text) w.write("\n").operand(directive, 1, "");
  w.write("\n{\n");

  if (file.isImports) {
    for (const directive of [...file.all("inherits"), ...file.all("implements")])
      w.operand(directive, 0, UNKNOWN).write(` ${w.newVariable()} => throw null;\n`);
  }
  for (const directive of file.distinct("inject", ([, name]) => name.text))
    w.write("private ").operand(directive, 0, UNKNOWN).injectedProperty(directive);
  if (renderMode) w.write(`private static ${BLAZOR}.IComponentRenderMode __renderMode => (`).operand(renderMode, 0, UNKNOWN).write(");\n");
  w.scaffolding(() => {
    w.write(`protected override void BuildRenderTree(${BLAZOR}.Rendering.RenderTreeBuilder __builder)\n{\n`);
    writeRouteParameters(w);
    w.nodes(file.tree.nodes);
    w.write("}\n");
  });
  w.closeClass();
}

/** `{id}` in a route names the parameter `Id`. */
function writeRouteParameters(w: CodeWriter): void {
  if (!(w instanceof ComponentWriter)) return;
  const own = w.scope.componentsNamed([w.file.namespace, w.file.className].filter(Boolean).join(".")).at(0);
  for (const [route] of w.file.all("page").map(({ operands }) => operands)) {
    for (const { index, 0: word } of route.text.matchAll(/(?<=\{\*{0,2})\w+/g)) {
      const name = own?.parameter(word)?.name;
      const start = route.start + index;
      if (name)
        w.write("_ = nameof(this.")
          .mention(name, { start, end: start + word.length }, AS_WRITTEN)
          .write(");\n");
    }
  }
}

/** The class without its markup, which can be written before any tag has a meaning. */
export function declarationsOfComponent(file: RazorFile): SourceDocument {
  const writer = new DeclarationWriter(file);
  writeComponentClass(writer);
  return writer.finish(file.document.path, undefined);
}

class DeclarationWriter extends CodeWriter {
  protected readonly outputCall = "";

  override nodes(): void {}

  protected element(): void {}

  protected template(): void {
    this.write("null");
  }
}
