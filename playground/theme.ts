/** Light and dark: as the system has it, until the visitor chooses. */

import { byId } from "./dom";
import * as monaco from "./monaco";

const STORAGE_KEY = "diesis-theme";

/** The colours of names in light and in dark, by what the names mean. */
const NAME_COLOURS: Record<string, readonly [string, string]> = {
  "class struct enum interface type typeParameter": ["1b6f86", "4ec9b0"],
  "method function": ["74531f", "dcdcaa"],
  "variable parameter": ["1f377f", "9cdcfe"],
  "property field enumMember event namespace": ["1f2328", "d4d4d4"],
};

export function setUpTheme(): void {
  const system = matchMedia("(prefers-color-scheme: dark)");
  const isDark = (): boolean => (localStorage.getItem(STORAGE_KEY) ?? (system.matches ? "dark" : "light")) === "dark";
  const apply = (): void => {
    const dark = isDark();
    const rules = Object.entries(NAME_COLOURS).flatMap(([tokens, colours]) =>
      tokens.split(" ").map((token) => ({ token, foreground: colours[Number(dark)] })),
    );
    monaco.editor.defineTheme("diesis", { base: dark ? "vs-dark" : "vs", inherit: true, rules, colors: {} });
    monaco.editor.setTheme("diesis");
    document.documentElement.dataset.theme = dark ? "dark" : "light";
    byId("theme").textContent = dark ? "Light" : "Dark";
  };
  system.addEventListener("change", apply);
  byId("theme").addEventListener("click", () => {
    localStorage.setItem(STORAGE_KEY, isDark() ? "light" : "dark");
    apply();
  });
  apply();
}
