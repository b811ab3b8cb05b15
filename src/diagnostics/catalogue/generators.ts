/** Faults in the XAML, `.resx` and `.proto` files that C# is generated from. */

import type { Descriptor } from "../descriptor";

export const MalformedXml: Descriptor = { code: "DX0401", severity: "error", template: "This is not well-formed XML: {0}" };

export const MalformedProto: Descriptor = { code: "DX0402", severity: "error", template: "This .proto file needs {0} here" };

export const UnknownProtoType: Descriptor = {
  code: "DX0403",
  severity: "error",
  template: "Neither this file nor one that it imports has a message or an enum '{0}'",
};

export const InvalidGeneratedName: Descriptor = {
  code: "DX0404",
  severity: "error",
  template: "'{0}' becomes a name in C#, and cannot be one",
};
