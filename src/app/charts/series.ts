/** What a chart is given to draw. */

export interface TraceStyle {
  readonly label: string;
  /** A token of theme.css, such as `trace-1` or `muted`. */
  readonly colour: string;
  /** A solid line by default. `points` draws markers alone, and `marked` a line through markers. */
  readonly stroke?: "solid" | "dashed" | "dotted" | "points" | "marked";
  /** Drawn faintly: it is of an earlier case. */
  readonly faded?: boolean;
}

/** As a function, it is asked only for the points that are needed. */
export type Values = ArrayLike<number> | ((index: number) => number);

export const readerOf = (values: Values): ((index: number) => number) =>
  typeof values === "function" ? values : (index) => values[index];

export interface Series<Y extends Values = ArrayLike<number>> extends TraceStyle {
  /** Rising. */
  readonly x: ArrayLike<number>;
  /** A value that is not finite leaves a gap. */
  readonly y: Y;
  /** From `peaksOf`. With them a long curve is drawn without reading all of it. */
  readonly peaks?: ArrayLike<number>;
  /** Drawn over the others, where it would be hidden under one that it is meant to match. */
  readonly onTop?: boolean;
  /** A limit to read the others against, on which the cursor sets no dot. */
  readonly level?: boolean;
  /** Shaded around the line: its error or uncertainty. It is asked only for the points that are drawn. */
  readonly band?: (index: number, side: -1 | 1) => number;
}

/** A level line between the ends of the rising `x`. */
export function levelOver(x: ArrayLike<number>, value: number, style: TraceStyle): Series {
  return { ...style, x: [x[0], x[x.length - 1]], y: [value, value], level: true };
}

export interface Axis {
  readonly label: string;
  readonly unit?: string;
  /** The size of `unit` in the data: 1e9 shows hertz as GHz. */
  readonly per?: number;
  readonly log?: boolean;
  /** The axis fits the data, but does not run past these. */
  readonly min?: number;
  readonly max?: number;
  /** The ends of a y axis that does not follow the data. */
  readonly span?: readonly [from: number, to: number];
  /** For a cyclic quantity: 360 for a phase in degrees. */
  readonly period?: number;
}

/** A labelled vertical line, or a flag on a curve. */
export interface Mark {
  readonly x: number;
  readonly label: string;
}

export const FADED_ALPHA = 0.3;

export const DASHES = { solid: [], marked: [], points: [], dashed: [6, 4], dotted: [2, 3] } satisfies Record<
  string,
  number[]
>;

export const axisTitle = ({ label, unit }: Axis): string => (unit ? `${label} (${unit})` : label);

const FREQUENCY_UNITS = ["Hz", "kHz", "MHz", "GHz"];

/** An axis for data in hertz, in the unit that suits the highest frequency. */
export function frequencyAxis(highest: number): Axis {
  const power = Math.max(0, Math.min(FREQUENCY_UNITS.length - 1, Math.floor(Math.log10(highest) / 3)));
  return { label: "Frequency", unit: FREQUENCY_UNITS[power], per: 1000 ** power };
}
