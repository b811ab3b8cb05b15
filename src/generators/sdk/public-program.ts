/** From .NET 10 on, the `Program` of a web application's top-level statements is public, so that its tests can name it. */

import { SyntaxKind } from "../../syntax/kind";
import { parse, type ParseOptions } from "../../syntax/tree";
import { DeclarationWriter } from "../declaration-writer";
import { type Generator, type GeneratorOutput, hasAssembly } from "../generator";
import { perDocument } from "../per-document";

export const publicProgramGenerator: Generator = {
  replaces: /\.PublicProgramSourceGenerator\//,
  reads: ({ path, text }) =>
    path.endsWith(".cs") &&
    (/(?:^|\/)Program\.cs$/.test(path) ||
      text.includes("WebApplication.Create") ||
      (text.includes("Program") && /class\s+Program\b/.test(text))),
  generate(inputs, project) {
    if (!/^net[1-9]\d\./.test(project.framework) || !hasAssembly(project, "Microsoft.AspNetCore")) return [];
    const found = inputs.map((document) => findProgram(document, project.parseOptions));
    return found.includes("declared") ? [] : found.filter((each) => typeof each === "object").slice(0, 1);
  },
};

const findProgram = perDocument(
  (document, options: ParseOptions): GeneratorOutput | "declared" | undefined => {
    const { members } = parse(document.path, document.text, options).root;
    if (members.some((member) => member.kind === SyntaxKind.ClassDeclaration && member.identifier.text === "Program")) return "declared";
    if (!members.some(({ kind }) => kind === SyntaxKind.GlobalStatement)) return undefined;
    return {
      documents: [new DeclarationWriter(document).write("public partial class Program { }\n").document("program")],
      diagnostics: [],
    };
  },
  (options) => JSON.stringify(options),
);
