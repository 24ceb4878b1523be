/** What is allowed in a case but is probably not what was meant, or is outside the range of a model. */
import type { Case } from "./case.js";
import { guideWarnings } from "./warnings/guide.js";
import { materialWarnings } from "./warnings/materials.js";
import { warningText, type InputWarning } from "./warnings/warning.js";

export const inputWarnings = (c: Case): InputWarning[] => [
  ...(c.unitWarnings ?? []),
  ...guideWarnings(c),
  ...materialWarnings(c),
];

export const caseWarnings = (c: Case): string[] => inputWarnings(c).map(warningText);
