/** The modal equations A + (z − Z) gA = 2α and β = A − Z gA − α, for a batch of points. */
import { complexAt, type Complex } from "../../math/complex.js";
import { solveSystems } from "../../math/dense.js";
import { isHighImpedance, writeModeEquation, FACTOR } from "../../physics/medium.js";
import { sameMode, type Mode } from "../../physics/modes.js";
import { pointSize, SLOT, type PointBatch } from "../../physics/points.js";
import type { Backend, Numbers, RadialTable } from "../backend.js";
import type { Control } from "../control.js";
import type { Coupling, CrossSection } from "../cross-section.js";

/** One class's equations as plain data, which can cross to a thread or a device. */
export interface ModalEquations {
  readonly modes: readonly Mode[];
  readonly cutoffs: readonly number[];
  readonly coupling: Coupling;
  /** The modes that are sent in. Γ is that of the first. */
  readonly ports: readonly Mode[];
  /** Each port's amplitude over that of the first. */
  readonly drive: Float64Array;
}

/** A back end that may take the small solves off the calling thread. */
export interface ModalBackend extends Backend {
  /** Solves where the sums are made, so that they need not come back. */
  readonly smallSolves?: {
    readonly mostOrder: number;
    /** Γ of each point, or NaN where the back end's arithmetic cannot keep it within `noise`. */
    gamma(table: RadialTable, equations: ModalEquations, points: PointBatch, control: Control): Promise<Float64Array>;
  };
}

const factors = new Float64Array(6);

export class ModalSystem {
  private readonly order: number;
  private readonly width: number;
  private readonly cutoffs: Float64Array;
  private readonly portRows: number[];
  private g = new Float64Array(0);
  private systems = new Float64Array(0);

  /** `ports` are the modes that are sent in, one at a time. */
  constructor(
    private readonly modes: readonly Mode[],
    section: Pick<CrossSection, "cutoff">,
    private readonly coupling: Coupling,
    ports: readonly Mode[],
  ) {
    this.order = modes.length;
    this.width = modes.length + ports.length;
    this.cutoffs = Float64Array.from(modes, (mode) => section.cutoff(mode));
    this.portRows = ports.map((port) => modes.findIndex((mode) => sameMode(mode, port)));
  }

  static of({ modes, cutoffs, coupling, ports }: ModalEquations): ModalSystem {
    return new ModalSystem(modes, { cutoff: (mode) => cutoffs[modes.indexOf(mode)] }, coupling, ports);
  }

  /** The numbers that one point takes here. */
  get pointLength(): number {
    return 2 * this.order * this.width;
  }

  /** [point][row][port]: β of the modes `rows`, by default the ports', from the points' radial sums. */
  reflections(points: PointBatch, sums: Numbers, rows: readonly number[] = this.portRows): Float64Array {
    if (this.systems.length < points.count * this.pointLength) {
      this.systems = new Float64Array(points.count * this.pointLength);
      this.g = new Float64Array(points.count * 2 * this.order ** 2);
    }
    for (let index = 0; index < points.count; index++) {
      this.couple(sums, (index * sums.length) / points.count, index);
      this.writeRows(points, index);
    }
    solveSystems(this.systems.subarray(0, points.count * this.pointLength), this.order, this.width);
    const length = 2 * rows.length * this.portRows.length;
    const reflections = new Float64Array(length * points.count);
    for (let index = 0; index < points.count; index++) this.writeReflections(points, index, rows, reflections);
    return reflections;
  }

  /** A of the mode `row` when `port` is sent in, at a point of the last call of `reflections`. */
  amplitude(index: number, row: number, port: number): Complex {
    return complexAt(this.systems, this.amplitudeAt(index, row, port) / 2);
  }

  private writeReflections(points: PointBatch, index: number, rows: readonly number[], target: Float64Array): void {
    const { g, systems, order, width, portRows } = this;
    const flange = index * pointSize(points.layerCount) + SLOT.flange;
    const zr = points.data[flange];
    const zi = points.data[flange + 1];
    // At high impedance g lacks 1/Z, which cancels A.
    const rest = isHighImpedance(zr, zi) ? 0 : 1;
    for (let i = 0, to = 2 * index * rows.length * portRows.length; i < rows.length; i++) {
      const start = 2 * order * (index * order + rows[i]);
      for (let port = 0; port < portRows.length; port++, to += 2) {
        let hr = 0;
        let hi = 0;
        let at = this.amplitudeAt(index, 0, port);
        for (let from = start; from < start + 2 * order; from += 2, at += 2 * width) {
          hr += g[from] * systems[at] - g[from + 1] * systems[at + 1];
          hi += g[from] * systems[at + 1] + g[from + 1] * systems[at];
        }
        const own = this.amplitudeAt(index, rows[i], port);
        target[to] = rest * systems[own] - (zr * hr - zi * hi) - (rows[i] === portRows[port] ? 1 : 0);
        target[to + 1] = rest * systems[own + 1] - (zr * hi + zi * hr);
      }
    }
  }

  private amplitudeAt(index: number, row: number, port: number): number {
    return index * this.pointLength + 2 * (row * this.width + this.order + port);
  }

  private couple(values: Numbers, start: number, index: number): void {
    const { g, order } = this;
    const { ends, sums, coefficients } = this.coupling;
    const base = 2 * index * order * order;
    for (let i = 0, pair = 0, entry = 0; i < order; i++) {
      for (let j = 0; j <= i; j++, pair++) {
        let re = 0;
        let im = 0;
        for (const end = ends[pair]; entry < end; entry++) {
          const at = start + 2 * sums[entry];
          re += coefficients[entry] * values[at];
          im += coefficients[entry] * values[at + 1];
        }
        g[base + 2 * (i * order + j)] = g[base + 2 * (j * order + i)] = re;
        g[base + 2 * (i * order + j) + 1] = g[base + 2 * (j * order + i) + 1] = im;
      }
    }
  }

  private writeRows({ data, layerCount }: PointBatch, index: number): void {
    const { g, systems, order, width, portRows } = this;
    const start = index * pointSize(layerCount);
    for (let row = 0; row < order; row++) {
      writeModeEquation(this.modes[row].kind, this.cutoffs[row], data, start, factors);
      const cr = factors[FACTOR.mismatch];
      const ci = factors[FACTOR.mismatch + 1];
      const to = index * this.pointLength + 2 * row * width;
      for (let at = 0, from = 2 * order * (index * order + row); at < 2 * order; at += 2, from += 2) {
        systems[to + at] = cr * g[from] - ci * g[from + 1];
        systems[to + at + 1] = cr * g[from + 1] + ci * g[from];
      }
      systems[to + 2 * row] += factors[FACTOR.own];
      systems[to + 2 * row + 1] += factors[FACTOR.own + 1];
      for (let port = 0; port < portRows.length; port++) {
        const drive = portRows[port] === row ? 2 : 0;
        systems[to + 2 * (order + port)] = drive * factors[FACTOR.drive];
        systems[to + 2 * (order + port) + 1] = drive * factors[FACTOR.drive + 1];
      }
    }
  }
}
