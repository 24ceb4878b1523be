/** Both methods on one back end. Each symmetry class is solved on its own. */
import { add, div, mul, ZERO } from "../math/complex.js";
import { packPoints, type Point, type PointBatch } from "../physics/points.js";
import { ArraySolver } from "./array/array-solver.js";
import type { Backend } from "./backend.js";
import { within, type Control } from "./control.js";
import {
  basisOf,
  ConvergedSolver,
  type AssemblyOrder,
  type Order,
  type OrderSolution,
} from "./converged/converged-solver.js";
import type { Assembly, Executor } from "./executor.js";
import type { SectionOf } from "./cross-section.js";
import { evaluate } from "./learned/evaluate.js";
import type { LearnedTable } from "./learned/table.js";
import type { ClassField, Method } from "./method.js";
import { ModalSolver } from "./modal/modal-solver.js";
import { portsByClass } from "./ports.js";
import { emptySolution, type ApertureSolution, type Problem, type Solution } from "./problem.js";

export class Solver implements Executor {
  private readonly converged: ConvergedSolver;
  private readonly arrays: ArraySolver;
  private readonly methods: Record<Problem["method"]["kind"], Method<Problem["method"]>>;

  constructor(
    private readonly backend: Backend,
    private readonly sectionOf: SectionOf,
  ) {
    this.converged = new ConvergedSolver(backend);
    const modal = new ModalSolver(backend);
    this.methods = { modal, converged: this.converged };
    this.arrays = new ArraySolver(backend, modal, this.converged);
  }

  async solve(problem: Problem, points: PointBatch, control: Control = {}): Promise<Solution> {
    control.signal?.throwIfAborted();
    const { method, incident, matrixModes = [], array } = problem;
    if (array) return this.arrays.solve({ ...problem, array }, this.sectionOf(problem.shape), points, control);
    const solution = emptySolution(problem, points.count);
    const classes = portsByClass(problem, this.sectionOf(problem.shape), [incident[0].mode, ...matrixModes]);
    for (const [index, ports] of classes.entries()) {
      const part = within(control, index / classes.length, (index + 1) / classes.length);
      await this.methods[method.kind].solve(problem, method, ports, points, solution, part);
    }
    return solution;
  }

  /** All are started at once, so that a GPU can take them in one submission. */
  assemble(orders: readonly AssemblyOrder[], { signal }: Control = {}): Promise<Assembly[]> {
    const { noise } = this.backend;
    return Promise.all(
      orders.map(async (order) => ({
        g: await this.converged.assemble(this.sectionOf(order.shape), order, { signal }),
        noise,
      })),
    );
  }

  async solveOrders(orders: readonly Order[], { signal }: Control = {}): Promise<OrderSolution[]> {
    const solutions = [];
    for (const order of orders) {
      const basis = basisOf(this.sectionOf(order.shape), order);
      solutions.push(await this.converged.solveOn(basis, order.scales, order.ports, order.point, { signal }));
    }
    return solutions;
  }

  async evaluate(table: LearnedTable, points: PointBatch): Promise<Float64Array> {
    return evaluate(table, points);
  }

  async aperture(
    { shape, method, incident, array }: Problem,
    point: Point,
    control: Control = {},
  ): Promise<ApertureSolution> {
    control.signal?.throwIfAborted();
    if (array) {
      return this.arrays.aperture(
        { shape, method, incident, array },
        this.sectionOf(shape),
        packPoints([point]),
        control,
      );
    }
    // Every class's own reflections count toward the error, since all of them carry power.
    const modes = incident.map(({ mode }) => mode);
    const section = this.sectionOf(shape);
    const problem = { shape, method, incident, matrixModes: modes };
    const fields = new Map<number, ClassField>();
    const classes = portsByClass(problem, section, modes);
    for (const [index, ports] of classes.entries()) {
      const part = within(control, index / classes.length, (index + 1) / classes.length);
      fields.set(ports.symmetry, await this.methods[method.kind].field(method, ports, packPoints([point]), part));
    }
    const [first] = incident;
    const errors = [...fields.values()].flatMap(({ error }) => error ?? []);
    const reflected: ApertureSolution["reflected"] = (mode) =>
      mul(first.amplitude, fields.get(section.symmetryOf(mode))?.reflected(mode) ?? ZERO);
    return {
      gamma: div(reflected(first.mode), first.amplitude),
      error: errors.length > 0 ? Math.max(...errors) : undefined,
      reflected,
      spectrum(kx, ky) {
        const parts = [...fields.values()].map((field) => field.spectrum(kx, ky));
        const total = (component: number) =>
          mul(
            first.amplitude,
            parts.reduce((sum, part) => add(sum, part[component]), ZERO),
          );
        return [total(0), total(1)];
      },
    };
  }
}
