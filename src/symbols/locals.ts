/** Symbols that live in one body or one file. A body that is bound again has new ones: across bindings, compare by `identifier`. */

import type { Site } from "../diagnostics/diagnostic";
import type { SyntaxNode, SyntaxToken } from "../syntax/nodes";
import type { NamespaceSymbol } from "./assembly";
import type { Constant } from "./constant";
import { type LocalKind, RefKind, SymbolKind } from "./kinds";
import { type CodeSymbol, PlainSymbol } from "./symbol";
import type { TypeSymbol } from "./types";

abstract class NamedByToken extends PlainSymbol {
  constructor(
    readonly identifier: SyntaxToken,
    container: CodeSymbol | undefined,
  ) {
    super(identifier.text, container);
  }

  override get declarations(): readonly SyntaxNode[] {
    return [this.identifier.parent as SyntaxNode];
  }

  override get locations(): readonly Site[] {
    return [this.identifier];
  }
}

/** A scope knows its locals from the start. Each is filled in when binding reaches its declaration. */
export class LocalSymbol extends NamedByToken {
  readonly kind = SymbolKind.Local;
  /** Undefined until then: in `var x = x;` the second `x` has no type yet. */
  type: TypeSymbol | undefined = undefined;
  constant: Constant | undefined = undefined;
  refKind = RefKind.None;
  isScoped = false;

  constructor(
    identifier: SyntaxToken,
    container: CodeSymbol | undefined,
    readonly localKind: LocalKind,
  ) {
    super(identifier, container);
  }
}

export class LabelSymbol extends NamedByToken {
  readonly kind = SymbolKind.Label;
}

/** The `x` of `from x in xs`. Its type is that of a parameter, so each lambda that the query stands for states it anew. */
export class RangeVariableSymbol extends NamedByToken {
  readonly kind = SymbolKind.RangeVariable;
}

/** A `using` alias or an `extern alias`. */
export class AliasSymbol extends NamedByToken {
  readonly kind = SymbolKind.Alias;

  constructor(
    identifier: SyntaxToken,
    readonly directive: SyntaxNode,
    private readonly bindTarget: () => NamespaceSymbol | TypeSymbol,
  ) {
    super(identifier, undefined);
  }

  get target(): NamespaceSymbol | TypeSymbol {
    return this.bindTarget();
  }

  override get declarations(): readonly SyntaxNode[] {
    return [this.directive];
  }
}
