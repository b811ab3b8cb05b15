/** The user's settings: the client's `initializationOptions`, and over them the section `diesis` of its configuration. */

import * as z from "zod";
import { validate } from "../../engine/validation";
import { inlayHintsQuery } from "../../openapi/queries/editor";
import { codeActionsQuery } from "../../openapi/queries/refactoring";

export const SECTION = "diesis";

export const Settings = z.object({
  includeUnimported: z.boolean().default(true),
  snippets: z.boolean().default(true),
  parameterHints: inlayHintsQuery.request.parameters,
  typeHints: inlayHintsQuery.request.types,
  referenceLenses: z.boolean().default(true),
  testLenses: z.boolean().default(true),
  workspaceDiagnostics: z.boolean().optional(),
  // An action's request has no room for these two.
  attributes: z.array(codeActionsQuery.request.attribute.unwrap()).max(20).default([]),
  probe: codeActionsQuery.request.probe,
  entry: z.string().optional(),
  configuration: z.string().optional(),
  framework: z.string().optional(),
});

export type Settings = z.output<typeof Settings>;

/** Each layer lies over those before it. An editor sends what is not set as null or an empty text. */
export function readSettings(...layers: unknown[]): Settings {
  const entries = layers.flatMap((layer) => (typeof layer === "object" && layer !== null ? Object.entries(layer) : []));
  return validate(Settings, Object.fromEntries(entries.filter(([, value]) => value !== null && value !== "")));
}
