/** What is allowed in a case but is probably not what was meant, or is outside the range of a model. */
import type { Case } from "./case.js";
import { flangeWarnings, type CasePoint } from "./warnings/flange.js";
import { guideWarnings } from "./warnings/guide.js";
import { materialWarnings } from "./warnings/materials.js";
import { warningText, type InputWarning } from "./warnings/warning.js";

/** About the values as they are written. */
export const inputWarnings = (c: Case): InputWarning[] => [
  ...(c.unitWarnings ?? []),
  ...guideWarnings(c),
  ...materialWarnings(c),
];

/** For a result. A study that solves other points than the case's own band gives them, for the flange's model. */
export const caseWarnings = (c: Case, solved?: Iterable<CasePoint>): string[] =>
  [...inputWarnings(c), ...flangeWarnings(c, solved)].map(warningText);
