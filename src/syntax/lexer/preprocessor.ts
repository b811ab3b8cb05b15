/** Carries out directives as the lexer meets them, and passes over the branches that are not taken. */

import * as Errors from "../../diagnostics/catalogue/syntax";
import type { Descriptor } from "../../diagnostics/descriptor";
import { afterLineBreak, Char, endOfLine, isNewLine, isWhitespace, skipWhitespace } from "../characters";
import { type Directive, TreeSpan } from "../directives";
import { Feature } from "../features";
import { SyntaxKind } from "../kind";
import { evaluateCondition, readLine, readLineSpan, readNullable, readPragma } from "./directive-arguments";
import { DirectiveLine } from "./directive-line";
import type { Lexer } from "./lexer";

/** An `#if` or a `#region` that is not closed yet. */
interface Section {
  readonly isRegion: boolean;
  readonly wasActive: boolean;
  hasTakenBranch: boolean;
  hasElse: boolean;
}

export class Preprocessor {
  private symbols: Set<string> | undefined = undefined;
  private readonly sections: Section[] = [];
  private isActive = true;

  constructor(private readonly lexer: Lexer) {}

  get defines(): Set<string> {
    return (this.symbols ??= new Set(this.lexer.options.defines));
  }

  get isBalanced(): boolean {
    return this.sections.length === 0 && this.lexer.notes.directives.every(({ kind }) => kind !== SyntaxKind.BadDirectiveTrivia);
  }

  /** Prepares to scan a part of a file that has these directives. */
  resumeAfter(directives: readonly Directive[], firstToken: number): void {
    this.lexer.hasSeenToken = true;
    for (const { kind, isActive, start, words } of directives) {
      if (start > firstToken) return;
      if (!isActive || words.length === 0) continue;
      if (kind === SyntaxKind.DefineDirectiveTrivia) this.defines.add(words[0].text);
      if (kind === SyntaxKind.UndefDirectiveTrivia) this.defines.delete(words[0].text);
    }
  }

  /** Reads the directive at `hash` and all that it disables. Gives the offset at which code resumes. */
  scan(hash: number): number {
    const { text, notes } = this.lexer;
    let end = this.isFirstOnLine(hash) ? this.scanDirective(hash) : this.scanMisplaced(hash);
    while (!this.isActive && end < text.length) {
      const start = afterLineBreak(text, end);
      end = start;
      while (end < text.length && text.charCodeAt(skipWhitespace(text, end)) !== Char.Hash)
        end = afterLineBreak(text, endOfLine(text, end));
      if (end > start) notes.disabledSpans.push(new TreeSpan(start, end, undefined));
      if (end < text.length) end = this.scanDirective(skipWhitespace(text, end));
    }
    return end;
  }

  finish(): void {
    const { position } = this.lexer;
    const open = this.sections.at(-1);
    if (open) this.lexer.report(open.isRegion ? Errors.EndRegionExpected : Errors.EndIfExpected, position, position);
  }

  private isFirstOnLine(hash: number): boolean {
    let before = hash - 1;
    while (before >= 0 && isWhitespace(this.lexer.text.charCodeAt(before))) before--;
    return before < 0 || isNewLine(this.lexer.text.charCodeAt(before));
  }

  private scanMisplaced(hash: number): number {
    this.lexer.report(Errors.DirectiveNotFirstOnLine, hash, hash + 1);
    return this.record(SyntaxKind.BadDirectiveTrivia, new DirectiveLine(this.lexer, hash, false));
  }

  private scanDirective(hash: number): number {
    const line = new DirectiveLine(this.lexer, hash, this.isActive);
    const kind = this.read(line);
    line.expectEnd(Errors.EndOfDirectiveExpected);
    return this.record(kind, line);
  }

  private record(kind: SyntaxKind, { start, end, isActive, words }: DirectiveLine): number {
    const isBranchTaken = kind >= SyntaxKind.IfDirectiveTrivia && kind <= SyntaxKind.ElseDirectiveTrivia && this.isActive;
    this.lexer.notes.directives.push({ start, end, parent: undefined, kind, isActive, isBranchTaken, words });
    return end;
  }

  private read(line: DirectiveLine): SyntaxKind {
    const start = line.nextStart;
    const name = line.skip();
    const failAtName = (descriptor: Descriptor): void => line.failAt(descriptor, start, start + name.length);
    const require = (feature: Feature): void => {
      if (line.isActive) this.lexer.require(feature, start, start + name.length);
    };
    switch (name) {
      case "if":
        this.open(false);
        return this.branch(line, SyntaxKind.IfDirectiveTrivia);
      case "elif":
        return this.branch(line, SyntaxKind.ElifDirectiveTrivia);
      case "else":
        return this.branch(line, SyntaxKind.ElseDirectiveTrivia);
      case "endif":
        return this.close(line, false);
      case "region":
        this.open(true);
        line.keepRest();
        return SyntaxKind.RegionDirectiveTrivia;
      case "endregion":
        line.keepRest();
        return this.close(line, true);
      case "define":
      case "undef":
        if (this.lexer.hasSeenToken) failAtName(Errors.DefineAfterToken);
        return this.define(line, name === "define");
      case "error":
      case "warning":
        return this.reportMessage(line, name === "error");
      case "pragma":
        require(Feature.Pragma);
        return readPragma(line);
      case "nullable":
        require(Feature.NullableReferenceTypes);
        readNullable(line);
        return SyntaxKind.NullableDirectiveTrivia;
      case "line":
        if (line.next !== "(") {
          readLine(line);
          return SyntaxKind.LineDirectiveTrivia;
        }
        require(Feature.LineSpanDirective);
        readLineSpan(line);
        return SyntaxKind.LineSpanDirectiveTrivia;
      default:
        return this.readHostDirective(line, name, failAtName);
    }
  }

