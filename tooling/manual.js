// A Vite plugin that ships docs/*.md with the page, as plain pages under manual/ that link to one another relatively.
import { Marked } from "marked";
import { gfmHeadingId } from "marked-gfm-heading-id";
import { readdirSync, readFileSync } from "node:fs";
import { extname, join, posix } from "node:path";

const ROOT = join(import.meta.dirname, "..");
/** The pages that come first in the list. The others follow by name. */
const FIRST = ["README.md", "docs/page.md", "docs/case.md", "docs/materials.md", "docs/commands.md"];
/** Other files that a page may link to, which are shipped too. */
const ATTACHED = /^(docs|examples)\/[^/]+\.\w+$/;
const MEDIA_TYPES = { ".html": "text/html", ".css": "text/css", ".js": "text/javascript", ".png": "image/png" };

/** Follows the page's theme. It is a file, as the content security policy allows no script inline. */
const THEME_SCRIPT = `let theme;
try {
  theme = JSON.parse(localStorage.getItem("flangewave.settings")).value.theme;
} catch {}
const dark = theme === "dark" || (theme !== "light" && matchMedia("(prefers-color-scheme: dark)").matches);
document.documentElement.dataset.theme = dark ? "dark" : "light";
`;

const read = (path) => readFileSync(join(ROOT, path), "utf8");
const nameOf = (path) => (path === "README.md" ? "index.html" : posix.basename(path).replace(/\.md$/, ".html"));
const titleOf = (path) => (path === "README.md" ? "Overview" : /^# (.*)/m.exec(read(path))[1]);

/** A link to a file of the source that is not shipped becomes its text. */
function render(path, pages, attach) {
  function walkTokens(token) {
    if (!["link", "image"].includes(token.type) || /^(#|\w+:)/.test(token.href)) return;
    const [file, part] = token.href.split("#");
    const target = posix.join(posix.dirname(path), file);
    if (!pages.includes(target) && !ATTACHED.test(target)) return void (token.type = "text");
    if (!pages.includes(target)) attach(target);
    token.href = nameOf(target) + (part ? `#${part}` : "");
  }
  return new Marked(gfmHeadingId(), { walkTokens }).parse(read(path)).replace(/<(pre|table)>/g, '<$1 tabindex="0">');
}

function documentOf(path, pages, body) {
  const link = (page) => `<a href="${nameOf(page)}"${page === path ? ' aria-current="page"' : ""}>${titleOf(page)}</a>`;
  return `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${titleOf(path)} · Flangewave manual</title>
<link rel="icon" href="../icon.svg" type="image/svg+xml">
<link rel="stylesheet" href="manual.css">
<script src="theme.js"></script>
<nav aria-label="Manual"><a href="../"><strong>Open Flangewave</strong></a>${pages.map(link).join("")}</nav>
<main>${body}</main>
</html>
`;
}

/** The contents of each file, by its name. */
export function manualFiles() {
  const docs = readdirSync(join(ROOT, "docs")).filter((name) => name.endsWith(".md"));
  const pages = [...new Set([...FIRST, ...docs.map((name) => `docs/${name}`)])];
  const style = read("src/app/styles/theme.css") + read("src/app/styles/manual.css");
  const files = new Map(Object.entries({ "manual.css": style, "theme.js": THEME_SCRIPT }));
  const attach = (path) => files.set(nameOf(path), readFileSync(join(ROOT, path)));
  for (const path of pages) files.set(nameOf(path), documentOf(path, pages, render(path, pages, attach)));
  return files;
}

export function manual() {
  return {
    name: "flangewave:manual",
    generateBundle() {
      for (const [name, source] of manualFiles()) this.emitFile({ type: "asset", fileName: `manual/${name}`, source });
    },
    configureServer({ middlewares }) {
      middlewares.use("/manual", ({ url }, response, next) => {
        const contents = manualFiles().get(url.slice(1));
        if (contents) response.setHeader("Content-Type", MEDIA_TYPES[extname(url)] ?? "text/plain").end(contents);
        else next();
      });
    },
  };
}
