// An ESLint rule that refuses import cycles, through types, dynamic imports and components too. It only scans for
// imports, where eslint-plugin-import-x parses every file a second time and so triples the linter's time.
import { readFileSync, statSync } from "node:fs";
import { dirname, relative, resolve } from "node:path";
import ts from "typescript";

const statOf = (path) => statSync(path, { throwIfNoEntry: false });

/** Blanks all but a component's scripts, keeping their places. */
const scriptsOf = (text) => text.replace(/(^|<\/script>)[^]*?(<script\b[^>]*>|$)/g, (rest) => " ".repeat(rest.length));

/** The project's modules that a text imports. One with a query, such as `?raw`, is only a string, and is not found. */
function importsIn(file, text) {
  const { importedFiles } = ts.preProcessFile(file.endsWith(".svelte") ? scriptsOf(text) : text);
  return importedFiles.flatMap(({ fileName, pos }) => {
    const named = resolve(dirname(file), fileName);
    const target =
      fileName.startsWith(".") && [named.replace(/\.js$/, ".ts"), named].find((path) => statOf(path)?.isFile());
    return target ? { target, pos } : [];
  });
}

const scanned = new Map();

/** An editor keeps the linter running, so what was scanned is trusted only while the file is unchanged. */
function importsOf(file) {
  const changed = statOf(file)?.mtimeMs;
  if (changed === undefined) return [];
  if (scanned.get(file)?.changed !== changed)
    scanned.set(file, { changed, imports: importsIn(file, readFileSync(file, "utf8")) });
  return scanned.get(file).imports;
}

/** A chain of imports from one file to another, through none that is in `seen`. */
function chain(from, to, seen) {
  if (from === to) return [to];
  if (seen.has(from)) return undefined;
  seen.add(from);
  for (const { target } of importsOf(from)) {
    const rest = chain(target, to, seen);
    if (rest) return [from, ...rest];
  }
}

export const noCycle = {
  meta: { type: "problem", schema: [], messages: { cycle: "Import cycle: {{files}}." } },
  create: (context) => ({
    Program() {
      const { filename, sourceCode, cwd } = context;
      const seen = new Set();
      for (const { target, pos } of importsIn(filename, sourceCode.text)) {
        const files = chain(target, filename, seen)?.map((file) => relative(cwd, file));
        if (files)
          context.report({
            loc: sourceCode.getLocFromIndex(pos),
            messageId: "cycle",
            data: { files: files.join(" → ") },
          });
      }
    },
  }),
};
