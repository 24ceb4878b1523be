/** The outline of each shape of guide, about its centre, in the units of the drawing. */
import type { ShapeKind, Size } from "../../case/shapes.js";

export interface Outline {
  /** The aperture from the front, as a path to fill by the even-odd rule. */
  readonly path: string;
  /** In the section: the height of the aperture, and of an inner conductor. */
  readonly height: number;
  readonly core: number;
  readonly symbols: readonly { text: string; x: number; y: number }[];
  /** The corner radius of the flange, as a share of its half width. */
  readonly rounding: number;
  readonly bolts: readonly (readonly [x: number, y: number])[];
}

interface Outliner {
  /** The greatest extent of the aperture. */
  span(size: Size): number;
  draw(size: Size): Outline;
}

const circle = (radius: number) =>
  `M${-radius} 0a${radius} ${radius} 0 1 0 ${2 * radius} 0a${radius} ${radius} 0 1 0 ${-2 * radius} 0z`;

const corners = (at: number) => [-at, at].flatMap((x) => [-at, at].map((y) => [x, y] as const));

const RECTANGLE: Outliner = {
  span: ({ a, b }) => Math.max(a, b),
  draw: ({ a, b }) => ({
    path: `M${-a / 2} ${-b / 2}h${a}v${b}h${-a}z`,
    height: b,
    core: 0,
    symbols: [
      { text: "a", x: 0, y: -b / 2 - 3 },
      { text: "b", x: a / 2 + 5.5, y: 3.5 },
    ],
    rounding: 0.2,
    bolts: corners(36),
  }),
};

const ROUND: Outliner = {
  // A little smaller than a rectangle, to leave a rim for the bolts.
  span: ({ a }) => 2.4 * a,
  draw: ({ a, b }) => ({
    path: circle(a) + (b > 0 ? circle(b) : ""),
    height: 2 * a,
    core: 2 * b,
    symbols: [],
    rounding: 1,
    bolts: b > 0 ? [] : corners(25.5),
  }),
};

export const OUTLINES: Record<ShapeKind, Outliner> = { rectangular: RECTANGLE, circular: ROUND, coaxial: ROUND };
