/** `foreach (var item in Load()) yield return item;` as a whole body can be `return Load();`, which is no longer lazy. */

import { classifyImplicitTypes } from "../../../binding/conversions/classify";
import { SyntaxKind } from "../../../syntax/kind";
import type { BlockSyntax, ForEachStatementSyntax } from "../../../syntax/nodes";
import { textOf } from "../../../syntax/tree";
import { replacing } from "../../editing/edit-set";
import { isLastInFunction, returnedTypeAt } from "../../editing/placement";
import type { Refactoring } from "../action";

export const returnSequence: Refactoring = {
  name: "return-sequence",
  kind: "refactor.rewrite",
  offer({ nodes, model }) {
    const loop = nodes.find(({ kind }) => kind === SyntaxKind.ForEachStatement) as ForEachStatementSyntax | undefined;
    if (!loop || loop.awaitKeyword || !isLastInFunction(loop) || (loop.parent as BlockSyntax).statements.length > 1) return [];
    const [statement, another] = loop.statement.kind === SyntaxKind.Block ? loop.statement.statements : [loop.statement];
    const yielded = !another && statement?.kind === SyntaxKind.YieldReturnStatement ? statement.expression : undefined;
    if (yielded?.kind !== SyntaxKind.IdentifierName || yielded.identifier.text !== loop.identifier.text) return [];
    const [sequence, returned] = [model.typeInfo(loop.expression).type, returnedTypeAt(loop, model)];
    if (!sequence || !returned || !classifyImplicitTypes(sequence, returned).exists) return [];
    return [
      {
        title: "Return the sequence itself",
        caution: "The sequence is then evaluated at the call, and only once. The iterator does so each time that it is enumerated.",
        plan: () => ({ edits: [replacing(loop, `return ${textOf(loop.expression)};`)] }),
      },
    ];
  },
};
