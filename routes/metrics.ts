/** Prometheus metrics. No label names a tenant or a workspace. */

import { collectDefaultMetrics, Counter, Gauge, Histogram, Registry } from "prom-client";
import type { Pool } from "../workspace/pool/pool";
import type { Connections } from "./connections";

export class Metrics {
  private readonly registry = new Registry();
  private readonly durations: Histogram<"route" | "status">;
  private watchesProcess = false;

  constructor(pool: Pool, connections: Connections) {
    const registers = [this.registry];
    this.durations = new Histogram({
      name: "diesis_request_duration_seconds",
      help: "Time to answer a request or a socket message",
      labelNames: ["route", "status"],
      buckets: [0.001, 0.0025, 0.005, 0.01, 0.025, 0.05, 0.1, 0.25, 1, 5, 30],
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
    new Counter({
      name: "diesis_workers_lost_total",
      help: "Workers that hung, ran out of memory or crashed",
      registers,
      collect() {
        this.reset();
        this.inc(pool.losses);
      },
    });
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
