import { expect, test } from "vitest";
import { complete, expectDiagnostics, open, symbolAt } from "../../support";

const on = { features: ["TryCatchForms", "TryCatchAll"] } as const;
const inClass = (body: string) => `class A {
  int Load() => 1;
  string Read() => "";
  void Close() { }
  void Handle(Exception e) { }
  void Handle(FormatException e) { }
  void Run(Stream stream) { ${body} }
}`;

test.each([
  ["try Load()", "int"],
  ["try Load() catch IOException|FormatException", "int?"],
  ["try Load() catch IOException catch FormatException ?? 1 catch TimeoutException ?? 2", "int"],
  ["try Load() catch IOException ?? 1 catch FormatException", "int?"],
  ["try 1 / Load() catch { FormatException => 80, IOException e when e.HResult > 0 => throw e }", "int"],
  ['try Read() ?? "none"', "string"],
])("%s is an %s", (expression, type) => {
  const program = inClass(`var value = ${expression}; Console.WriteLine($$value);`);
  expectDiagnostics(program, on);
  expect(symbolAt(program, on).type).toBe(type);
});

test.each([
  "try Close(); try Close() catch IOException;",
  "try { } catch Handle finally stream",
  '_ = try Load() catch { FormatException => {|CS0029:"80"|} };',
  "_ = try Load() catch {|DX1002:Exception|};",
  "_ = try Load() catch { {|DX1003:_|} => 0 };",
  "_ = try Load() catch {|DX1003:String|};",
  "_ = try Load() catch IOException|{|CS0160:FileNotFoundException|};",
  "try { } catch {|DX1004:Close|};",
  "try { } catch (Exception) { } catch {|CS0160:Handle|};",
  "int n = 1; try { } finally {|CS1674:n|};",
  "int n; _ = try (n = Load()) catch IOException; Console.WriteLine({|CS0165:n|});",
])("with the features on: %s", (body) => expectDiagnostics(inClass(body), on));

test.each([
  "var n = {|DX1001:try|} Load() catch IOException|FormatException; n++;",
  'string s = {|DX1001:try|} Read() ?? "none";',
  "try { } {|DX1001:catch Handle|} finally stream",
])("with the features off, one error: %s", (body) => expectDiagnostics(inClass(body)));

test.each(["catch { FormatException => { return; } }", "catch { FormatException => 0 } finally { }"])(
  "a try expression has no %s",
  (rest) => {
    const { diagnostics } = open(inClass(`_ = try Load() ${rest};`), on).model.tree;
    expect(diagnostics).not.toHaveLength(0);
  },
);

test("the catch-all is a feature of its own", () => {
  expectDiagnostics(inClass("_ = {|DX1001:try|} Load();"), { features: ["TryCatchForms"] });
});

test.each([
  ["_ = try stream.$$ catch IOException;", "ReadByte"],
  ["_ = try Load() catch IOEx$$;", "IOException"],
  ["_ = try Load() catch { IOException e => e.$$ };", "HResult"],
  ["try { } catch Han$$;", "Handle"],
  ["try { } finally str$$;", "stream"],
])("completion in %s", (body, label) => expect(complete(inClass(body), on)).toContain(label));
