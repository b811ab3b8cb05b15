/** A map whose entries go when nothing else holds their values. */
export class WeakValues<Value extends object> {
  private readonly references = new Map<string, WeakRef<Value>>();
  private readonly registry = new FinalizationRegistry<string>((key) => {
    if (!this.get(key)) this.references.delete(key);
  });

  get(key: string): Value | undefined {
    return this.references.get(key)?.deref();
  }

  set(key: string, value: Value): void {
    if (this.get(key) === value) return;
    this.references.set(key, new WeakRef(value));
    this.registry.register(value, key);
  }
}
