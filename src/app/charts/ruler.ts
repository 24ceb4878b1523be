/** Takes values to positions along an axis, and back. Equal steps of position are equal steps on the screen. */
export interface Ruler {
  position(value: number): number;
  value(position: number): number;
}

export const LINEAR: Ruler = { position: (value) => value, value: (position) => position };
const LOGARITHMIC: Ruler = { position: Math.log, value: Math.exp };

export const rulerOf = ({ log }: { log?: boolean }): Ruler => (log ? LOGARITHMIC : LINEAR);

export const widthOn = ({ position }: Ruler, [from, to]: readonly [number, number]): number =>
  position(to) - position(from);

/** The value that lies a share of the way along a span. */
export const along = (ruler: Ruler, span: readonly [number, number], share: number): number =>
  ruler.value(ruler.position(span[0]) + share * widthOn(ruler, span));
