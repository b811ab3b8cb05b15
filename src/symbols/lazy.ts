/** A value that may depend on itself. Plain lazy fields, which cannot, use `??=`. */

enum State {
  NotStarted,
  Running,
  Done,
}

/** Only a finished value is kept, so a cancelled request leaves nothing half-built. */
export class Lazy<T> {
  private state = State.NotStarted;
  private value: T | undefined = undefined;

  get isRunning(): boolean {
    return this.state === State.Running;
  }

  get isDone(): boolean {
    return this.state === State.Done;
  }

  /** A caller that arrives while `compute` is running gets what `onCycle` gives. */
  get(compute: () => T, onCycle: () => T): T {
    if (this.state === State.Done) return this.value as T;
    if (this.state === State.Running) return onCycle();
    this.state = State.Running;
    try {
      this.value = compute();
      this.state = State.Done;
      return this.value;
    } finally {
      if (this.state === State.Running) this.state = State.NotStarted;
    }
  }
}
