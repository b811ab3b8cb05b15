/** `diesis keys`: adds, lists and revokes API keys. A running service sees the change within a second. */

import { ApiKeys } from "../workspace/api-keys";
import { openDatabase } from "../workspace/store/open";
import { checkTenant, readCommandLine, UsageError } from "./settings";

export async function run(args: string[]): Promise<void> {
  const { settings, positionals } = readCommandLine(args);
  const action = actionFor(positionals);
  const database = await openDatabase(settings);
  await action(new ApiKeys(database)).finally(() => database.close());
}

function actionFor([verb, ...operands]: string[]): (keys: ApiKeys) => Promise<void> {
  if (verb === "add" && operands.length === 1) return (keys) => add(keys, checkTenant(operands[0]));
  if (verb === "list" && operands.length === 0) return list;
  if (verb === "revoke" && operands.length === 1) return (keys) => revoke(keys, operands[0]);
  throw new UsageError("Use one of: diesis keys add TENANT, diesis keys list, diesis keys revoke ID.");
}

/** Only the key goes to standard output, so that a script can take it. */
async function add(keys: ApiKeys, tenant: string): Promise<void> {
  const { id, secret } = await keys.add(tenant);
  console.error(`Key ${id} of tenant ${tenant}. Only its hash is stored, so keep it now:`);
  console.log(secret);
}

async function list(keys: ApiKeys): Promise<void> {
  for (const { id, tenant } of await keys.list()) console.log(`${id}  ${tenant}`);
}

async function revoke(keys: ApiKeys, id: string): Promise<void> {
  if (!(await keys.revoke(id))) throw new Error("No key has this id. 'diesis keys list' shows the ids.");
}
