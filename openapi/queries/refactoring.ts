/** Rename and code actions. A query only previews: `apply-` before its name makes a version of the same changes. */

import * as z from "zod";
import { ACTION_KINDS } from "../../src/ide/action-kinds";
import { examplePosition, exampleRange, inExample } from "../examples";
import { Reference } from "../projects";
import { aboutSymbol, defineQuery, inDocument, project } from "../query";
import { SymbolInfo } from "../symbols";
import { LineRange, Location, Path, Range } from "../text";
import { Diagnostic } from "./diagnostics";

const DocumentEdit = z
  .strictObject({ op: z.literal("edit"), path: z.string(), edits: z.array(z.strictObject({ range: LineRange, text: z.string() })) })
  .meta({ id: "DocumentEdit", description: "A change that `changes` and `overlay` take as it is. Its edits are in order." });

export const changes = z.array(DocumentEdit).describe("One for each document.");

const NewDocument = z
  .strictObject({ op: z.literal("put"), path: z.string(), text: z.string(), project: z.string() })
  .meta({ id: "NewDocument", description: "A change that makes a document. There is one for each project that is to hold it." });

const DocumentRename = z
  .strictObject({ op: z.literal("rename"), path: z.string(), to: z.string() })
  .meta({ id: "DocumentRename", description: "A change of a document's path. It comes after the edits." });

const changesWithFiles = z
  .array(z.discriminatedUnion("op", [DocumentEdit, NewDocument, DocumentRename]).meta({ id: "DocumentChange" }))
  .describe("An `edit` for each document. Only what `withFiles` asks for has a `put` or a `rename`.");

const caret = Location.optional().describe("Where the caret, or the selection, belongs in the changed text.");

const caution = z.string().optional().describe("How the program may behave differently afterwards.");

const Name = z.string().min(1).max(1000);

export const prepareRenameQuery = defineQuery({
  name: "prepare-rename",
  summary: "Whether a symbol can be renamed, and the name to start from",
  request: aboutSymbol,
  answer: {
    symbol: SymbolInfo.optional().describe("Absent when nothing here can be renamed."),
    range: LineRange.optional().describe("Of the name at the position."),
    reason: z.string().optional().describe("Why not."),
  },
  example: examplePosition("Sum())"),
});

export const renameQuery = defineQuery({
  name: "rename",
  summary: "The edits that rename a symbol, with its overrides, implementations and uses",
  description: "Refused with `cannot-rename` where `prepare-rename` gives a reason.",
  request: {
    ...aboutSymbol,
    newName: Name.describe("A keyword gets its `@`."),
    withFiles: z.boolean().optional().describe("Also rename the files that are called after the type."),
  },
  answer: {
    changes: changesWithFiles,
    caret,
    conflicts: z
      .array(Location.extend({ message: z.string() }))
      .describe("What would break, or mean something else, at its place before the changes."),
    caution,
    untouched: z.array(Location).describe("The old name where it cannot be bound: in code with errors, or that `#if` leaves out."),
  },
  example: { ...examplePosition("total = 0"), newName: "tally" },
});

const NewParameter = z.strictObject({
  declaration: Name.describe("Such as `int retries = 3`."),
  value: Name.optional().describe("What the calls pass for it. Needed unless it has a default."),
});

const atSelection = {
  ...inDocument,
  range: Range.describe("The selection; empty for a caret."),
  name: Name.optional().describe("For the local, member or interface that an action makes."),
  parameters: z
    .array(z.union([Name, NewParameter]))
    .max(100)
    .optional()
    .describe("For `change-signature`: the new list, with the parameters that stay by their names."),
  members: z
    .array(Name)
    .max(1000)
    .optional()
    .describe("The names of the members that an interface, a constructor, `Equals` or overrides are to cover. All by default."),
  attribute: Name.optional().describe('An attribute to add, such as `Obsolete("Use Run")`.'),
  probe: Name.optional().describe("The call that instrumenting inserts, such as `Coverage.Hit({index}, {label})`."),
};

const outcome = {
  changes: changesWithFiles,
  caret,
  addedReference: z
    .strictObject({ to: z.string().describe("A project's name."), reference: Reference })
    .optional()
    .describe("A change of a project, which no edit can express. `apply-code-action` makes it."),
  probes: z.array(LineRange).optional().describe("By index, the code that each probe stands for, in the text before the changes."),
  caution,
};

