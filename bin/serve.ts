/** `diesis serve`: listens until it is told to stop, and then finishes what it has begun. */

import { on } from "node:events";
import { join } from "node:path";
import type { FastifyInstance } from "fastify";
import type { Service } from "../workspace/service";
import { IN_MEMORY } from "../workspace/store/open";
import { defineCommand } from "./command";
import { type Settings, settingsOf, UsageError } from "./settings";
import { startService } from "./start-service";

const LONGEST_SWEEP_INTERVAL_SECONDS = 60;

export const command = defineCommand("serve", "Serve the API").action((): Promise<void> => serve(settingsOf(command)));

async function serve(settings: Settings): Promise<void> {
  // Node would print them as plain text. Those of the start wait for the log.
  const warnings = on(process.removeAllListeners("warning"), "warning") as AsyncIterable<[Error]>;
  const service = await startService(settings, __dirname);
  const [{ buildApp }, { isLoopback }, { faultOf }] = await Promise.all([
    import("../routes/app"),
    import("../routes/access"),
    import("../routes/problems"),
  ]);
  if (!service.keys.areRequired && !isLoopback(settings.host)) {
    throw new UsageError(`Without API keys, anybody who reaches ${settings.host} could use the service. Add one: diesis keys add TENANT.`);
  }
  await claimDataFolder(settings);

  // A log that cannot be written, as on a full disk, must not end the service.
  const stream = process.stdout.on("error", () => {});
  const app = buildApp(service, { ...settings, distFolder: __dirname, logger: { level: settings.logLevel, stream } });
  await app.listen({ port: settings.port, host: settings.host, listenTextResolver: (address) => `Diesis is listening on ${address}` });
  void logWarnings(warnings, app);

  const sweep = () => service.sweep().catch((error: unknown) => app.log.warn({ fault: faultOf(error) }, "sweep failed"));
  setInterval(sweep, Math.min(settings.warmSeconds, LONGEST_SWEEP_INTERVAL_SECONDS) * 1000).unref();
  for (const signal of ["SIGTERM", "SIGINT"]) process.once(signal, () => void drain(app, service, settings));
}

async function logWarnings(warnings: AsyncIterable<[Error]>, { log }: FastifyInstance): Promise<void> {
  for await (const [{ name, message }] of warnings) log.warn({ warning: name }, message);
}

/** Two processes on one embedded database would each miss the other's changes. */
async function claimDataFolder({ data, databaseUrl }: Settings): Promise<void> {
  if (databaseUrl || data === IN_MEMORY) return;
  const { LOCK_FILE, tryLock } = await import("../workspace/store/sqlite");
  const lock = tryLock(join(data, LOCK_FILE));
  if (!lock) throw new Error(`Another process is serving ${data}. Replicas need PostgreSQL: see --database-url.`);
  process.once("exit", lock.release);
}

async function drain(app: FastifyInstance, service: Service, { drainSeconds }: Settings): Promise<never> {
  app.log.info("Shutting down");
  await Promise.race([app.close(), new Promise((resolve) => setTimeout(resolve, drainSeconds * 1000))]);
  await service.close();
  process.exit(0);
}
