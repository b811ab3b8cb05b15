/** What the side panel shows about the code at the caret. Each panel is a function from that place to its content. */

import type { Answer, LineRange, Location, Session } from "../clients/typescript";
import { button, byId, element, note } from "./dom";

export interface PanelContext {
  readonly session: Session;
  readonly path: string;
  readonly position: LineRange["start"];
  readonly signal: AbortSignal;
  reveal(location: Location): void;
}

export type Panel = (context: PanelContext) => Node[] | Promise<Node[]>;

const placeOf = ({ path, range }: Location): HTMLElement => element("span", "place", `${path}:${range.start.line + 1}`);

const problems: Panel = ({ session, reveal }) => {
  if (session.state === "offline" || session.state === "refused")
    return [note("The code is not being checked, because it cannot be saved at the moment.")];
  const rows = [...session.diagnostics].flatMap(([path, diagnostics]) =>
    diagnostics.flatMap(({ code, severity, message, range }) =>
      range && severity !== "hint"
        ? [
            button(
              "row",
              () => reveal({ path, range }),
              element("span", `tag ${severity}`, code),
              placeOf({ path, range }),
              element("span", "detail", message),
            ),
          ]
        : [],
    ),
  );
  return rows.length > 0 ? rows : [note("No problems.")];
};

const references: Panel = async ({ session, path, position, signal, reveal }) => {
  const { definitions, references: uses, reason } = await session.query("references", { path, position }, signal);
  if (definitions.length === 0) return [note(reason ?? "Put the caret on a name.")];
  const row = (location: Location, role: string): HTMLElement => {
    const line = session.texts.get(location.path)?.split(/\r\n|\r|\n/)[location.range.start.line] ?? "";
    return button("row", () => reveal(location), element("span", "tag", role), placeOf(location), element("code", "detail", line.trim()));
  };
  return [
    element("h3", "", element("code", "", definitions[0].symbol.display)),
    ...definitions.flatMap(({ locations }) => locations.map((location) => row(location, "declaration"))),
    ...uses.map((use) => row(use, use.role)),
  ];
};

type SyntaxElement = Answer<"syntax-tree">["root"];

const syntax: Panel = async ({ session, path, position, signal, reveal }) => {
  const isBefore = (a: LineRange["start"], b: LineRange["start"]): boolean =>
    a.line < b.line || (a.line === b.line && a.character < b.character);
  const { root } = await session.query("syntax-tree", { path }, signal);
  const tokensIn = (node: SyntaxElement): SyntaxElement[] => (node.children.length > 0 ? node.children.flatMap(tokensIn) : [node]);
  const touching = tokensIn(root).filter(({ range, text }) => text && !isBefore(position, range.start) && !isBefore(range.end, position));
  // Between a word and a sign, the word is meant.
  const current = touching.find(({ text }) => /^[\p{L}\p{N}_@]/u.test(text!)) ?? touching.at(-1);
  const holdsCaret = (node: SyntaxElement): boolean =>
    current
      ? node === current || node.children.some(holdsCaret)
      : node.children.length > 0 && isBefore(node.range.start, position) && isBefore(position, node.range.end);
  const show = (node: SyntaxElement, isOpen = holdsCaret(node)): HTMLElement => {
    if (node.children.length === 0) {
      const text = node.missing ? element("span", "tag error", "missing") : element("code", "", node.text ?? "");
      return button(isOpen ? "token current" : "token", () => reveal({ path, range: node.range }), node.kind, " ", text);
    }
    const branch = element("details", "", element("summary", "", node.kind));
    const fill = (): void => void (branch.childElementCount === 1 && branch.append(...node.children.map((child) => show(child))));
    branch.addEventListener("toggle", fill);
    if ((branch.open = isOpen)) fill();
    return branch;
  };
  return [show(root, true)];
};

const speculate: Panel = async ({ session, path, position, signal }) => {
  const code = byId<HTMLInputElement>("expression").value;
  if (!code.trim()) return [note("Type an expression, to see what it would mean at the caret. The file does not change.")];
  const { type, symbol, constant, diagnostics } = await session.query("speculate", { path, position, code }, signal);
  const facts = { Type: type, Symbol: symbol?.display, Constant: constant === undefined ? undefined : JSON.stringify(constant) };
  const rows = Object.entries(facts).flatMap(([name, value]) =>
    value ? [element("dt", "", name), element("dd", "", element("code", "", value))] : [],
  );
  return [
    note(`At ${path}:${position.line + 1}:${position.character + 1}`),
    element("dl", "", ...rows),
    ...diagnostics.map(({ code: id, severity, message }) =>
      element("div", "row", element("span", `tag ${severity}`, id), element("span", "detail", message)),
    ),
  ];
};

export const PANELS: Readonly<Record<string, Panel>> = { Problems: problems, References: references, Syntax: syntax, Speculate: speculate };
