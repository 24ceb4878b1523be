/** The sizes that a guide may have. */
import type { Guide } from "../case.js";
import { InputError } from "../input-error.js";
import { LIMITS } from "../limits.js";
import { lengthOf, SHAPES } from "../shapes.js";
import { formatLength } from "../units.js";

export function checkSize(guide: Guide): void {
  const { dimensions, checkProportion } = SHAPES[guide.kind];
  const [least, greatest] = LIMITS.side;
  for (const dimension of dimensions) {
    const length = lengthOf(guide, dimension);
    if (length >= least && length <= greatest) continue;
    const range = `${formatLength(least)} to ${formatLength(greatest)}`;
    throw new InputError(`${formatLength(length)} is out of range. Give a positive length, from ${range}.`, {
      field: `guide.${dimension.key}`,
    });
  }
  checkProportion(guide);
}
