// A program that imports a name from a release finds it in every later build.
import { join } from "node:path";
import ts from "typescript";
import { expect, test } from "vitest";
import * as library from "../../src/index.js";
import { filesOf, RELEASES } from "./support.js";

/** Types leave no trace at run time, so the compiler lists them. */
function declaredNames() {
  const entry = join(import.meta.dirname, "../../src/index.ts");
  const program = ts.createProgram([entry], {
    moduleResolution: ts.ModuleResolutionKind.Bundler,
    noLib: true,
    types: [],
  });
  const checker = program.getTypeChecker();
  return checker.getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(entry))).map(({ name }) => name);
}

const declared = declaredNames();

test.each(RELEASES)("every function, class and type of release %s is still exported", (release) => {
  const { values, types } = filesOf(release).json("exports.json");
  expect(values.filter((name) => typeof library[name] !== "function")).toEqual([]);
  expect(types.filter((name) => !declared.includes(name))).toEqual([]);
});
