/** Equal apertures in one flange, by either method. The converged one climbs the ladder as for one aperture. */
import { complexAt, distance, div, mul, pack, rowTimes, ZERO } from "../../math/complex.js";
import { activeReflection, isExcited, drivesOf, type ArrayLayout, type Excitation } from "../../physics/excitation.js";
import { fillingWavenumber, sameMode, type Mode } from "../../physics/modes.js";
import { pointAt, sliceBatch, type PointBatch } from "../../physics/points.js";
import { errorScale } from "../allowance.js";
import type { Backend } from "../backend.js";
import { checkpoint, within, type Control } from "../control.js";
import { MAX_UNKNOWNS, type ConvergedSolver } from "../converged/converged-solver.js";
import { estimateError, isSettled, mayResonate } from "../converged/estimate.js";
import { climbOf } from "../converged/climb.js";
import { LEVELS } from "../converged/ladder.js";
import { scalesOf, withRimWaves } from "../converged/resolution.js";
import type { CrossSection } from "../cross-section.js";
import type { ModalSolver } from "../modal/modal-solver.js";
import { portsByClass, type Ports } from "../ports.js";
import {
  emptySolution,
  type ApertureSolution,
  type ArrayProblem,
  type ModalMethod,
  type Solution,
} from "../problem.js";
import { CoupledSystem } from "./coupled-system.js";
import { Element, type ClassBasis, type Port, type PortField } from "./element.js";
import { arraySpectrum, omittedCoupling } from "./field.js";
import { Green } from "./green.js";
import { enter, errorUnder, type Answer } from "./memory.js";
import { Mutual } from "./mutual.js";
import { spacingsOf, type Spacing } from "./offsets.js";
import { finenessOn, planOf, MODAL_FINENESS, MOST_NODES, MOST_UNKNOWNS, type Fineness, type GridPlan } from "./plan.js";
import { fieldsOf, type Fields } from "./responses.js";
import { Waves } from "./waves.js";

/**
 * The responses that are left out add up along a row. For each aperture, they move it by at most this many times the
 * square of the strongest. The error study checks this.
 */
const LEFT_OUT_MARGIN = 5;

/** What every level of one point shares. */
interface Work {
  readonly section: CrossSection;
  readonly layout: ArrayLayout;
  readonly spacings: readonly Spacing[];
  readonly point: PointBatch;
  readonly waves: Waves;
  readonly ports: readonly Port[];
  /** Those of the first incident mode's class. */
  readonly leading: Ports;
}

interface Solved extends Answer {
  readonly system: CoupledSystem;
  readonly fields: Fields;
  /** What the responses that are left out may add to the error, and whether any was for want of room. */
  readonly leftOut: number;
  readonly crowded: boolean;
}

/** The largest of an entry, and the largest sum over a row, which bounds an active reflection under drives of one size. */
function changeBetween(a: Float64Array, b: Float64Array, count: number): { entry: number; row: number } {
  const rows = new Float64Array(count);
  let entry = 0;
  for (let at = 0; at < count * count; at++) {
    const change = distance(complexAt(a, at), complexAt(b, at));
    rows[Math.floor(at / count)] += change;
    entry = Math.max(entry, change);
  }
  return { entry, row: Math.max(...rows) };
}

export class ArraySolver {
  constructor(
    private readonly backend: Backend,
    private readonly modal: ModalSolver,
    private readonly converged: ConvergedSolver,
  ) {}

  async solve(problem: ArrayProblem, section: CrossSection, points: PointBatch, control: Control): Promise<Solution> {
    const solution = emptySolution(problem, points.count);
    for (let index = 0; index < points.count; index++) {
      const share = within(control, index / points.count, (index + 1) / points.count);
      const solved = await this.solvePoint(problem, section, sliceBatch(points, index, index + 1), [], share);
      enter(solved, problem, points, index, solution);
      share.onProgress?.(1);
    }
    return solution;
  }

  /** Every mode that propagates is a port, so that the power in each guide is stationary too. */
  async aperture(
    problem: ArrayProblem,
    section: CrossSection,
    batch: PointBatch,
    control: Control,
  ): Promise<ApertureSolution> {
    const { array, method, incident } = problem;
    const point = pointAt(batch, 0);
    // Right at its cutoff a mode carries nothing, and its impedance is 0 or infinite.
    const propagating = section
      .modesBelow(fillingWavenumber(point.k, point.filling) * (1 - 1e-9))
      .filter((mode) => method.kind === "converged" || method.modes.some((own) => sameMode(own, mode)));
    const { system, coupling, ...errors } = await this.solvePoint(problem, section, batch, propagating, control);
    const under = (excitation: Excitation): ApertureSolution => {
      const drives = drivesOf({ ...array, excitation }, point);
      const sent = drives.map((drive) => mul(drive, incident[0].amplitude));
      const waves = system.ports.map(({ mode, turn, drive }, port) => {
        const outgoing = system.outgoing(port);
        return {
          mode,
          turned: turn !== 0,
          incident: sent.map((own) => mul(own, drive)),
          outgoing: sent.map((_, guide) => rowTimes(outgoing, guide, pack(sent))),
        };
      });
      const { element } = excitation;
      return {
        gamma: activeReflection(coupling, drives, element),
        error: errors.error && errorUnder(excitation, errors),
        reflected: (mode) => waves.find((wave) => !wave.turned && sameMode(wave.mode, mode))?.outgoing[element] ?? ZERO,
        spectrum: arraySpectrum(system, array.positions, sent),
        waves,
        under,
      };
    };
    return under(array.excitation);
  }

