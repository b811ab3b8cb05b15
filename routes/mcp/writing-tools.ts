/** The tools that change files. Each can preview, and answers with the diff and with what it breaks and mends. */

import * as z from "zod";
import type { Change } from "../../engine/snapshots/changes";
import { Refusal } from "../../engine/refusal";
import { fileDifferences } from "../../engine/snapshots/unified-diff";
import { CheckedChanges } from "../../openapi/checkouts";
import { Changes } from "../../openapi/projects";
import { codeActionQuery, renameQuery } from "../../openapi/queries/refactoring";
import { editMemberQuery } from "../../openapi/queries/source";
import { isDerived } from "../../workspace/checkout/files";
import { changesOfPlan, type PlannedEdit } from "../../workspace/checkout/project-reference";
import { compareChecks } from "../../workspace/comparison";
import type { Subject } from "../../workspace/service";
import { validate } from "../../engine/validation";
import { refuseOverwriting } from "../apply";
import type { ToolCall } from "./call";
import { counted, FilePath, inputOf, type Tool, type ToolResult } from "./tool";

const LISTED_DIAGNOSTICS = 30;
const SHOWN_DIFF_LINES = 120;

const { version, incomplete, introduced, resolved, projects, unchecked } = CheckedChanges.shape;
const EditAnswer = z.strictObject({
  version,
  incomplete,
  isWritten: z.boolean(),
  diff: z.string(),
  introduced,
  resolved,
  projects,
  unchecked,
});

type Planner = (input: Record<string, unknown>, call: ToolCall) => Promise<PlannedEdit & { readonly notes?: readonly string[] }>;

function writingTool(name: string, summary: string, input: z.ZodRawShape, plan: Planner): Tool {
  return {
    name,
    description: `${summary}. Writes the files, unless \`preview\` is set. Answers with the errors and warnings that it brings, in dependent projects too.`,
    input: z.strictObject({ ...input, preview: z.boolean().optional().describe("Only check it, and write nothing.") }),
    output: EditAnswer,
    writes: true,
    async run({ preview, ...request }, call) {
      const planned = await plan(request, call);
      const { answer, lines } = await carryOut(changesOfPlan(planned, call.subject.snapshot), preview === true, call);
      return { answer, lines: [...lines, ...(planned.notes ?? [])] };
    },
  };
}

/** The check comes first, so that a call which fails has written nothing. */
async function carryOut(changes: readonly Change[], isPreview: boolean, call: ToolCall): Promise<ToolResult> {
  const { workspace, subject: before, signal } = call;
  const after = await workspace.preview(before, changes);
  const checked = await compareChecks(workspace.service, workspace.tenant, before, after, { severities: ["error", "warning"] }, signal);
  const diff = await diffOf(before, after, call);
  const isWritten = !isPreview && diff !== "";
  const version = isWritten ? await workspace.commit(before, changes) : before.version;
  const diffLines = diff.split(/\r?\n/).filter((line) => line && !/^(?:diff --git|--- a\/|--- \/dev|new file mode)/.test(line));
  const introduced = checked.introduced.toSorted((left, right) => Number(right.severity === "error") - Number(left.severity === "error"));
  const errors = introduced.filter(({ severity }) => severity === "error").length;
  const lines = [
    diff === "" ? "Nothing changes." : isWritten ? `Written, as version ${version}.` : "A preview: nothing is written.",
    ...shortened(diffLines, SHOWN_DIFF_LINES),
    `New: ${counted(errors, "error")}, ${counted(introduced.length - errors, "warning")}. Mended: ${checked.resolved.length}. Checked: ${checked.projects.join(", ") || "no project holds these files"}.`,
    ...shortened(
      introduced.map((each) => call.describe(each)),
      LISTED_DIAGNOSTICS,
    ),
  ];
  return { answer: { version, isWritten, diff, ...checked, introduced }, lines };
}