const CodeAction = z
  .strictObject({
    id: z.string().describe("For `code-action`, with the same selection."),
    title: z.string(),
    kind: z.enum(ACTION_KINDS),
    fixes: Diagnostic.optional(),
    isPreferred: z.boolean().describe("The one likely fix of its diagnostic."),
    fixAll: z.string().optional().describe("The `action` of `fix-all` that does the same everywhere."),
    caution,
    outcome: z.strictObject(outcome).optional().describe("With `resolve`."),
  })
  .meta({ id: "CodeAction" });

export const codeActionsQuery = defineQuery({
  name: "code-actions",
  summary: "The fixes and refactorings that a selection offers",
  request: {
    ...atSelection,
    only: z.array(z.string()).max(100).optional().describe("Kinds, or their first parts: `refactor`."),
    withFiles: z.boolean().optional().describe("Also list the actions that make or rename a file."),
    resolve: z.boolean().optional().describe("Also work out each outcome, and leave out what would add an error. Slower."),
  },
  answer: { actions: z.array(CodeAction) },
  example: exampleRange("var price"),
});

export const codeActionQuery = defineQuery({
  name: "code-action",
  summary: "The edits of one action that `code-actions` listed",
  description: "The changed code is bound first. Refused with `action-not-applicable` if it has a new error.",
  request: { ...atSelection, id: z.string().max(10_000) },
  answer: outcome,
  example: { ...exampleRange("var price"), id: "use-explicit-type" },
});

export const fixAllQuery = defineQuery({
  name: "fix-all",
  summary: "The edits that do one action throughout a document, a project or the workspace",
  request: {
    path: Path.optional(),
    project: project.describe("With neither this nor `path`, the whole workspace."),
    action: z.string().max(10_000).describe("The `fixAll` of an action, such as `remove-usings`."),
  },
  answer: {
    changes,
    fixed: z.int(),
    skipped: z.int().describe("The places whose edits overlap another's, or cannot be shown safe."),
  },
  example: { ...inExample, action: "remove-usings" },
});

export const moveFilesQuery = defineQuery({
  name: "move-files",
  summary: "The edits that let the namespaces of files follow them to other folders",
  description:
    "For files whose namespace is the one of their folder. Ask before they move: the edits have the old paths, and move nothing.",
  request: { moves: z.array(z.strictObject({ path: Path, to: Path }).meta({ id: "FileMove" })).max(10_000) },
  answer: { changes, reason: z.string().optional().describe("Why there are none, though a namespace would change.") },
  example: { moves: [{ ...inExample, to: "Shop/Program.cs" }] },
});

const paths = z.array(Path).max(200_000);

export const fixRulesQuery = defineQuery({
  name: "fix-rules",
  summary: "The edits that make the fixes of all rules, as far as they come without a caution",
  description: "One round: fixes that overlap wait for the next. Apply the changes, and ask again about `unfinished` until that is empty.",
  request: {
    paths: paths.optional().describe("The documents whose diagnostics are fixed. All by default."),
    editable: paths.optional().describe("The only documents that a fix may change. All by default."),
    severity: z.enum(["error", "warning", "info", "hint"]).optional().describe("The least that is fixed. `warning` by default."),
    codes: z.array(z.string().max(100)).max(1000).optional().describe("Only these rules."),
    refused: z.array(z.string()).optional().describe("All that earlier rounds gave as `refused`."),
  },
  answer: {
    changes,
    fixed: z.record(z.string(), z.int()).describe("How many places, by code."),
    refused: z.array(z.string()).describe("Stands for each fix that would change more than it should, so that it is not tried again."),
    unfinished: z.array(z.string()).describe("The documents that another round may change."),
  },
  example: { severity: "info" },
});

export const replaceQuery = defineQuery({
  name: "replace",
  summary: "The edit that puts other code in place of an expression, a statement or a member",
  description: "The comments stay, and the code gets the file's line ends and indentation, and the parentheses that its place needs.",
  request: { ...inDocument, range: Range.describe("The smallest node that covers this is replaced."), code: z.string() },
  answer: { changes, caret: Location.describe("The new code, in the changed text.") },
  example: { ...exampleRange("4.5m"), code: "7.5m" },
});
