/** `diesis keys`: adds, lists and revokes API keys. A running service sees the change within a second. */

import { ApiKeys } from "../workspace/api-keys";
import { openDatabase } from "../workspace/store/open";
import { defineCommand } from "./command";
import { checkTenant, settingsOf } from "./settings";

export const command = defineCommand("keys", "Manage API keys", ["data", "databaseUrl"]).configureHelp({ showGlobalOptions: true });

command
  .command("add")
  .description("Make a key, and print it")
  .argument("<tenant>", "Whose workspaces the key opens", checkTenant)
  .action((tenant: string) => withKeys((keys) => add(keys, tenant)));
command
  .command("list")
  .description("Print the id and the tenant of each key")
  .action(() => withKeys(list));
command
  .command("revoke")
  .description("Withdraw a key")
  .argument("<id>", "As 'diesis keys list' shows it")
  .action((id: string) => withKeys((keys) => revoke(keys, id)));

async function withKeys(action: (keys: ApiKeys) => Promise<void>): Promise<void> {
  const database = await openDatabase(settingsOf(command));
  await action(new ApiKeys(database)).finally(() => database.close());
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
