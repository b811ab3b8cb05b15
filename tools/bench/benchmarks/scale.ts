/** Diesis on one project that holds ten copies of a corpus, against Diesis on the corpus. */

import type { Document, Project } from "../../conformance/wire";
import { DIESIS } from "../contenders/http";
import { planWork } from "../plan";
import { compare } from "../readings";
import { openAndCheck } from "./race";
import { type Setup, withHost } from "./setup";

const FACTOR = 10;
const NAMESPACE = /^\s*namespace\s+(\w+)/m;
const FRAMEWORK_ROOTS = ["System", "Microsoft"];

export async function scale({ corpus, rounds }: Setup): Promise<void> {
  const plan = await planWork(corpus);
  const sizes = [
    { name: "tenfold", project: multiplied(plan.project) },
    { name: "as it is", project: plan.project },
  ];
  await compare(sizes, rounds, ({ project }) =>
    withHost(DIESIS, async (host) => {
      const { caret, open, firstCheck } = await openAndCheck(host, { ...plan, project });
      const { complete, squiggles } = await caret.timeKeystrokes();
      return {
        "source (k chars)": project.documents.reduce((sum, { text }) => sum + text.length, 0) / 1000,
        "open (ms)": open,
        "firstCheck (ms)": firstCheck,
        "complete (ms)": complete,
        "squiggles (ms)": squiggles,
        "project (MB)": host.residentMegabytes(),
      };
    }),
  );
}

/** Each copy has root namespaces of its own. A file that is in none of them could not be declared twice, and stands once. */
function multiplied(project: Project): Project {
  const copied = project.documents.filter((document) => ownRootOf(document) !== undefined);
  if (copied.length === 0) throw new Error("Only files in a namespace can be copied, and the folder has none.");
  const roots = new RegExp(`(?<![.\\w])(${[...new Set(copied.map(ownRootOf))].join("|")})\\b`, "g");
  const copyOf = (copy: number): Document[] =>
    copied.map(({ path, text }) => ({ path: `Copy${copy}/${path}`, text: text.replace(roots, `$1_${copy}`) }));
  return { ...project, documents: [...project.documents, ...Array.from({ length: FACTOR - 1 }, (_, copy) => copyOf(copy)).flat()] };
}

function ownRootOf({ text }: Document): string | undefined {
  const root = NAMESPACE.exec(text)?.[1];
  return root === undefined || FRAMEWORK_ROOTS.includes(root) ? undefined : root;
}
