/** Declares a class or an interface that the code names, with the constructor and the properties that a `new` of it asks for. */

import { withoutAttributeSuffix } from "../../../binding/declarations/attributes/attributes";
import { standaloneOf } from "../../../syntax/name-syntax";
import { SpecialType } from "../../../symbols/kinds";
import { NONE } from "../../../symbols/symbol";
import { isBaseTypeDeclaration } from "../../../syntax/facts";
import { SyntaxKind } from "../../../syntax/kind";
import { LanguageVersion } from "../../../syntax/language-version";
import { ancestorOfKind } from "../../../syntax/navigation";
import type { ObjectCreationExpressionSyntax, SimpleNameSyntax, SyntaxNode } from "../../../syntax/nodes";
import { textOf } from "../../../syntax/tree";
import type { Lines } from "../../editing/code-writer";
import { notImplementedIn, annotationsAt } from "../../editing/naming";
import { following } from "../../editing/placement";
import { SignatureWriter } from "../../editing/signature-writer";
import { typeNameIn } from "../../type-names";
import type { ActionContext, Fixer, Plan } from "../action";
import { arityOfName, nameIn } from "../names";
import { SignatureGuesser } from "./signature-guesser";

export const generateType: Fixer = {
  name: "generate-type",
  codes: ["CS0246"],
  resolvesName: true,
  guesses: true,
  offer(context) {
    const { writer, model } = context;
    const name = nameIn(context);
    const sibling = context.nodes.findLast(isBaseTypeDeclaration) ?? context.tree.root.members.at(-1);
    if (!name || !sibling || standaloneOf(name) !== name || ancestorOfKind(name, SyntaxKind.UsingDirective)) return [];
    const isAttribute = name.parent!.kind === SyntaxKind.Attribute;
    const creation = name.parent!.kind === SyntaxKind.ObjectCreationExpression ? name.parent : undefined;
    const text = isAttribute ? `${withoutAttributeSuffix(name.identifier.text)}Attribute` : textOf(name.identifier);
    const keyword = !creation && !isAttribute && /^I\p{Lu}\p{Ll}/u.test(text) ? "interface" : "class";
    const baseType = isAttribute ? SpecialType.Attribute : creation && isThrown(creation) ? SpecialType.Exception : undefined;
    const base = baseType === undefined ? "" : ` : ${typeNameIn(context.scope.core.get(baseType), model.scopeOf(sibling))}`;
    const planWith = (access: string): Plan => {
      const members = creation ? membersFor(creation, text, sibling, context) : NONE;
      const lines = writer.block(`${access} ${keyword} ${text}${typeParametersFor(name)}${base}`, members);
      return { edits: [following(sibling, lines, writer, text)] };
    };
    return [{ title: `Generate the ${keyword} '${text}'`, plan: () => ["internal", "public"].map(planWith) }];
  },
};

const isThrown = ({ parent }: SyntaxNode): boolean =>
  parent!.kind === SyntaxKind.ThrowStatement || parent!.kind === SyntaxKind.ThrowExpression;

function typeParametersFor(name: SimpleNameSyntax): string {
  const arity = arityOfName(name);
  if (arity < 2) return arity === 0 ? "" : "<T>";
  return `<${Array.from({ length: arity }, (_, index) => `T${index + 1}`).join(", ")}>`;
}

/** `new Pen(2) { Ink = "red" }` */
function membersFor(creation: ObjectCreationExpressionSyntax, name: string, sibling: SyntaxNode, context: ActionContext): Lines {
  const { model, writer } = context;
  const scope = model.scopeOf(sibling.parent!);
  const guesser = new SignatureGuesser(context, new SignatureWriter(scope, sibling), "object");
  const parameters = guesser.parametersFor(creation.argumentList);
  const constructor = parameters ? writer.block(`public ${name}(${parameters})`, [`${notImplementedIn(scope)};`]) : NONE;
  // No constructor sets it, so a property that may not be null has to be required.
  const isRequired = (value: SyntaxNode): boolean => {
    const known = annotationsAt(value, model);
    return known?.type.isReferenceType === true && !known.isAnnotated && scope.env.languageVersion >= LanguageVersion.CSharp11;
  };
  const properties = (creation.initializer?.expressions ?? NONE).flatMap((entry) =>
    entry.kind === SyntaxKind.SimpleAssignmentExpression && entry.left.kind === SyntaxKind.IdentifierName
      ? `public ${isRequired(entry.right) ? "required " : ""}${guesser.typeWantedAt(entry.left)} ${textOf(entry.left)} { get; set; }`
      : NONE,
  );
  return constructor.length > 0 && properties.length > 0 ? [...constructor, "", ...properties] : [...constructor, ...properties];
}
