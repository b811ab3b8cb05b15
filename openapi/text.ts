/** Paths, positions and ranges. */

import * as z from "zod";
import { isCleanPath, LONGEST_PATH } from "../src/text/path";

export const Path = z
  .string()
  .max(LONGEST_PATH)
  .refine(isCleanPath, "A path is relative, is separated by '/', and has no '.' or '..' segment and no control character")
  .meta({ id: "Path", description: "Relative, with `/`, and unique in its workspace. It never names a file of the server." });

const Count = z.int().min(0);

export const LinePosition = z
  .strictObject({ line: Count, character: Count })
  .meta({ id: "LinePosition", description: "Both from 0, in UTF-16 units, as in LSP. Lines end at LF, CRLF or CR." });

export const Position = z.union([LinePosition, z.strictObject({ offset: Count })]).meta({
  id: "Position",
  description: "A character past the end of its line, or the line just after the last, is clamped. Anything further out is an error.",
});

/** In requests. */
export const Range = z.strictObject({ start: Position, end: Position }).meta({ id: "Range", description: "The end is exclusive." });

/** In answers. */
export const LineRange = z.strictObject({ start: LinePosition, end: LinePosition }).meta({ id: "LineRange" });

export const Location = z.strictObject({ path: z.string(), range: LineRange }).meta({ id: "Location" });

export type LineRange = z.infer<typeof LineRange>;
export type Location = z.infer<typeof Location>;
