/** What a map's axis can be: its name for people, its unit, where it opens and how far it can be dragged. */
import type { Case } from "../../../case/case.js";
import { convert } from "../../../case/convention.js";
import { parameterOf, parameterPaths, QUANTITY_PARSERS } from "../../../case/parameters.js";
import { SHEET_THICKNESS } from "../../../case/schema/material.js";
import { SHAPES } from "../../../case/shapes.js";
import { LIMITS } from "../../../case/limits.js";
import { cutoffFrequency, frequencyOf, kaOf } from "../../../case/guide.js";
import { extent } from "../../../case/range.js";
import { formatFrequency, formatLength, formatNumber, formatTime } from "../../../case/units.js";
import { parseFrequency, parseNumber } from "../../../case/units.js";
import type { Span } from "../../charts/decimate.js";
import { frequencyAxis, type Axis } from "../../charts/series.js";

export interface AxisKind {
  readonly name: string;
  readonly label: string;
  /** Where it opens. */
  readonly home: Span;
  /** What dragging and zooming keep within. A typed range may go further. */
  readonly bounds: Span;
  parse(text: string, field: string): number;
  /** As `parse` reads it. */
  format(value: number, digits: number): string;
  /** For a chart whose largest value is this. */
  axisFor(largest: number): Axis;
}

/** Nearer to Re Z = 0 the rim of a capacitive flange resonates, and solves are slow and uncertain. */
const LEAST_RESISTANCE = 0.02;
const ABOVE_CUTOFF = 1.001;
const ANY: Span = [-Infinity, Infinity];
const FROM_ZERO: Span = [0, Infinity];
const FORMATS = { number: formatNumber, conductivity: formatNumber, length: formatLength, time: formatTime };

export const isSpectral = (name: string): boolean => name === "frequency" || name === "ka";
export const isImpedance = (name: string): boolean => name === "z.re" || name === "z.im";

/** A map over Z has no model of the flange to vary. */
export const clash = (names: readonly string[]): boolean =>
  names.some(isImpedance) && names.some((name) => name.startsWith("flange."));

/** Z is offered on any flange: a map over it puts a constant Z in the place of a model. */
const withFreeImpedance = (c: Case): Case => ({ ...c, flange: { kind: "constant", z: [0, 0] } });

export const realPaths = (c: Case): string[] => parameterPaths(c).filter((path) => !parameterOf(c, path).complex);

export const axisNames = (c: Case): string[] => [...new Set(["z.re", "z.im", "frequency", "ka", ...realPaths(c)])];

export const axisOptions = (c: Case) => axisNames(c).map((value) => ({ value, label: axisKind(c, value).label }));

const rounded = ([from, to]: Span): Span => [Number(from.toPrecision(3)), Number(to.toPrecision(3))];

/** A dimension keeps the shape in proportion, and the one that sets the cutoffs opens upward. */
function sizeRanges({ guide }: Case, name: string, value: number): Pick<AxisKind, "home" | "bounds"> | undefined {
  const { dimensions, proportions } = SHAPES[guide.kind];
  const dimension = dimensions.find(({ key }) => name === `guide.${key}`);
  if (!dimension) return undefined;
  const [least, most] = proportions?.map((limit) => (limit * guide.a) / guide.b) ?? [0.01, 100];
  const bounds: Span = dimension.of === "b" ? [value * least, value * most] : [value / most, value / least];
  const from = dimension.of === "b" ? Math.max(0.5 * value, 1.01 * bounds[0]) : Math.max(value, 1.01 * bounds[0]);
  const to = Math.min(1.5 * value, bounds[1] / 1.01);
  return { home: rounded([Math.min(from, to / 1.1), to]), bounds };
}

