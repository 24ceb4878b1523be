import { MediaQuery } from "svelte/reactivity";
import { settings } from "./settings.js";

const systemDark = new MediaQuery("prefers-color-scheme: dark");
let style = $state.raw(getComputedStyle(document.documentElement));

export const theme = {
  get dark() {
    return settings.theme === "system" ? systemDark.current : settings.theme === "dark";
  },
  /** Going back to the system's theme follows the system again. */
  toggle() {
    settings.theme = theme.dark !== systemDark.current ? "system" : theme.dark ? "light" : "dark";
  },
  /** The value of a token of theme.css, such as `ink`. An effect that calls it runs again when the theme changes. */
  token(name: string): string {
    return style.getPropertyValue(`--${name}`).trim();
  },
};

/** Keeps the document in the chosen theme, and has canvases drawn again once the page's font has loaded. */
export function applyTheme(): void {
  const refresh = () => void (style = getComputedStyle(document.documentElement));
  $effect.pre(() => {
    document.documentElement.dataset.theme = theme.dark ? "dark" : "light";
    refresh();
  });
  document.fonts.addEventListener("loadingdone", refresh);
}
