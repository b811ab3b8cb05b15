/** Places that take the name of a parameter, a member or an element, and not only a value. */

import { expect, test } from "vitest";
import { complete } from "../../support";

const LAMP = `struct Lamp { public int Watts; }
  static class E { extension(ref Lamp lamp) { public int Lumens { set { } } public int Hue { set { } } public bool Bright => true; } }`;
const RETRY = "class RetryAttribute(int limit) : Attribute { public int Times { get; set; } public int Delay; }";
const CACHE = "class Store(int size); class Cache : Store { const int Limit = 8; int used;";

test.each([
  ["nameof in a method's attribute", "class C { [Obsolete(nameof($$))] void Send(string to) { } }", "to", ""],
  ["nameof in a parameter's attribute", "class C { void That(bool holds, [Obsolete(nameof(ho$$))] string text) { } }", "holds", ""],
  ["an attribute outside nameof", "class C { [Obsolete($$)] void Send(string to) { } }", "", "to"],
  ["an object initializer", `${LAMP} class C { Lamp M() => new Lamp { $$ }; }`, "Watts Lumens", "Bright"],
  ["with", `${LAMP} class C { Lamp M(Lamp lamp) => lamp with { Hue = 4, $$ }; }`, "Lumens", "Hue"],
  ["an attribute with arguments", `${RETRY} [Retry(1, $$)] class C { }`, "Times Delay", ""],
  ["after a named argument", `${RETRY} [Retry(1, Times = 3, $$)] class C { }`, "Delay", "Times Console"],
  ["a constructor initializer", `${CACHE} Cache(int size) : base($$) { } }`, "size Limit", "used"],
  ["the body after it", `${CACHE} Cache(int size) : base(size) { $$ } }`, "size used", ""],
  ["a tuple literal", "class C { (int Line, int Column) Start() => (1, $$); }", "Column", "Line"],
  ["calling conventions", "unsafe class C { delegate* unmanaged[$$]<void> callback; }", "Cdecl SuppressGCTransition", "Console"],
])("%s", (_, program, offered, hidden) => {
  const labels = complete(program);
  const among = (names: string) => names.split(" ").filter((name) => labels.includes(name));
  expect([among(offered).join(" "), among(hidden)]).toEqual([offered, []]);
});
