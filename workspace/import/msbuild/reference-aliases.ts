/** The `extern alias` names that a target gives to assemblies once they are resolved, as projects did before packages could have aliases. */

import type { XmlElement } from "../../files/xml";
import type { Evaluation } from "./evaluation";
import { splitList } from "./expansion";

const aliasesIn = ({ attributes, children }: XmlElement) => attributes.Aliases ?? children.find(({ name }) => name === "Aliases")?.text;

/** `<ReferencePath Condition="'%(FileName)' == 'Dapper'" Aliases="Old" />` */
export function isAliasing(item: XmlElement): boolean {
  return /^ReferencePath(?:WithRefAssemblies)?$/i.test(item.name) && item.attributes.Include === undefined && aliasesIn(item) !== undefined;
}

/** `fileName` has no extension. Undefined when none of the `aliasings` is about that assembly. */
export function aliasesFromTargets(
  project: Evaluation,
  aliasings: readonly XmlElement[],
  fileName: string,
  packageId = "",
): string[] | undefined {
  const withMetadata = (text: string) =>
    text.replace(/%\((?:\w+\.)?FileName\)/gi, () => fileName).replace(/%\((?:\w+\.)?NuGetPackageId\)/gi, () => packageId);
  const holds = (element: XmlElement) =>
    !withMetadata(element.attributes.Condition ?? "").includes("%(") && project.holds(element, withMetadata);
  const item = aliasings.findLast((each) => [each, ...each.children.filter(({ name }) => name === "Aliases")].every(holds));
  let aliases: string[] = [];
  if (item) project.weigh(() => (aliases = splitList(project.expand(aliasesIn(item)!), /[,;]/)));
  return aliases.length > 0 ? aliases : undefined;
}
