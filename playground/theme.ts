/** Light and dark: as the system has it, until the visitor chooses. */

import { byId } from "./dom";
import * as monaco from "./monaco";

const STORAGE_KEY = "diesis-theme";

export function setUpTheme(): void {
  const system = matchMedia("(prefers-color-scheme: dark)");
  const isDark = (): boolean => (localStorage.getItem(STORAGE_KEY) ?? (system.matches ? "dark" : "light")) === "dark";
  const apply = (): void => {
    const dark = isDark();
    monaco.editor.setTheme(dark ? "diesis-dark" : "diesis-light");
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
