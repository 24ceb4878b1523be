import type { Case } from "../../case/case.js";
import { isLine } from "../../case/guide.js";
import { extent } from "../../case/range.js";
import { SHAPES, standardGuide } from "../../case/shapes.js";
import type { StandardGuide } from "../../guides/standard.js";

/** In the logarithms of the band's ends: data further than this from every standard band suggest no guide. */
const GREATEST_MISFIT = 0.4;

/** Where measured data centre outside the band of a hollow guide: the standard guide of its shape that they fit best. */
export function likelyGuide(c: Case, frequency: Float64Array): StandardGuide | undefined {
  const [from, to] = [frequency[0], frequency[frequency.length - 1]];
  const [lowest, highest] = c.guide.name ? standardGuide(c.guide.name)!.band : extent(c.frequency);
  const centre = Math.sqrt(from * to);
  if (isLine(c) || (centre >= lowest && centre <= highest)) return undefined;
  const misfit = ({ band }: StandardGuide) => Math.hypot(Math.log(band[0] / from), Math.log(band[1] / to));
  const best = SHAPES[c.guide.kind].standards.reduce((least, guide) => (misfit(guide) < misfit(least) ? guide : least));
  return misfit(best) < GREATEST_MISFIT && best.name !== c.guide.name ? best : undefined;
}
