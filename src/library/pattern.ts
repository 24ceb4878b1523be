import type { CaseFile } from "../case/case.js";
import { checkCaseWith } from "../case/check.js";
import { optional } from "../case/fields.js";
import { withFrequencies } from "../case/problem.js";
import { parseFrequency } from "../case/units.js";
import { runPattern } from "../study/pattern.js";
import type { PatternResult } from "../study/field-results.js";
import { withEngine } from "./engines.js";
import { optionsWith } from "./options.js";
import type { PatternOptions } from "./types.js";

const readOptions = optionsWith({ frequency: optional(parseFrequency) });

/** The far field, and where the power goes, at the case's first frequency. */
export async function pattern(file: CaseFile, options: PatternOptions = {}): Promise<PatternResult> {
  const checked = readOptions(options);
  const { frequency } = checked;
  const whole = checkCaseWith(file, { frequency });
  const c = frequency === undefined ? whole : withFrequencies(whole, [frequency]);
  return withEngine(checked, (engine) => runPattern(c, engine, checked));
}