  /** The directives of scripts and file-based programs. */
  private readHostDirective(line: DirectiveLine, name: string, failAtName: (descriptor: Descriptor) => void): SyntaxKind {
    const { options, hasSeenToken, notes } = this.lexer;
    const isFileBased = options.features?.includes("FileBasedProgram") === true;
    if (name === "r" || name === "load") {
      if (options.kind !== "script") failAtName(name === "r" ? Errors.ReferenceOutsideScript : Errors.LoadOutsideScript);
      if (hasSeenToken) failAtName(name === "r" ? Errors.ReferenceAfterToken : Errors.LoadAfterToken);
      if (line.isAtString) line.keep();
      else line.fail(Errors.QuotedPathExpected);
      return name === "r" ? SyntaxKind.ReferenceDirectiveTrivia : SyntaxKind.LoadDirectiveTrivia;
    }
    line.keepRest();
    if (name === "!") {
      if (line.start > 0) line.failAt(Errors.ShebangNotFirst, line.start, line.start + 1);
      if (options.kind !== "script" && !isFileBased) failAtName(Errors.ShebangOutsideScript);
      return SyntaxKind.ShebangDirectiveTrivia;
    }
    if (name === ":") {
      if (hasSeenToken) failAtName(Errors.IgnoredAfterToken);
      if (notes.directives.some((directive) => directive.kind === SyntaxKind.IfDirectiveTrivia)) failAtName(Errors.IgnoredAfterIf);
      if (!isFileBased) failAtName(Errors.IgnoredOutsideFileBasedProgram);
      return SyntaxKind.IgnoredDirectiveTrivia;
    }
    line.isStrict = true;
    failAtName(Errors.DirectiveExpected);
    return SyntaxKind.BadDirectiveTrivia;
  }

  private open(isRegion: boolean): void {
    this.sections.push({ isRegion, wasActive: this.isActive, hasTakenBranch: false, hasElse: false });
  }

  private branch(line: DirectiveLine, kind: SyntaxKind): SyntaxKind {
    const section = this.sections.at(-1);
    if (!section || section.isRegion || section.hasElse) return this.mismatch(line, section);
    line.isActive = section.wasActive;
    line.isStrict = true;
    section.hasElse = kind === SyntaxKind.ElseDirectiveTrivia;
    const holds = section.hasElse || evaluateCondition(line, this.defines);
    this.isActive = holds && section.wasActive && !section.hasTakenBranch;
    section.hasTakenBranch ||= holds;
    return kind;
  }

  private close(line: DirectiveLine, isRegion: boolean): SyntaxKind {
    const section = this.sections.at(-1);
    if (section?.isRegion !== isRegion) return this.mismatch(line, section);
    this.sections.pop();
    line.isActive = this.isActive = section.wasActive;
    return isRegion ? SyntaxKind.EndRegionDirectiveTrivia : SyntaxKind.EndIfDirectiveTrivia;
  }

  private mismatch(line: DirectiveLine, section: Section | undefined): SyntaxKind {
    const descriptor = !section ? Errors.UnexpectedDirective : section.isRegion ? Errors.EndRegionExpected : Errors.EndIfExpected;
    this.lexer.report(descriptor, line.start, line.end);
    line.keepRest();
    return SyntaxKind.BadDirectiveTrivia;
  }

  private define(line: DirectiveLine, isDefined: boolean): SyntaxKind {
    if (!line.isAtIdentifier || line.next === "true" || line.next === "false") line.fail(Errors.IdentifierExpected);
    else if (!line.isActive || this.lexer.hasSeenToken) line.keep();
    else if (isDefined) this.defines.add(line.keep());
    else this.defines.delete(line.keep());
    return isDefined ? SyntaxKind.DefineDirectiveTrivia : SyntaxKind.UndefDirectiveTrivia;
  }

  private reportMessage(line: DirectiveLine, isError: boolean): SyntaxKind {
    const start = line.nextStart;
    const message = line.keepRest();
    if (line.isActive) this.lexer.report(isError ? Errors.ErrorDirective : Errors.WarningDirective, start, start + message.length, message);
    return isError ? SyntaxKind.ErrorDirectiveTrivia : SyntaxKind.WarningDirectiveTrivia;
  }
}
