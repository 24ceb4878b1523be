import type { CaseFile } from "../../case/case.js";
import { checkCase } from "../../case/check.js";
import { parameterOf } from "../../case/parameters.js";
import { withParameter } from "../../case/rewrite.js";
import { dependsOnOther } from "../map-axis.js";

/** A copy of a valid case file with a design's values, and all else as it was written. */
export function withValues(file: CaseFile, values: Readonly<Record<string, number>>): CaseFile {
  const c = checkCase(file);
  const late = (path: string) => Number(dependsOnOther(parameterOf(c, path)));
  const pending = Object.keys(values).sort((a, b) => late(a) - late(b));
  return pending.reduce((changed, path) => withParameter(changed, path, [values[path], 0]), file);
}
