import { MediaQuery } from "svelte/reactivity";
import { settings } from "./settings.js";

const systemDark = new MediaQuery("prefers-color-scheme: dark");

/** Remembers each token, because reading one has the browser bring every style up to date. */
function tokenReader(): (name: string) => string {
  const style = getComputedStyle(document.documentElement);
  const known: Record<string, string> = {};
  return (name) => (known[name] ||= style.getPropertyValue(`--${name}`).trim());
}

let readToken = $state.raw(tokenReader());

export const theme = {
  get dark() {
    return settings.theme === "system" ? systemDark.current : settings.theme === "dark";
  },
  /** Going back to the system's theme follows the system again. */
  toggle() {
    settings.theme = theme.dark !== systemDark.current ? "system" : theme.dark ? "light" : "dark";
  },
  /** Another value whenever the colours or the fonts change. */
  get revision(): unknown {
    return readToken;
  },
  /** The value of a token of theme.css, such as `ink`. An effect that calls it runs again when the theme changes. */
  token(name: string): string {
    return readToken(name);
  },
};

/** Keeps the document in the chosen theme, and has canvases drawn again once the page's font has loaded. */
export function applyTheme(): void {
  const refresh = () => void (readToken = tokenReader());
  $effect.pre(() => {
    document.documentElement.dataset.theme = theme.dark ? "dark" : "light";
    refresh();
  });
  document.fonts.addEventListener("loadingdone", refresh);
}
