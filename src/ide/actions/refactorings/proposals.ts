/** Offers standard C# in place of the proposed forms of `try` and `catch`, whether or not the project has turned them on. */

import { SyntaxKind } from "../../../syntax/kind";
import { nodesWithin } from "../../editing/expressions";
import { lowerProposal, proposalAt } from "../../proposals/lowering";
import type { Refactoring } from "../action";

export const lowerProposedSyntax: Refactoring = {
  name: "lower-proposal",
  kind: "quickfix",
  offer({ model, tree, span }) {
    const syntax = proposalAt(tree, span.start);
    const edits = syntax && lowerProposal(model, syntax);
    return edits ? [{ title: "Rewrite as a try statement", plan: () => ({ edits }) }] : [];
  },
  placesIn: ({ root }) => nodesWithin(root, ({ kind }) => kind === SyntaxKind.TryExpression || kind === SyntaxKind.ShortTryStatement),
};
