/**
 * The whole array on its ports' fields u and its responses U. With A an aperture's own matrix and α its drive,
 *
 *     UᵀA U x_p + Σ_q Uᵀ G_pq (u α_q + U x_q) = 0        β_p = Γ α_p − (z/2) Σ_q uᵀ G_pq (u α_q + U x_q)
 */
import { complexAt, mul, rowTimes, setComplex, sub, ZERO, type Complex } from "../../math/complex.js";
import { multiplyTransposed, solveSystem } from "../../math/dense.js";
import { checkpoint, type Control } from "../control.js";
import type { Field, PortField } from "./element.js";
import type { Spacing } from "./offsets.js";
import type { Response } from "./responses.js";

/** UᵀA U is Uᵀ × the excitations. */
const ownEntry = (test: Response, { sector, excitation }: Response): Complex =>
  test.sector === sector ? rowTimes(test.coefficients, 0, excitation) : ZERO;

export class CoupledSystem {
  /** The ports' and then the responses. */
  readonly fields: readonly Field[];
  /** [driven guide][aperture][field]. */
  amplitudes = new Float64Array();

  constructor(
    private readonly count: number,
    readonly ports: readonly PortField[],
    private readonly responses: readonly Response[],
    private readonly blocks: ReadonlyMap<Spacing, Float64Array>,
  ) {
    this.fields = [...ports, ...responses];
  }

  async solve(control: Control): Promise<void> {
    const { count, ports, responses } = this;
    const [own, order] = [responses.length, count * responses.length];
    const width = order + count;
    const system = new Float64Array(2 * order * width);
    const entries = responses.map((test) => responses.map((other) => ownEntry(test, other)));
    for (let first = 0; first < order; first += own)
      entries.forEach((row, i) =>
        row.forEach((entry, j) => setComplex(system, (first + i) * width + first + j, entry)),
      );
    this.forEachRow(ports.length, this.fields.length, (p, q, field, entryAt) => {
      const row = (p * own + field - ports.length) * width;
      for (let j = 0; j < own; j++) setComplex(system, row + q * own + j, entryAt(ports.length + j));
      const driven = ports.reduce((sum, { drive }, j) => sub(sum, mul(entryAt(j), drive)), ZERO);
      setComplex(system, row + order + q, driven);
    });
    if (order > 0)
      await solveSystem(system, order, width, (share) => (control.onProgress?.(share), checkpoint(control)));

    const size = this.fields.length;
    this.amplitudes = new Float64Array(2 * count * count * size);
    for (let driven = 0; driven < count; driven++) {
      ports.forEach(({ drive }, port) => setComplex(this.amplitudes, (driven * count + driven) * size + port, drive));
      for (let row = 0; row < order; row++) {
        const to = (driven * count + Math.floor(row / own)) * size + ports.length + (row % own);
        setComplex(this.amplitudes, to, complexAt(system, row * width + order + driven));
      }
    }
  }

  /** [guide][driven guide]: the wave that leaves in one port's mode. */
  outgoing(port: number): Float64Array {
    const { count, ports } = this;
    const size = this.fields.length;
    const rows = new Float64Array(2 * count * count * size);
    for (let p = 0; p < count; p++)
      ports.forEach(({ reflections }, j) => setComplex(rows, (p * count + p) * size + j, reflections[port]));
    this.forEachRow(port, port + 1, (p, q, _, entryAt) => {
      for (let j = 0; j < size; j++) setComplex(rows, (p * count + q) * size + j, mul(ports[port].gain, entryAt(j)));
    });
    return multiplyTransposed(rows, this.amplitudes, count * size).slice();
  }

  /** Visits the rows of each G_pq for the fields from `first` up to `end`. G_qp is its transpose. */
  private forEachRow(
    first: number,
    end: number,
    visit: (p: number, q: number, field: number, entryAt: (column: number) => Complex) => void,
  ): void {
    const size = this.fields.length;
    for (const [{ pairs }, block] of this.blocks) {
      for (const [p, q] of pairs) {
        for (let field = first; field < end; field++) {
          visit(p, q, field, (column) => complexAt(block, column * size + field));
          visit(q, p, field, (column) => complexAt(block, field * size + column));
        }
      }
    }
  }
}
