/** What is allowed in a case but is probably not what was meant, or is outside the range of a model. */
import type { Case } from "./case.js";
import { guideDoubts } from "./doubts/guide.js";
import { materialDoubts } from "./doubts/materials.js";
import type { Doubt } from "./doubts/doubt.js";

export { knotsOf } from "./materials.js";
export type { Doubt };

export const caseDoubts = (c: Case): Doubt[] => [...(c.doubts ?? []), ...guideDoubts(c), ...materialDoubts(c)];

/** Each names its field, as an InputError does. */
export const caseWarnings = (c: Case): string[] => caseDoubts(c).map(({ field, reason }) => `${field}: ${reason}`);
