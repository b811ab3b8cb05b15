import { describe, expect, test } from "vitest";
import { DocumentationFile } from "../../src/metadata/documentation-file";
import { displaySignature } from "../../src/symbols/display/display";
import { symbolsWithId } from "../../src/symbols/display/documentation-id";
import { SpecialType } from "../../src/symbols/kinds";
import { frameworkOf, loadFramework } from "../../src/symbols/metadata/framework";
import { linkAssemblies } from "../../src/symbols/metadata/link";
import { catalogueBytes, framework, imageOf } from "./fixtures";

const shapes = imageOf("Shapes");
const vendor = imageOf("Vendor");
const baseOfCanvas = ([assembly]) => assembly.globalNamespace.typesByMetadataName("Shapes.Canvas")[0].baseType;

describe("linking", () => {
  test("a DLL tells its name and what it needs", () => {
    expect(shapes).toMatchObject({ name: "Shapes", version: "0.0.0.0", references: expect.arrayContaining(["Vendor", "System.Runtime"]) });
  });

  test("a type from an absent assembly is an error type that names that assembly", () => {
    expect(baseOfCanvas(linkAssemblies(framework, [shapes]))).toMatchObject({
      isError: true,
      name: "Vendor.Brush",
      assemblyName: "Vendor",
    });
  });

  test("a type forwarder is followed", () => {
    const linked = linkAssemblies(framework, [shapes, imageOf("moved/Vendor"), imageOf("moved/VendorCore")]);
    expect(baseOfCanvas(linked).assembly.name).toBe("VendorCore");
  });

  test("a DLL has the same symbols wherever its dependencies are the same", () => {
    const [first, firstVendor] = linkAssemblies(framework, [shapes, vendor]);
    expect(linkAssemblies(framework, [vendor, imageOf("moved/VendorCore"), shapes])[2]).toBe(first);
    expect(linkAssemblies(framework, [vendor])[0]).toBe(firstVendor);
    expect(linkAssemblies(framework, [shapes])[0]).not.toBe(first);
  });

  test("of two DLLs with one name, the first is taken", () => {
    expect(linkAssemblies(framework, [vendor, imageOf("moved/Vendor")])).toHaveLength(1);
  });
});

describe("frameworks", () => {
  test("the catalogue is read from shared memory", () => {
    const shared = new Uint8Array(new SharedArrayBuffer(catalogueBytes.length));
    shared.set(catalogueBytes);
    const [add] = symbolsWithId("M:System.Collections.Generic.List`1.Add(`0)", loadFramework(shared).globalNamespace);
    expect(displaySignature(add)).toBe("void List<T>.Add(T item)");
    expect(add.assembly.name).toBe("System.Collections");
  });

  test("the catalogue has every special type", () => {
    for (let special = SpecialType.Object; special < SpecialType.ValueTuple; special++)
      expect(framework.core.get(special).special).toBe(special);
  });

  test("the facades of other runtimes lead to the same types", () => {
    for (const name of ["mscorlib", "netstandard", "System.Private.CoreLib"]) {
      expect(framework.assemblyNamed(name).globalNamespace).toBe(framework.globalNamespace);
    }
  });

  test("one can be made of plain assemblies", () => {
    const { core } = frameworkOf([imageOf("TinyCore")]);
    expect(core.int.baseType.baseType).toBe(core.object);
    expect(core.get(SpecialType.Span).isError).toBe(true);
    expect(() => frameworkOf([vendor])).toThrow("no assembly of the framework defines System.Object");
  });
});

test("a documentation file gives the XML of a member", () => {
  const file = new DocumentationFile(`<doc><members>
    <member name="T:A"><summary>One.</summary></member>
    <member name="M:A.&lt;Clone&gt;$"> <summary>Two.</summary> </member></members></doc>`);
  expect(file.entry("M:A.<Clone>$")).toBe("<summary>Two.</summary>");
  expect(file.entry("T:B")).toBeUndefined();
});
