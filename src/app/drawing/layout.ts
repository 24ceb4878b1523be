/** Where the parts of the drawing go, in the units of its view box. */
import type { Case } from "../../case/case.js";
import { OUTLINES } from "./outline.js";

export const FRAME = { width: 320, height: 152, top: 4, bottom: 130, middle: 67 } as const;
/** The flange's face in the section. */
export const FACE = 186;

const WIDEST_SIDE = 66;
const THINNEST = 3;
const STACK_ROOM = 84;
const LAYER_TRACES = [2, 5, 3, 6, 4, 7];

export const layerColour = (index: number): string => `var(--trace-${LAYER_TRACES[index % LAYER_TRACES.length]})`;

/** To scale where that can be seen: thin layers are widened, and a thick stack is squeezed into its room. */
export function layoutOf({ guide, layers }: Pick<Case, "guide" | "layers">) {
  const { span, draw } = OUTLINES[guide.kind];
  const scale = WIDEST_SIDE / span(guide);
  const least = Math.min(THINNEST, STACK_ROOM / (2 * layers.length));
  const extras = layers.map(({ thickness }) => Math.max(0, thickness * scale - least));
  const squeeze =
    Math.min(1, (STACK_ROOM - least * layers.length) / extras.reduce((sum, extra) => sum + extra, 0)) || 0;
  let end = FACE;
  const slabs = extras.map((extra) => {
    const width = least + extra * squeeze;
    end += width;
    return { x: end - width, width };
  });
  return { outline: draw({ a: guide.a * scale, b: guide.b * scale }), slabs, end };
}
