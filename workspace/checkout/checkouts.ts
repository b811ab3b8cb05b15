/** Applies changes to a workspace. In a checkout, those that bear on the projects bring a new evaluation of the project files. */

import { LRUCache } from "lru-cache";
import { type AppliedChanges, applyChanges, type Change, type PlainChange, resolveChanges } from "../../engine/snapshots/changes";
import type { Limits } from "../../engine/limits";
import { Refusal } from "../../engine/refusal";
import { CHECKOUT_PATH, documentDifference, type Snapshot } from "../../engine/snapshots/snapshot";
import { isCSharpPath } from "../../src/semantics/project-input";
import type { TextTree } from "../files/text-source";
import type { Imported, ImportOptions, ImportReport } from "../import/report";
import { hashText, isDerived, shapingTextOf } from "./files";
import { reconcile } from "./reconcile";
import { type Checkout, checkoutOf, NEW_CHECKOUT, storing, withOverrides } from "./state";

export interface CheckoutChanges {
  readonly changes: readonly Change[];
  /** The changes come from a folder on disk, which is loaded with these options. The workspace becomes a checkout if it is none. */
  readonly sync?: ImportOptions;
  readonly isOverlay?: boolean;
}

export interface ChangedCheckout extends AppliedChanges {
  /** When the project files were evaluated. */
  readonly report?: ImportReport;
}

export type Evaluator = (tenant: string, tree: TextTree, options: ImportOptions) => Promise<Imported>;

/** An edit is mostly previewed before it is made, and an overlay is sent many times. Packages may come meanwhile, so not for long. */
const KEPT_EVALUATIONS = { max: 16, ttl: 60_000 };

export class Checkouts {
  private readonly evaluations = new LRUCache<string, Imported>(KEPT_EVALUATIONS);

  constructor(
    private readonly evaluator: Evaluator,
    private readonly limits: Limits,
  ) {}

  /** The answer's changes lead from `base` to its snapshot with no evaluation, and start with those that were asked for. */
  async apply(tenant: string, base: Snapshot, { changes, sync, isOverlay }: CheckoutChanges): Promise<ChangedCheckout> {
    const known = checkoutOf(base);
    const opening = sync && !known ? [storing(NEW_CHECKOUT)] : [];
    const asked = resolveChanges(applyChanges(base, opening), changes, this.limits);
    if (asked.changes.some(touchesState)) throw new Refusal("read-only", `'${CHECKOUT_PATH}' is the service's own.`);
    if (!known && !sync) return asked;

    let checkout = withOverrides(known ?? NEW_CHECKOUT, asked.changes);
    if (sync && JSON.stringify(sync) !== JSON.stringify(checkout.options)) checkout = { ...checkout, options: sync };
    const isPlaced = (path: string) => Boolean(isOverlay) && checkout.placed.some((each) => each.path === path);
    const isDecided = asked.changes.every(({ op }) => op === "putProject" || op === "removeProject");
    const mustEvaluate = checkout.options !== known?.options || (!isDecided && bearsOnProjects(base, asked.snapshot, isPlaced));
    let further: PlainChange[] = [];
    if (mustEvaluate) {
      const evaluated = await this.evaluate(tenant, asked.snapshot, checkout);
      ({ checkout, changes: further } = reconcile(asked.snapshot, sync ? checkout : withStrays(checkout, base, asked), evaluated));
    }
    if (checkout === known) return asked;
    further.push(storing(checkout));
    const snapshot = applyChanges(asked.snapshot, further, this.limits);
    return { snapshot, changes: [...opening, ...asked.changes, ...further], report: mustEvaluate ? checkout.report : undefined };
  }

  /** A checkout passes through states that no import would accept, so finding no project is only a problem of the report. */
  private async evaluate(tenant: string, { documents }: Snapshot, { options, unread }: Checkout): Promise<Imported> {
    const files = [...documents].flatMap(([path, { text }]): [string, string][] =>
      isDerived(path) ? [] : [[path, shapingTextOf(path, text)]],
    );
    const tree = { files: files.sort(([left], [right]) => (left < right ? -1 : 1)), unread };
    const key = hashText(JSON.stringify([tenant, tree, options]));
    try {
      const evaluated = this.evaluations.get(key) ?? (await this.evaluator(tenant, tree, options));
      this.evaluations.set(key, evaluated, { noUpdateTTL: true });
      return evaluated;
    } catch (error) {
      if (!(error instanceof Refusal) || error.code !== "invalid-project") throw error;
      return { projects: [], report: { projects: [], problems: [{ message: error.message, isGap: false, isFatal: true }] } };
    }
  }
}

function touchesState(change: PlainChange): boolean {
  return ("path" in change && change.path === CHECKOUT_PATH) || (change.op === "rename" && change.to === CHECKOUT_PATH);
}

function bearsOnProjects(before: Snapshot, after: Snapshot, isPlaced: (path: string) => boolean): boolean {
  const { written, removed } = documentDifference(before.documents, after.documents);
  const differs = ([path, text]: [string, string]) => {
    const old = before.documents.get(path)?.text;
    return old === undefined ? !isPlaced(path) : shapingTextOf(path, old) !== shapingTextOf(path, text);
  };
  return removed.some((path) => !isDerived(path)) || written.some(differs);
}

/** As in any workspace, a new C# file joins the only project, though it lies outside that project's folder. */
function withStrays(checkout: Checkout, base: Snapshot, { changes, snapshot }: AppliedChanges): Checkout {
  if (base.projects.length !== 1) return checkout;
  const [{ name: project, options }] = base.projects;
  const folders = [
    options.build?.folder ?? "",
    ...[...snapshot.documents.keys()].filter((path) => /\.csproj$/i.test(path)).map((path) => path.replace(/\/?[^/]*$/, "")),
  ];
  const strays = changes
    .flatMap((change) => (change.op === "put" && change.project === undefined ? change.path : change.op === "rename" ? change.to : []))
    .filter(
      (path) =>
        isCSharpPath(path) && !base.documents.has(path) && !folders.some((folder) => folder === "" || path.startsWith(`${folder}/`)),
    );
  return { ...checkout, placed: [...checkout.placed, ...strays.map((path) => ({ path, project, isStray: true }))] };
}
