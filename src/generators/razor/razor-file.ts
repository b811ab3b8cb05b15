/** A Razor file in its project: the imports that apply to it, and the name of its class. */

import { type LanguageVersion } from "../../syntax/language-version";
import type { GeneratorProject, SourceDocument } from "../generator";
import { perDocument } from "../per-document";
import type { Directive, RazorTree, Word } from "./syntax/nodes";
import { isRazorPath, parseRazor } from "./syntax/parse";

/** With the file that it stands in, which may be a file of imports. */
export interface AppliedDirective extends Directive {
  readonly document: SourceDocument;
}

const VIEW_NAMESPACE = "AspNetCoreGeneratedDocument";
const NOT_IMPORTED = new Set(["page", "code", "functions"]);

const folderOf = (path: string): string => path.slice(0, path.lastIndexOf("/") + 1);

/** `my-page` becomes `my_page`, and `404` becomes `_404`. */
const asIdentifier = (text: string): string =>
  text.replace(/[^\p{L}\p{Nl}\p{Nd}\p{Mn}\p{Mc}_]/gu, "_").replace(/^(?![\p{L}\p{Nl}_])/u, "_");

/** It stays the same object for as long as its text, its imports and its project's settings do. */
export class RazorFile {
  readonly document: SourceDocument;
  readonly className: string;
  /** The nearest `@namespace`, if any, and what the folders add to it or to the root namespace. */
  readonly namespaceParts: { readonly directive: AppliedDirective | undefined; readonly rest: string };
  /** The outermost first. */
  private readonly directives: readonly AppliedDirective[];

  constructor(
    readonly tree: RazorTree,
    readonly imports: readonly RazorTree[],
    readonly settings: Settings,
  ) {
    const { path } = (this.document = tree.document);
    this.directives = [...imports, tree].flatMap(({ document, directives }) =>
      directives.filter(({ name }) => document === tree.document || !NOT_IMPORTED.has(name)).map((each) => ({ ...each, document })),
    );
    const root = settings.folder && `${settings.folder}/`;
    const relative = path.slice((path.startsWith(root) ? root : folderOf(path)).length).replace(/\.\w+$/, "");
    this.className = asIdentifier(tree.isComponent ? relative.slice(folderOf(relative).length) : relative);
    const directive = this.all("namespace").findLast(({ operands }) => operands[0].text);
    const folders = directive ? folderOf(path).slice(folderOf(directive.document.path).length) : folderOf(relative);
    const names = [...(directive ? [] : settings.rootNamespace.split(".")), ...folders.split("/")].filter(Boolean).map(asIdentifier);
    this.namespaceParts = { directive, rest: directive || tree.isComponent ? names.join(".") : VIEW_NAMESPACE };
  }

  get namespace(): string {
    const { directive, rest } = this.namespaceParts;
    return [directive?.operands[0].text, rest].filter(Boolean).join(".");
  }

  get isImports(): boolean {
    return isImportsPath(this.document.path);
  }

  all(name: string): AppliedDirective[] {
    return this.directives.filter((directive) => directive.name === name);
  }

  /** For a directive that stands once: the file's own, or else that of the nearest imports. */
  nearest(name: string): AppliedDirective | undefined {
    return this.directives.findLast((directive) => directive.name === name);
  }

  /** Of those with the same operand, the nearest. */
  distinct(name: string, keyOf: (operands: readonly Word[]) => string): AppliedDirective[] {
    return [...new Map(this.all(name).map((directive) => [keyOf(directive.operands) || directive, directive])).values()];
  }
}

interface Settings {
  readonly folder: string;
  readonly rootNamespace: string;
  readonly languageVersion: LanguageVersion;
}

const isImportsPath = (path: string): boolean => /(?:^|\/)(?:_Imports\.razor|_ViewImports\.cshtml)$/i.test(path);

const treeOf = perDocument(parseRazor);
const lastFiles = new WeakMap<RazorTree, RazorFile>();

export function razorFilesOf(
  project: GeneratorProject,
  documents: readonly SourceDocument[] = project.documents.filter(({ path }) => isRazorPath(path)),
): RazorFile[] {
  const { folder, rootNamespace, parseOptions } = project;
  const { languageVersion } = parseOptions;
  const trees = documents.map((document) => treeOf(document));
  const importing = trees
    .filter(({ document }) => isImportsPath(document.path))
    .map((tree) => ({ tree, below: folderOf(tree.document.path) }))
    .sort((left, right) => left.below.length - right.below.length);
  return trees.map((tree) => {
    const imports = importing
      .filter((each) => each.tree !== tree && each.tree.isComponent === tree.isComponent && tree.document.path.startsWith(each.below))
      .map((each) => each.tree);
    const last = lastFiles.get(tree);
    const isCurrent =
      last?.imports.length === imports.length &&
      last.imports.every((each, index) => each === imports[index]) &&
      last.settings.folder === folder &&
      last.settings.rootNamespace === rootNamespace &&
      last.settings.languageVersion === languageVersion;
    if (!isCurrent) lastFiles.set(tree, new RazorFile(tree, imports, { folder, rootNamespace, languageVersion }));
    return lastFiles.get(tree)!;
  });
}
