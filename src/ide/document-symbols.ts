/** The outline of a file, from its syntax alone. */

import { type Site, SiteRange } from "../diagnostics/diagnostic";
import { hasModifier } from "../syntax/facts";
import { SyntaxKind as Kind } from "../syntax/kind";
import { walk } from "../syntax/navigation";
import type * as Syntax from "../syntax/nodes";
import { textOf, type SyntaxTree } from "../syntax/tree";
import type { TextSpan } from "../text/source-text";
import type { OUTLINE_KINDS } from "./outline-kinds";

export interface DocumentSymbol {
  readonly name: string;
  readonly kind: (typeof OUTLINE_KINDS)[number];
  /** Type parameters, parameters and type, as written: `<T>(T item): bool`. */
  readonly detail: string;
  readonly span: TextSpan;
  readonly nameSpan: TextSpan;
  readonly children: readonly DocumentSymbol[];
}

export function documentSymbols(tree: SyntaxTree): DocumentSymbol[] {
  return childrenOf(tree.root);
}

function childrenOf(node: Syntax.SyntaxNode): DocumentSymbol[] {
  const symbols = "members" in node ? node.members.flatMap(symbolsOf) : localFunctionsIn(node);
  return symbols.filter(({ name }) => name !== "");
}

function localFunctionsIn(root: Syntax.SyntaxNode): DocumentSymbol[] {
  const functions: DocumentSymbol[] = [];
  walk(root, (node) => {
    if (node === root || node.kind !== Kind.LocalFunctionStatement) return true;
    functions.push(describe(node, "localFunction", node.identifier, node.returnType));
    return false;
  });
  return functions;
}

function symbolsOf(member: Syntax.MemberDeclarationSyntax): DocumentSymbol | DocumentSymbol[] {
  switch (member.kind) {
    case Kind.NamespaceDeclaration:
    case Kind.FileScopedNamespaceDeclaration:
      return describe(member, "namespace", member.name);
    case Kind.ClassDeclaration:
    case Kind.RecordDeclaration:
      return describe(member, "class", member.identifier);
    case Kind.StructDeclaration:
    case Kind.RecordStructDeclaration:
      return describe(member, "struct", member.identifier);
    case Kind.InterfaceDeclaration:
      return describe(member, "interface", member.identifier);
    case Kind.EnumDeclaration:
      return describe(member, "enum", member.identifier);
    case Kind.EnumMemberDeclaration:
      return describe(member, "enumMember", member.identifier);
    case Kind.DelegateDeclaration:
      return describe(member, "delegate", member.identifier, member.returnType);
    case Kind.ExtensionBlockDeclaration:
      return describe(member, "extension", member.keyword);
    case Kind.MethodDeclaration:
      return describe(member, "method", member.identifier, member.returnType);
    case Kind.ConstructorDeclaration:
      return describe(member, "constructor", member.identifier);
    case Kind.DestructorDeclaration:
      return describe(member, "method", new SiteRange(member.tildeToken, member.identifier));
    case Kind.OperatorDeclaration:
      return describe(member, "operator", new SiteRange(member.operatorKeyword, member.operatorToken), member.returnType);
    case Kind.ConversionOperatorDeclaration:
      return describe(member, "operator", new SiteRange(member.implicitOrExplicitKeyword, member.type));
    case Kind.PropertyDeclaration:
      return describe(member, "property", member.identifier, member.type);
    case Kind.IndexerDeclaration:
      return describe(member, "indexer", member.thisKeyword, member.type);
    case Kind.EventDeclaration:
      return describe(member, "event", member.identifier, member.type);
    case Kind.FieldDeclaration:
    case Kind.EventFieldDeclaration: {
      const { type, variables } = member.declaration;
      const kind =
        member.kind === Kind.EventFieldDeclaration ? "event" : hasModifier(member.modifiers, Kind.ConstKeyword) ? "constant" : "field";
      return variables.map((variable) => describe(variables.length === 1 ? member : variable, kind, variable.identifier, type));
    }
    default:
      return localFunctionsIn(member);
  }
}

function describe(node: Syntax.SyntaxNode, kind: DocumentSymbol["kind"], name: Site, type?: Syntax.TypeSyntax): DocumentSymbol {
  const written = (site: Site | undefined | false): string => (site ? textOf(site).replace(/\s+/g, " ").trim() : "");
  const signature = written("typeParameterList" in node && node.typeParameterList) + written("parameterList" in node && node.parameterList);
  return {
    name: written("explicitInterfaceSpecifier" in node && node.explicitInterfaceSpecifier) + written(name),
    kind,
    detail: [signature, written(type)].filter(Boolean).join(": "),
    span: node,
    nameSpan: name,
    children: childrenOf(node),
  };
}
