import type { Look } from "../protocol";
import { byId } from "./dom";

/** Follows the system until the button is pressed. Returns a function that tells the theme. */
export function createTheme(onChange: () => void): () => Look["theme"] {
  const system = matchMedia("(prefers-color-scheme: dark)");
  let isDark = system.matches;
  const now = (): Look["theme"] => (isDark ? "dark" : "light");
  const apply = (): void => {
    document.documentElement.dataset.theme = now();
    byId("theme").textContent = isDark ? "Light" : "Dark";
  };
  const set = (dark: boolean): void => {
    isDark = dark;
    apply();
    onChange();
  };
  system.onchange = ({ matches }) => set(matches);
  byId("theme").onclick = () => set(!isDark);
  apply();
  return now;
}
