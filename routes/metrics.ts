/** Prometheus metrics. No label names a tenant or a workspace. */

import { collectDefaultMetrics, Counter, Gauge, Histogram, Registry } from "prom-client";
import type { Service } from "../workspace/service";
import type { Gate } from "./access";
import type { Connections } from "./sockets/connections";

const SECONDS = [0.001, 0.0025, 0.005, 0.01, 0.025, 0.05, 0.1, 0.25, 1, 5, 30];

export class Metrics {
  private readonly registry = new Registry();
  private readonly durations: Histogram<"route" | "status">;
  private watchesProcess = false;

  constructor({ pool, workspaces, sdk }: Service, gate: Gate, connections: Connections) {
    const registers = [this.registry];
    this.durations = new Histogram({
      name: "diesis_request_duration_seconds",
      help: "Time to answer a request or a socket message",
      labelNames: ["route", "status"],
      buckets: SECONDS,
      registers,
    });
    const gauge = (name: string, help: string, read: () => number): Gauge => {
      const metric: Gauge = new Gauge({ name, help, registers, collect: () => metric.set(read()) });
      return metric;
    };
    gauge("diesis_workers", "Compiler workers", () => pool.load.workers);
    gauge("diesis_queries_running", "Queries that a worker is running", () => pool.load.running);
    gauge("diesis_queries_waiting", "Queries that wait for a worker", () => pool.load.waiting);
    gauge("diesis_workspaces_warm", "Workspaces that a worker holds in memory", () => pool.load.warm);
    gauge("diesis_sockets", "Open WebSockets", () => connections.all.length);
    gauge("diesis_text_cache_bytes", "Estimated memory for the texts that the main thread keeps", () => workspaces.cachedBytes);
    gauge("diesis_pending_bytes", "Requests that are arriving or not answered yet", () => gate.pendingBytes.total);
    gauge("diesis_unread_bytes", "Answers that their clients have not read yet", () => gate.unreadBytes.total);

    const counter = (name: string, help: string, read: () => number): Counter => {
      const collect = () => {
        metric.reset();
        metric.inc(read());
      };
      const metric: Counter = new Counter({ name, help, registers, collect });
      return metric;
    };
    counter("diesis_workers_lost_total", "Workers that hung, ran out of memory or crashed", () => pool.losses);
    counter("diesis_queries_overtaken_total", "Completions that were dropped for a newer key's", () => pool.overtaken);

    const caches = Object.entries({ texts: workspaces.counts, workers: pool.counts, builds: sdk.counts });
    const cacheCounter = (event: "hits" | "misses" | "evictions", help: string): Counter => {
      const collect = () => {
        metric.reset();
        for (const [cache, counts] of caches) metric.inc({ cache }, counts[event]);
      };
      const metric: Counter = new Counter({ name: `diesis_cache_${event}_total`, help, labelNames: ["cache"], registers, collect });
      return metric;
    };
    cacheCounter("hits", "Workspaces that the main thread (texts) or a worker (workers) had in memory, and compiled code (builds)");
    cacheCounter("misses", "What had to be loaded or compiled");
    cacheCounter("evictions", "What was dropped from memory to make room");

    const waits = new Histogram({
      name: "diesis_worker_wait_seconds",
      help: "Time that a query waits for a worker",
      buckets: SECONDS,
      registers,
    });
    pool.onWaited = (milliseconds) => waits.observe(milliseconds / 1000);
  }

  observe(route: string, status: number, milliseconds: number): void {
    this.durations.observe({ route, status }, milliseconds / 1000);
  }

  /** Node's own metrics cost timers and observers, so they start with the first scrape. */
  async scrape(): Promise<{ contentType: string; text: string }> {
    if (!this.watchesProcess) collectDefaultMetrics({ register: this.registry });
    this.watchesProcess = true;
    return { contentType: this.registry.contentType, text: await this.registry.metrics() };
  }
}
