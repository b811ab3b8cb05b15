/** Reads `diesis.json`, which turns rules on for the projects in its folder and below, and may name the host of the scripts there. */

import * as z from "zod";
import { Refusal } from "../../../engine/refusal";
import { validate } from "../../../engine/validation";
import { ProjectOptions } from "../../../openapi/projects";
import { RuleSettings } from "../../../openapi/rule-settings";
import { FileFault } from "../../files/file-source";

export const CONFIG_FILE = "diesis.json";

const Word = z.string().min(1).max(1000);

const Reference = z.union([
  z.strictObject({ assembly: Word }),
  z.strictObject({ project: Word }),
  z.strictObject({ package: Word, version: Word }),
]);

/** An environment's definition, with the paths of files in place of their content. */
const HostSettings = z
  .strictObject({ options: ProjectOptions, references: z.array(Reference), documents: z.array(Word), scripts: z.array(Word) })
  .partial();

export type HostSettings = z.infer<typeof HostSettings>;

const ConfigFile = z.strictObject({ rules: RuleSettings, host: HostSettings }).partial();

export function readConfigFile(text: string): z.infer<typeof ConfigFile> {
  try {
    return validate(ConfigFile, parseJson(text));
  } catch (error) {
    throw error instanceof Refusal ? new FileFault(error.message) : error;
  }
}

function parseJson(text: string): unknown {
  try {
    return JSON.parse(text.replace(/^\uFEFF/, ""));
  } catch (error) {
    throw new FileFault(`It is not JSON: ${(error as Error).message}.`);
  }
}
