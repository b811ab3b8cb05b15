/** Completion on a half-typed line: everything from a sampled name to the end of its line is cut away. */

import type { Corpus } from "../corpus";
import { probesOf, sample, type Site, sitesOf, type Trial } from "../survey";
import { editOf, lineOf, overlap, place, positionAt, rangeAt } from "../text";
import type { Answers, Ask, Position } from "../wire";

const MEMBER_PROBES = 120;
const SCOPE_PROBES = 40;
const TYPE_KINDS = new Set(["class", "structure", "interface", "enum", "delegate", "namespace"]);

interface Probe {
  readonly request: { readonly path: string; readonly position: Position };
  readonly written: string;
  readonly labels: readonly string[];
  /** The labels that are no types or namespaces. */
  readonly values: readonly string[];
}

export async function completions(trial: Trial): Promise<void> {
  const { corpus, files, diesis, tally } = trial;
  const probes = await probesOf("completions", trial, async (ask, pick) => ({
    members: await sample(sitesOf(files, "members"), MEMBER_PROBES, pick, (site) => probe(corpus, site, ask)),
    scope: await sample(sitesOf(files, "values"), SCOPE_PROBES, pick, (site) => probe(corpus, site, ask)),
  }));

  await diesis.within(corpus.project, async (ask) => {
    for (const [figure, list] of Object.entries(probes)) {
      for (const { request, written, labels, values } of list) {
        const where = place(request.path, request.position);
        const given = symbolsIn(await tally.answer(ask("completions", request), where)).map(({ label }) => label);
        const all = overlap(given, labels);
        // Hundreds of type names must not hide a missing local.
        const near = overlap(
          given.filter((label) => values.includes(label)),
          values,
        );
        const worse = near.share < all.share ? near : all;
        if (!tally.share(figure, worse.share)) {
          const line = lineOf(corpus.textOf(request.path), request.position.line);
          tally.miss(
            `${figure}: ${given.length > 0 ? "list differs" : "empty list"}`,
            where,
            `at '${written}' in '${line}': ${worse.detail}`,
          );
        }
        if (figure === "members") tally.share("top5", given.slice(0, 5).includes(written));
      }
    }
  });
}

/** A probe counts only if Roslyn itself offers the name that was there. */
async function probe(corpus: Corpus, { path, span: [start, end] }: Site, ask: Ask): Promise<Probe | undefined> {
  const text = corpus.textOf(path);
  const overlay = [editOf(path, rangeAt(text, start, start + text.slice(start).search(/[\r\n]|$/)), "")];
  const request = { path, position: positionAt(text, start), overlay, maxItems: 10_000, includeUnimported: false };
  const items = symbolsIn(await ask("completions", request));
  const written = text.slice(start, end).replace("@", "");
  const labels = items.map(({ label }) => label);
  const values = items.filter(({ kind }) => !TYPE_KINDS.has(kind)).map(({ label }) => label);
  return labels.includes(written) ? { request, written, labels, values } : undefined;
}

function symbolsIn(answer: Answers["completions"] | undefined): Answers["completions"]["items"] {
  return (answer?.items ?? [])
    .map(({ label, kind }) => ({ label: label.replace(/^@/, ""), kind }))
    .filter(({ label, kind }) => kind !== "keyword" && kind !== "snippet" && /^[\p{L}\p{N}_]+$/u.test(label));
}