async function diffOf(before: Subject, after: Subject, call: ToolCall): Promise<string> {
  const compare = call.workspace.service.comparerFor(call.workspace.tenant, call.signal);
  let diff = "";
  for (const { path, ...texts } of fileDifferences(before.snapshot.documents, after.snapshot.documents)) {
    if (!isDerived(path)) diff += await compare("unifiedDiffOf", { ...texts, path: call.pathOut(path) }, 1);
  }
  return diff;
}

const shortened = (lines: readonly string[], most: number): readonly string[] =>
  lines.length > most ? [...lines.slice(0, most), `… and ${lines.length - most} more`] : lines;

const path = FilePath;

const FileChange = z.discriminatedUnion("op", [
  z.strictObject({ op: z.literal("replaceText"), path, old: z.string().min(1).describe("It must stand exactly once."), new: z.string() }),
  z.strictObject({ op: z.literal("put"), path, text: z.string().describe("The whole file, which may be new.") }),
  z.strictObject({ op: z.literal("remove"), path }),
  z.strictObject({ op: z.literal("rename"), path, to: path }),
  z.strictObject({ op: z.literal("patch"), diff: z.string().describe("A unified diff.") }),
]);

const fileChanges = { changes: z.array(FileChange).min(1).max(1000).describe("In order, and all or nothing.") };

const planChanges: Planner = async (input, call) => {
  const changes = (input.changes as z.output<typeof FileChange>[]).map((change) => {
    if (change.op === "patch") return { ...change, folder: call.workspace.folder || undefined };
    return { ...change, path: call.pathIn(change.path), ...(change.op === "rename" ? { to: call.pathIn(change.to) } : {}) };
  });
  return { changes: validate(Changes, changes) };
};

const edit = writingTool("edit", "Changes, adds, moves or removes C#, Razor and project files", fileChanges, planChanges);

const editMember = writingTool(
  "edit_member",
  editMemberQuery.summary.replace("The edit that r", "R"),
  inputOf(editMemberQuery),
  (input, call) => call.ask(editMemberQuery, input),
);

const rename = writingTool(
  "rename",
  renameQuery.summary.replace("The edits that rename", "Renames"),
  { ...inputOf(renameQuery), force: z.boolean().optional().describe("Rename even where there are conflicts.") },
  async ({ force, ...input }, call) => {
    const { changes, conflicts, caution, untouched } = await call.ask(renameQuery, input);
    const faults = shortened(
      conflicts.map((conflict) => `${call.where(conflict)}: ${conflict.message}`),
      LISTED_DIAGNOSTICS,
    );
    if (conflicts.length > 0 && !force)
      throw new Refusal("rename-conflicts", [...faults, "Choose another name, or set 'force'."].join("\n"));
    return {
      changes,
      notes: [
        ...faults,
        ...(caution ? [caution] : []),
        ...shortened(
          untouched.map((each) => `Not renamed, since it is not bound: ${call.quote(each)}`),
          LISTED_DIAGNOSTICS,
        ),
      ],
    };
  },
);

const applyAction = writingTool(
  "apply_action",
  "Does a fix or a refactoring that `actions` listed for the same selection",
  inputOf(codeActionQuery, ["attribute", "probe"]),
  async (input, call) => {
    const outcome = await call.ask(codeActionQuery, input);
    refuseOverwriting(outcome, call.subject.snapshot);
    return { ...outcome, notes: outcome.caution ? [outcome.caution] : [] };
  },
);

export const WRITING_TOOLS: readonly Tool[] = [edit, editMember, rename, applyAction];

/** What is left of `edit` where nothing may be written. */
export const WHAT_IF: Tool = {
  name: "what_if",
  description: "The errors and warnings that changes would bring, in dependent projects too. Writes nothing.",
  input: z.strictObject(fileChanges),
  output: EditAnswer,
  run: async (input, call) => carryOut((await planChanges(input, call)).changes, true, call),
};
