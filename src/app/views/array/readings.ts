/** What is shown of an array's sweep. Apertures count from 0, as in the case. */
import { nice, range, sort } from "d3-array";
import type { ArrayModel } from "../../../case/array.js";
import { abs, complexAt, type Complex } from "../../../math/complex.js";
import { aperturesOf, type PackedSweep } from "../../../study/results.js";
import { PALETTES, type ColourScale } from "../../charts/raster/colours.js";
import type { Series } from "../../charts/series.js";
import { decibels } from "../sweep/curves.js";

export type Colouring = "coupling" | "active";

/** Below this a coupling is a null. */
const FLOOR_DB = -120;
const DEEPEST_DB = 60;
const MOST_CURVES = 6;

export const inDecibels = (value: Complex): number => Math.max(FLOOR_DB, decibels(abs(value)));

/** The wave that leaves through guide `to` when guide `from` alone is driven. */
export function couplingAt(sweep: PackedSweep, point: number, to: number, from: number): Complex {
  const count = aperturesOf(sweep);
  return complexAt(sweep.coupling!, (point * count + to) * count + from);
}

/** Each aperture's value at the sweep's first point, and a scale that fits them. */
export function coloursOf(sweep: PackedSweep, element: number, by: Colouring) {
  const apertures = range(aperturesOf(sweep));
  const active = by === "active" && sweep.active;
  const values = apertures.map((at) =>
    active ? abs(complexAt(active, at)) : inDecibels(couplingAt(sweep, 0, at, element)),
  );
  const [least, most] = [Math.min(...values), Math.max(...values)];
  const scale: ColourScale = active
    ? { axis: { label: "Active |Γ|" }, span: nice(0, Math.max(1, most), 10), palette: PALETTES.size }
    : {
        axis: { label: `Coupling from ${element}`, unit: "dB" },
        span: nice(Math.max(most - DEEPEST_DB, Math.min(least, most - 10)), most, 10),
        palette: PALETTES.size,
      };
  return { values, scale };
}

export type Colours = ReturnType<typeof coloursOf>;

/** The element's own reflection, and the couplings from it that are strongest anywhere in the band. */
export function curvesOf(sweep: PackedSweep, element: number): Series[] {
  const points = sort(sweep.frequency.keys(), (point) => sweep.frequency[point]);
  const x = points.map((point) => sweep.frequency[point]);
  const into = (to: number) => points.map((point) => inDecibels(couplingAt(sweep, point, to, element)));
  const others = range(aperturesOf(sweep))
    .filter((to) => to !== element)
    .map((to) => ({ to, y: into(to) }));
  const strongest = sort(others, ({ y }) => -y.reduce((most, value) => Math.max(most, value))).slice(0, MOST_CURVES);
  const active = sweep.active && points.map((point) => inDecibels(complexAt(sweep.gamma, point)));
  return [
    ...strongest.map(({ to, y }, rank) => ({ label: `${element} → ${to}`, colour: `trace-${rank}`, x, y })),
    { label: `Reflection of ${element} alone`, colour: "muted", stroke: "dashed", x, y: into(element) },
    ...(active ? [{ label: "Its active reflection", colour: "ink", stroke: "dotted" as const, x, y: active }] : []),
  ];
}

/** Every coupling from the element at the sweep's first point, against the distance between centres. */
export function decayOf(sweep: PackedSweep, { positions, excitation: { element } }: ArrayModel): Series[] {
  const distance = (to: number) => Math.hypot(...positions[to].map((own, axis) => own - positions[element][axis]));
  const others = sort(positions.keys(), distance).slice(1);
  const y = others.map((to) => inDecibels(couplingAt(sweep, 0, to, element)));
  return y.length
    ? [{ label: `From ${element}`, colour: "trace-0", stroke: "points", x: others.map(distance), y }]
    : [];
}
