/** The parameters of a guide's size. */
import type { Case } from "../case.js";
import { kaOf } from "../guide.js";
import { lengthOf, type GuideShape, type Size } from "../shapes.js";
import { real, type Definition } from "./definition.js";

/** The guide is no longer a standard one. The frequencies stay, so ka follows a. */
function resize(c: Case, change: Partial<Size>): void {
  const { kind, a, b, filling } = c.guide;
  c.guide = { kind, a, b, filling, ...change };
  if (c.guide.a !== a) c.ka = c.frequency.map((frequency) => kaOf(c, frequency));
}

export function sizeParameters({ aspect, dimensions }: GuideShape): Definition[] {
  const lengths = dimensions.map((dimension) => {
    const set = (c: Case, length: number) => resize(c, { [dimension.of]: length / dimension.times });
    return real(`guide.${dimension.key}`, dimension.noun, "length", (c) => lengthOf(c.guide, dimension), set);
  });
  if (!aspect) return lengths;
  const setAspect = (c: Case, ratio: number) => resize(c, { b: c.guide.a / ratio });
  return [real(aspect, "a/b", "number", (c) => c.guide.a / c.guide.b, setAspect), ...lengths];
}

export const sizePaths = (shape: GuideShape): string[] => sizeParameters(shape).map(({ key }) => key);
