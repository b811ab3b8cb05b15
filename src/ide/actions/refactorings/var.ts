/** Switches a local between `var` and its type written out. */

import { namesType } from "../../../binding/lookup/types";
import { iterationTypeOf } from "../../../binding/statements/enumeration";
import { Annotation, type AnnotatedType, oblivious } from "../../../flow/nullable/types/annotated-type";
import { declaringToken } from "../../../syntax/name-syntax";
import type { SemanticModel } from "../../../semantics/semantic-model";
import { variableTypeOf } from "../../../semantics/symbol-info";
import { displayMinimal } from "../../../symbols/display/display";
import type { CodeSymbol } from "../../../symbols/symbol";
import type { TypeSymbol } from "../../../symbols/types";
import { hasModifier, isAssignmentExpression, isStatement, skipRefAndScoped } from "../../../syntax/facts";
import { SyntaxKind } from "../../../syntax/kind";
import { nextToken } from "../../../syntax/navigation";
import type { ExpressionSyntax, SyntaxNode, TypeSyntax } from "../../../syntax/nodes";
import type { SyntaxTree } from "../../../syntax/tree";
import { VariableAnnotations } from "../../annotated-types";
import { encloses, replacing } from "../../editing/edit-set";
import { namesWithin, nodesWithin } from "../../editing/expressions";
import { annotationsAt, isSpeakable, typeWriterAt } from "../../editing/naming";
import type { ActionContext, Plan, Refactoring } from "../action";
import { isWritten, ownTypeOf, usesOfLocal } from "../values";

/** A variable with the place where its type is written. */
interface Typed {
  readonly syntax: TypeSyntax;
  readonly declaration: SyntaxNode;
  readonly initializer: ExpressionSyntax | undefined;
}

function typedBy(node: SyntaxNode): Typed | undefined {
  switch (node.kind) {
    case SyntaxKind.VariableDeclaration: {
      const parent = node.parent!;
      const isConstant = parent.kind === SyntaxKind.LocalDeclarationStatement && hasModifier(parent.modifiers, SyntaxKind.ConstKeyword);
      if (!isStatement(parent) || parent.kind === SyntaxKind.FixedStatement || isConstant || node.variables.length !== 1) return undefined;
      const [declaration] = node.variables;
      return declaration.initializer && { syntax: skipRefAndScoped(node.type), declaration, initializer: declaration.initializer.value };
    }
    case SyntaxKind.ForEachStatement:
      return { syntax: skipRefAndScoped(node.type), declaration: node, initializer: undefined };
    case SyntaxKind.DeclarationExpression:
      return node.designation.kind === SyntaxKind.SingleVariableDesignation
        ? { syntax: node.type, declaration: node.designation, initializer: undefined }
        : undefined;
    default:
      return undefined;
  }
}

/** With the caret on the type or on the name. */
function typedAt({
  nodes,
  span,
  model,
}: ActionContext): (Typed & { readonly variable: CodeSymbol; readonly type: TypeSymbol }) | undefined {
  const typed = nodes.map(typedBy).find((each) => each !== undefined);
  if (!typed || !encloses({ start: typed.syntax.start, end: declaringToken(typed.declaration)!.end }, span)) return undefined;
  const variable = model.declaredSymbol(typed.declaration);
  const type = variable && variableTypeOf(variable);
  return isSpeakable(type) ? { ...typed, variable: variable!, type } : undefined;
}

const isVar = (syntax: TypeSyntax): boolean => syntax.kind === SyntaxKind.IdentifierName && syntax.isVar;

function typesIn({ root }: SyntaxTree, wantsVar: boolean): TypeSyntax[] {
  return nodesWithin(root, (node) => typedBy(node) !== undefined)
    .map((node) => typedBy(node)!.syntax)
    .filter((syntax) => isVar(syntax) === wantsVar);
}

export const useVar: Refactoring = {
  name: "use-var",
  kind: "refactor.rewrite",
  offer(context) {
    const typed = typedAt(context);
    if (!typed || isVar(typed.syntax) || namesType("var", context.scope) || inferredTypeOf(typed, context) !== typed.type) return [];
    const gap = nextToken(typed.syntax)!.start === typed.syntax.end ? " " : "";
    return [{ title: "Use 'var'", plan: () => ({ edits: [replacing(typed.syntax, `var${gap}`)] }) }];
  },
  placesIn: (tree) => typesIn(tree, false),
};

/** What `var` would stand for. Where the type of an `out` variable picks the overload, the comparison finds that out. */
function inferredTypeOf({ declaration, initializer }: Typed, { model, scope }: ActionContext): TypeSymbol | undefined {
  if (declaration.kind === SyntaxKind.ForEachStatement) {
    const collection = declaration.awaitKeyword ? undefined : model.typeInfo(declaration.expression).type;
    return collection && iterationTypeOf(collection, scope);
  }
  const argument = declaration.parent!.parent!;
  if (argument.kind === SyntaxKind.Argument && argument.refKindKeyword)
    return model.bodyAt(argument)?.argumentFor(argument)?.parameter?.type;
  const usesItself =
    initializer && namesWithin(initializer).some(({ identifier }) => identifier.text === declaringToken(declaration)!.text);
  return initializer && !usesItself ? ownTypeOf(initializer, model) : undefined;
}

export const useExplicitType: Refactoring = {
  name: "use-explicit-type",
  kind: "refactor.rewrite",
  offer(context) {
    const { model } = context;
    const typed = typedAt(context);
    if (!typed || !isVar(typed.syntax) || namesType("var", context.scope)) return [];
    const plan = (): Plan[] => {
      const known = annotationsOfVariable(typed, typed.variable, model) ?? new VariableAnnotations(model).inferred(typed.variable);
      const write = typeWriterAt(typed.syntax, model);
      const written = [known, (known ?? oblivious(typed.type)).with(Annotation.Annotated)].map((each) => write(typed.type, each));
      return [...new Set(written)].map((type) => ({ edits: [replacing(typed.syntax, type)] }));
    };
    return [{ title: `Use '${displayMinimal(typed.type)}' in place of 'var'`, plan }];
  },
  placesIn: (tree) => typesIn(tree, true),
};

/** `var` may always hold null. The written type gets its `?` only if some value that the variable is given may be null. */
function annotationsOfVariable({ declaration, initializer }: Typed, variable: CodeSymbol, model: SemanticModel): AnnotatedType | undefined {
  const uses = usesOfLocal(variable, model);
  const first = initializer ?? uses.find((use) => !isWritten(use));
  const initial = first && annotationsAt(first, model);
  const mayGetNull = (use: SyntaxNode): boolean =>
    isWritten(use) && (!isAssignmentExpression(use.parent!) || annotationsAt(use.parent, model)?.isAnnotated !== false);
  const isOut = declaration.parent?.parent?.kind === SyntaxKind.Argument;
  return initial && (isOut || uses.some(mayGetNull)) ? initial.with(Annotation.Annotated) : initial;
}