  private solvePoint(
    problem: ArrayProblem,
    section: CrossSection,
    point: PointBatch,
    listening: readonly Mode[],
    control: Control,
  ): Promise<Solved> {
    const { array: layout, incident, method } = problem;
    const driven = incident.map(({ mode, amplitude }) => ({
      mode,
      turn: 0,
      drive: div(amplitude, incident[0].amplitude),
    }));
    const others = listening
      .flatMap((mode) =>
        section.neighbours.turns(section.symmetryOf(mode)).map((turn) => ({ mode, turn, drive: ZERO })),
      )
      .filter(({ mode, turn }) => turn !== 0 || !incident.some((wave) => sameMode(wave.mode, mode)));
    const work = {
      section,
      layout,
      point,
      spacings: spacingsOf(layout.positions, section.neighbours),
      waves: new Waves(point, section.diameter),
      ports: [...driven, ...others],
      leading: portsByClass(problem, section, [incident[0].mode])[0],
    };
    return method.kind === "modal"
      ? this.onModes(work, method, control)
      : this.climb(work, climbOf(method, problem.intent, point), control);
  }

  private onModes(work: Work, method: ModalMethod, control: Control): Promise<Solved> {
    const { section, spacings, waves, point } = work;
    const plan = planOf(section, spacings, waves, MODAL_FINENESS.grid, method.modes.map(section.symmetryOf), true);
    const quiet = { signal: control.signal };
    const classes = plan.classes.map((symmetry) => this.modal.classBasis(method, section, symmetry, point, quiet));
    return this.solveOn(work, classes, plan, MODAL_FINENESS, undefined, control);
  }

  private async climb(work: Work, climb: ReturnType<typeof climbOf>, control: Control): Promise<Solved> {
    const { section, spacings, waves, point, leading } = work;
    const { tolerance, minLevel, maxLevel } = climb;
    const count = work.layout.positions.length;
    const { scales, neglected } = withRimWaves(pointAt(point, 0), leading, tolerance);
    const named = work.ports.map(({ mode }) => section.symmetryOf(mode));
    const planOn = (level: number) => planOf(section, spacings, waves, finenessOn(level).grid, named);
    // One level that is asked for outright may take any grid.
    const isLast = (level: number) =>
      level >= maxLevel ||
      (minLevel < maxLevel && planOn(level + 1).nodes > MOST_NODES) ||
      section.edgeBasis(LEVELS[level + 1], leading.symmetry, scales.ripple).unknowns > MAX_UNKNOWNS / 2;

    const earlier: Float64Array[] = [];
    let rougher: Fields | undefined;
    for (let level = 0; ; level++) {
      await checkpoint(control);
      const plan = planOn(level);
      const classes = plan.classes.map((symmetry): ClassBasis => {
        const basis = section.edgeBasis(LEVELS[level], symmetry, scales.ripple);
        const assemble = (ports: readonly Mode[]) =>
          this.converged.equations(basis, scales, ports, point, { signal: control.signal });
        return { symmetry, basis, assemble };
      });
      // The last level is not known, so each takes half of the progress that is left.
      const part = within(control, 1 - 2 ** -level, 1 - 2 ** -(level + 1));
      const solved = await this.solveOn(work, classes, plan, finenessOn(level), rougher, part);
      rougher = solved.fields;
      const { system, coupling, leftOut, crowded } = solved;
      const [last, before] = earlier.map((other) => changeBetween(other, coupling, count));
      earlier.unshift(coupling);
      if (level === 0) continue;

      const omitted = waves.omitted.reduce((sum, pole) => sum + omittedCoupling(system, pole, spacings, count), 0);
      const size = errorScale(leading.modes[0], ...system.ports[0].reflections[0]);
      const floor = neglected + omitted + size * this.backend.noise;
      const top = crowded || isLast(level);
      const resonant = mayResonate(point, 0) && !(top && level === 1);
      const [entry, row] = (["entry", "row"] as const).map(
        (kind) => leftOut + estimateError(level, last[kind], before?.[kind] ?? 0, resonant),
      );
      const wanted = isExcited(work.layout.excitation) ? row : entry;
      if (top || (level >= minLevel && isSettled(wanted, floor, size * tolerance)))
        return { ...solved, error: entry + floor, rowError: row + floor, level };
    }
  }

  private async solveOn(
    { section, layout, spacings, point, waves, ports, leading }: Work,
    classes: readonly ClassBasis[],
    plan: GridPlan,
    fineness: Fineness,
    rougher: Fields | undefined,
    control: Control,
  ): Promise<Solved> {
    const quiet = { signal: control.signal };
    const count = layout.positions.length;
    const element = new Element(section, classes, ports);
    const green = new Green(point, waves, scalesOf(pointAt(point, 0)).origin, fineness.green);
    const mutual = new Mutual(section, plan.gridOf, green, this.backend, quiet);
    const negligible = ([first]: readonly PortField[]) =>
      fineness.negligible * errorScale(leading.modes[0], ...first.reflections[0]);
    const fields = await fieldsOf(element, mutual, spacings, negligible, rougher, quiet);
    const room = Math.floor(MOST_UNKNOWNS / count);
    const responses = fields.responses.slice(0, room);
    const blocks = await mutual.blocks([...fields.ports, ...responses], spacings);
    green.tables.clear();
    const system = new CoupledSystem(count, fields.ports, responses, blocks);
    await system.solve(within(control, 0.3, 1));
    const strongest = Math.max(negligible(fields.ports), (fields.responses[room]?.strength ?? 0) ** 2);
    const [leftOut, crowded] = [LEFT_OUT_MARGIN * (count - 1) * strongest, fields.responses.length > room];
    return { system, fields, coupling: system.outgoing(0), leftOut, crowded };
  }
}
