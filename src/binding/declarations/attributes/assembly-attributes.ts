/** The rules of the attributes that describe an assembly. */

import * as Errors from "../../../diagnostics/catalogue/attributes";
import { NamedTypeSymbol } from "../../../symbols/named-type";
import { INTERNALS_VISIBLE_TO, type SourceAssembly } from "../../symbols/assembly";
import type { Application } from "./attribute-application";
import { isExecutable } from "../entry-points";

const MAX_VERSION_PART = 65534;

export function checkAssemblyAttribute(application: Application, project: SourceAssembly): void {
  const value = application.argument(0);
  if (value === undefined) return;
  const text = typeof value === "string" ? value : "";
  switch (application.attribute.type.fullName) {
    case "System.Reflection.AssemblyVersionAttribute":
      return isVersion(text.replace(/^(\d+\.\d+(?:\.\d+)?)\.\*$/, "$1"))
        ? undefined
        : application.reportArgument(0, Errors.BadAssemblyVersion, text);
    case "System.Resources.SatelliteContractVersionAttribute":
      return isVersion(text) ? undefined : application.reportArgument(0, Errors.BadContractVersion, text);
    case "System.Reflection.AssemblyFileVersionAttribute":
      return isVersion(text) ? undefined : application.reportArgument(0, Errors.BadFileVersion, text);
    case "System.Reflection.AssemblyCultureAttribute":
      return text !== "" && isExecutable(project) ? application.reportArgument(0, Errors.ExecutableWithCulture) : undefined;
    case INTERNALS_VISIBLE_TO:
      if (value === null) application.reportWhole(Errors.NullFriend);
      else if (/,\s*(Version\s*=\s*\d|(Culture|ProcessorArchitecture)\s*=\s*\w)/i.test(text))
        application.reportWhole(Errors.FriendWithDetails, text);
      else if (!/^[^,=\\]+(,[^,=]+=[^,=]+)*$/.test(text)) application.reportWhole(Errors.BadFriendName, text);
      return;
    case "System.Runtime.CompilerServices.TypeForwardedToAttribute":
      return checkForwarder(application, value instanceof NamedTypeSymbol ? value : undefined, project);
  }
}

const isVersion = (text: string): boolean =>
  /^\d+(\.\d+){0,3}$/.test(text) && text.split(".").every((part) => Number(part) <= MAX_VERSION_PART);

function checkForwarder(application: Application, type: NamedTypeSymbol | undefined, project: SourceAssembly): void {
  if (!type) return application.reportWhole(Errors.ForwardedInvalidType);
  if (type.isError) return;
  const first = project.attributes.find((other) => other.type === application.attribute.type && other.arguments.at(0)?.value === type);
  if (type.assembly === project) application.reportWhole(Errors.ForwardedOwnType, type);
  else if (type.containingType) application.reportWhole(Errors.ForwardedNestedType, type);
  else if (first && first.syntax !== application.attribute.syntax) application.reportWhole(Errors.ForwardedTwice, type);
}
