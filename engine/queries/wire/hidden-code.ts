/** What a user is told of the code that a host hides around their text. */

import { Denied, OutOfSight } from "../../../src/diagnostics/catalogue/scripts";
import type { DerivedDocument } from "../../../src/generators/generator";
import type { Offer } from "../../../src/ide/completion/offers";
import type { Finding } from "../../../src/semantics/diagnostics/finding";
import { SourceText, type TextSpan } from "../../../src/text/source-text";
import type { ProjectOptions } from "../../snapshots/snapshot";
import type { QueryContext } from "../context";
import type { FileView } from "./places";

/** These stand at a declaration and are about its contents, as "not all paths return a value" is. */
const ABOUT_CONTENTS = new Set([
  "CS0161",
  "CS0171",
  "CS0177",
  "CS0534",
  "CS0535",
  "CS0736",
  "CS0737",
  "CS0738",
  "CS1643",
  "CS8795",
  "DX0102",
]);
const FOR_USERS_ONLY = new Set([Denied.code, OutOfSight.code]);
const TYPE_NOT_FOUND = new Set(["CS0234", "CS0246", "CS0400"]);

/** An error in hidden code moves to the text that causes it. One that is the host's own loses its place, and says where it is. */
export function attributed(findings: readonly Finding[], project: string, context: QueryContext): readonly Finding[] {
  const frames = context.derivation.project(project).documents.filter(({ hidden }) => hidden?.mode);
  if (frames.length === 0) return findings;
  const byPath = new Map<string | undefined, Finding[]>(frames.map(({ path }) => [path, []]));
  const others: Finding[] = [];
  for (const finding of findings) (byPath.get(finding.tree?.path) ?? others).push(finding);
  return [...others, ...frames.flatMap((frame) => attributedIn(frame, byPath.get(frame.path)!, project, context))];
}

function attributedIn(frame: DerivedDocument, all: readonly Finding[], project: string, context: QueryContext): Finding[] {
  const { map, origin } = frame;
  // An expression is parsed alone too, and that says more precisely what is wrong with it.
  const isMalformed = context.derivation.project(project).diagnostics.some(({ path }) => path === origin);
  const findings = isMalformed ? all.filter(({ source }) => source !== "syntax") : all;
  const inText = findings.filter((finding) => map.nearestOrigin(finding));
  if (isMalformed || inText.some(({ source, severity }) => source === "syntax" && severity === "error")) return inText;

  const hidden = findings.filter(
    (finding) => finding.severity === "error" && !FOR_USERS_ONLY.has(finding.code) && !map.nearestOrigin(finding),
  );
  const hosts = hostsOwn(hidden, frame, project, context);
  const caused = hidden.filter((finding) => !hosts.includes(finding));
  const broken = caused.find(({ source }) => source === "syntax");
  const moved = broken ? [{ ...broken, message: `This does not fit the code around it: ${broken.message}` }] : caused;
  const { host } = context.project(project).input.options as ProjectOptions;
  return [
    ...(host?.hidesFrame ? [] : hosts.map((finding) => toldToHost(finding, frame))),
    ...inText,
    ...moved.map((finding) => ({ ...finding, ...lastWordOf(frame) })),
  ];
}

/** Those that are there without any text, and that no text is expected to mend, as it is when the suffix returns its variable. */
function hostsOwn(errors: readonly Finding[], frame: DerivedDocument, project: string, { solution, derivation }: QueryContext): Finding[] {
  const { prefix } = frame.hidden!;
  const isInPrefix = ({ start, end }: TextSpan) =>
    start >= prefix!.start && end < prefix!.start + frame.text.slice(prefix!.start, prefix!.end).trimEnd().length;
  const suspects = errors.filter((error) => TYPE_NOT_FOUND.has(error.code) || (isInPrefix(error) && !ABOUT_CONTENTS.has(error.code)));
  if (suspects.length === 0) return [];
  const { compilation, tree } = solution
    .variant(derivation.withTexts(new Map([[frame.origin!, ""]])).inputs)
    .document(frame.path, project)!;
  const keyOf = ({ code, start }: Finding, length: number) => `${code} ${start < prefix!.end ? start : start - length}`;
  const anyway = new Set(compilation.diagnostics(tree).map((finding) => keyOf(finding, tree.text.length)));
  return suspects.filter((error) => anyway.has(keyOf(error, frame.text.length)));
}

function toldToHost(finding: Finding, { hidden, text }: DerivedDocument): Finding {
  const part = finding.start <= hidden!.prefix!.end ? "prefix" : "suffix";
  const source = new SourceText(text);
  const line = source.lineOf(finding.start) - source.lineOf(hidden![part]!.start) + 1;
  return { ...finding, tree: undefined, start: 0, end: 0, message: `In the ${part}, on line ${line}: ${finding.message}` };
}

function lastWordOf({ map, text }: DerivedDocument): TextSpan {
  const { start = 0, end = 0 } = map.mappings.at(-1) ?? {};
  const written = text.slice(start, end).trimEnd();
  const word = /(?:\w+|\S)$/u.exec(written.slice(-100))?.[0] ?? "";
  return { start: start + written.length - word.length, end: start + written.length };
}

/** They begin a declaration, or something that is no value. */
const NOT_IN_EXPRESSIONS = new Set(["async", "delegate", "ref", "stackalloc", "static", "var"]);

/** An item that needs a `using` has no place for one, unless the text is at the top of its file. */
export function fitsFrame({ kind, label, edits }: Offer, file: FileView): boolean {
  const mode = file.derived?.hidden?.mode;
  if (!mode) return true;
  return file.describeEdits(edits) !== undefined && (mode === "script" || kind !== "keyword" || !NOT_IN_EXPRESSIONS.has(label));
}
