/** The page that lists the SDK's rules is made from them. `npm run diagnostics` writes its list anew. */

import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { RULE_FIXERS } from "../../src/ide/actions/rules/fixers";
import { SDK_RULES } from "../../src/rules/rules";
import { languageVersionText } from "../../src/syntax/language-version";

const PAGE = "docs/sdk-rules.md";
const HEADING = "## The rules\n";

function entryOf({ code, finds, why, example, category, severity, mode, level, option, language }) {
  const facts = [
    category,
    `\`${severity}\` by default`,
    severity !== "warning" && `a warning from the mode \`${mode}\` on`,
    level && `from level ${level} on`,
    language && `needs C# ${languageVersionText(language)}`,
    option && `option \`${option}\``,
    RULE_FIXERS.some(({ name }) => name === code) ? "has a fix" : "no fix",
  ];
  return `### ${code}\n\n**${finds}.** ${why}\n\n${facts.filter(Boolean).join("; ")}.\n\n\`\`\`cs\n${example.replace(/\[\||\|\]/g, "")}\n\`\`\`\n`;
}

test("the page lists every rule", async () => {
  const [manual] = readFileSync(PAGE, "utf8").split(HEADING);
  await expect([manual + HEADING, ...SDK_RULES.map(entryOf)].join("\n")).toMatchFileSnapshot(`../../${PAGE}`);
});