/** The ranges of a parameter, by the end of its path and its present value. */
function rangesOf(c: Case, name: string, value: number): Pick<AxisKind, "home" | "bounds"> {
  const upTo = (least: number, from = 0) => rounded([from, Math.max(least, 2 * Math.abs(value))]);
  const around = (share: number) => rounded([value * (1 - share), value * (1 + share)]);
  const positive: Span = [Math.abs(value) / 100, Infinity];

  if (name === "z.re") return { home: [LEAST_RESISTANCE, 2], bounds: [LEAST_RESISTANCE, Infinity] };
  if (name === "z.im") return { home: [-3, 3], bounds: ANY };
  if (name.endsWith("scan.theta")) return { home: [0, 90], bounds: [-90, 90] };
  if (name.endsWith("scan.phi")) return { home: [0, 180], bounds: [-360, 360] };
  // An array's apertures may have no room to come closer.
  if (name.startsWith("array.pitch")) return { home: [value, upTo(0)[1]], bounds: positive };
  if (name.startsWith("array.positions")) {
    const others = c.array!.positions.map((position) => position[Number(name.endsWith("y"))]);
    return { home: value < Math.max(...others) ? [value - c.guide.a, value] : [value, value + c.guide.a], bounds: ANY };
  }
  if (name === "aspect") return { home: around(0.5), bounds: [1 / LIMITS.aspect, LIMITS.aspect] };
  if (/^guide\.(eps\.re|mu\.re|debye\.eps)/.test(name))
    return { home: rounded([value, 1.5 * value]), bounds: positive };
  if (name.endsWith(".im")) {
    const most = upTo(1)[1];
    const lossIsNegative = convert([0, -1], c.convention)[1] < 0;
    return lossIsNegative ? { home: [-most, 0], bounds: [-Infinity, 0] } : { home: [0, most], bounds: FROM_ZERO };
  }
  if (name.endsWith(".re")) return { home: upTo(5, Math.min(1, value)), bounds: [Math.min(0.1, value), Infinity] };
  const layer = /^layers\.(\d+)\.thickness$/.exec(name);
  if (layer && c.layers[Number(layer[1])].sheetResistance !== undefined)
    return { home: rounded([value, 10 * value]), bounds: [Math.min(value, SHEET_THICKNESS), Infinity] };
  if (name.endsWith("thickness") && c.medium === "conductor") {
    // With no thickness the conductor would short the guide.
    const most = upTo(c.guide.a / 10)[1];
    return { home: rounded([most / 20, most]), bounds: [most / 1000, Infinity] };
  }
  if (/(thickness|depth)$/.test(name)) return { home: upTo(c.guide.a / 10), bounds: FROM_ZERO };
  if (name.endsWith("sheetResistance")) return { home: around(0.9), bounds: positive };
  if (name.endsWith(".delta")) return { home: upTo(1), bounds: FROM_ZERO };
  if (name.endsWith("grooveFraction")) return { home: [0.1, 1], bounds: [0.01, 1] };
  if (name.endsWith("lossTangent")) return { home: upTo(0.2), bounds: FROM_ZERO };
  if (name === "flange.conductivity") return { home: around(0.9), bounds: positive };
  if (name.endsWith("conductivity")) return { home: upTo(1), bounds: FROM_ZERO };
  return { home: around(0.25), bounds: positive };
}

function spectralKind(c: Case, name: string): AxisKind {
  const cutoffs = c.incident.map(({ mode }) => cutoffFrequency(c, mode));
  const cutoff = ABOVE_CUTOFF * Math.max(frequencyOf(c, LIMITS.ka), ...cutoffs);
  const [from, to] = extent(c.frequency);
  const band: Span = from < to ? [from, to] : [Math.min(from, Math.max(cutoff, 0.8 * from)), 1.2 * from];
  if (name === "frequency") {
    const notation = { parse: parseFrequency, format: formatFrequency, axisFor: frequencyAxis };
    return { name, label: "Frequency", home: band, bounds: [cutoff, Infinity], ...notation };
  }
  const notation = { parse: parseNumber, format: formatNumber, axisFor: () => ({ label: "ka" }) };
  const home: Span = [kaOf(c, band[0]), kaOf(c, band[1])];
  return { name, label: "ka", home, bounds: [kaOf(c, cutoff), Infinity], ...notation };
}

/** A lone symbol, such as a or ε, keeps its case. */
const capitalised = (label: string) => label.replace(/^[a-z](?=[a-z]{3})/, (first) => first.toUpperCase());

export function axisKind(c: Case, name: string): AxisKind {
  if (isSpectral(name)) return spectralKind(c, name);
  const owner = isImpedance(name) ? withFreeImpedance(c) : c;
  const parameter = parameterOf(owner, name);
  const { quantity } = parameter;
  const label = capitalised(parameter.label);
  const [parse, format] = [QUANTITY_PARSERS[quantity], FORMATS[quantity]];

  function axisFor(largest: number): Axis {
    if (quantity === "number") return { label };
    const unit = quantity === "conductivity" ? "S/m" : format(largest).split(" ")[1];
    return { label, unit, per: parse(`1 ${unit}`, name) };
  }

  const [value] = parameter.get(owner);
  const { range } = parameter;
  const ranges = range ? { home: range, bounds: range } : (sizeRanges(c, name, value) ?? rangesOf(c, name, value));
  return { name, label, parse, format, axisFor, ...ranges };
}

/** To the decimal place that `step` begins in. */
export function roundedTo(value: number, step: number): number {
  const place = 10 ** Math.floor(Math.log10(step));
  return Number((place * Math.round(value / place)).toPrecision(15));
}
