/** `auto` sampling: solves few points of a grid, and interpolates the rest. */
import { checkpoint, within, type Control } from "../solver/control.js";
import type { Intent } from "../solver/problem.js";
import { fillBetween, firstStep, placesEvery } from "./between.js";
import { budgetOf, type Budget } from "./budget.js";
import { planeChart, rulersOf, FEW_POINTS, type Ruler } from "./chart.js";
import { cornersOf } from "./grid.js";
import { lineCharts, type Line } from "./line-charts.js";
import { Mesh } from "./mesh.js";
import { Preview, type Glimpse } from "./preview.js";
import type { Survey } from "./survey.js";

/** Lines that a run across them may skip and still be interpolated as one piece. */
const WIDEST_GAP = 8;

/** The share of the allowance for the lines that supply other lines with their samples. */
const CROSS_SHARE = 1 / 3;

/** Makes the points with these indices known. */
type Supply = (indices: readonly number[], control: Control) => Promise<void>;

export async function interpolate(survey: Survey, control: Control, onGlimpse?: (glimpse: Glimpse) => void) {
  const { grid } = survey;
  const [along, across] = directions(survey);
  const sign = across.length > 1 ? grid.analyticSign : undefined;
  const woven = !sign && across.length > FEW_POINTS;
  const budget = budgetOf(survey);
  const firstLines = woven ? firstStep(survey, along, across) : 1;
  const places = placesEvery(firstLines, across);
  const meshesOn = (lines: readonly Line[]) => lines.flatMap((line) => lineMeshes(survey, line, budget));
  const meshes = sign
    ? [new Mesh(survey, planeChart(grid, sign), budget)]
    : meshesOn(places.map((place) => wholeLine(along, place * across.stride)));

  // Samples cost more than plain points, as they are solved more finely.
  if (!woven && 2 * wantedCount(meshes) > survey.count) return survey.solveAll(control);

  const intent = intentOf(survey);
  const solve: Supply = (indices, control) => survey.solve(indices, intent, control);
  // With the modal method a new shape costs more than all the points that share it.
  const tabulates = survey.problem.method.kind === "modal" && reshapes(survey, along) && !reshapes(survey, across);
  const supplyEvery = (step: number) => {
    if (!woven) return solve;
    return tabulates
      ? wholeLines(across, solve)
      : crossLines(survey, across, step, budgetOf(survey, CROSS_SHARE), solve);
  };
  const halvings = Math.log2(firstLines);
  const stage = (at: number) =>
    within(control, at === 0 ? 0 : (at + 1) / (halvings + 2), at === halvings ? 1 : (at + 2) / (halvings + 2));
  const preview = onGlimpse && new Preview(survey, onGlimpse, firstLines > 1 ? { ruler: across, places } : undefined);
  await runRounds(meshes, supplyEvery(firstLines), { ...stage(0), eager: woven, preview });

  for (let halving = 1, step = firstLines; step > 1; halving++, step /= 2) {
    preview?.show();
    const known = placesEvery(step, across);
    const failed: Line[] = [];
    for (let place = step / 2; place < across.length - 1; place += step) {
      await checkpoint(control);
      failed.push(...fillBetween(survey, budget, along, across, known, place));
    }
    await runRounds(meshesOn(failed), supplyEvery(step), { ...stage(halving), eager: true });
  }
  await solve(survey.activePoints(), { signal: control.signal });
}

function intentOf(survey: Survey): Intent {
  const { grid, problem } = survey;
  // Every point of a map of an array's scan has the same matrix, which a sweep may have solved already.
  const scanAlone = problem.array && cornersOf(grid).every((corner) => !survey.reshapes(0, corner));
  if (problem.intent === "check" || scanAlone) return problem.intent ?? "answer";
  return Math.min(grid.x.length, grid.y.length) === 1 ? "curve" : "map";
}

/** Lines run the way that needs fewer samples, unless the shape changes along an axis: then lines across keep one. */
function directions(survey: Survey): [along: Ruler, across: Ruler] {
  const [x, y] = rulersOf(survey.grid);
  if (x.length === 1 || y.length === 1) return y.length === 1 ? [x, y] : [y, x];
  const cost = (along: Ruler, across: Ruler) => {
    if (along.length > FEW_POINTS && reshapes(survey, along)) return 0;
    const middle = wholeLine(along, (across.length >> 1) * across.stride);
    return across.length * wantedCount(lineMeshes(survey, middle, budgetOf(survey)));
  };
  return cost(x, y) <= cost(y, x) ? [x, y] : [y, x];
}

const wholeLine = (ruler: Ruler, origin: number): Line => ({ ruler, origin, from: 0, to: ruler.length - 1 });
const wantedCount = (meshes: readonly Mesh[]) => meshes.reduce((sum, { wanted }) => sum + wanted.length, 0);
const reshapes = (survey: Survey, { length, stride }: Ruler) => survey.reshapes(0, (length - 1) * stride);

const lineMeshes = (survey: Survey, line: Line, budget: Budget) =>
  lineCharts(survey, line).map((chart) => new Mesh(survey, chart, budget));

/** All the meshes move in step, so that each round is one large request. */
async function runRounds(meshes: Mesh[], supply: Supply, options: Parameters<Mesh["advance"]>[0]): Promise<void> {
  let supplied = 0;
  let progress = 0;
  while (meshes.length > 0) {
    const wanted = meshes.flatMap((mesh) => mesh.wanted);
    // The total is not known: guess that as much again remains, and half of what is done.
    const next = progress + ((1 - progress) * wanted.length) / (2 * wanted.length + supplied / 2 || 1);
    await supply(wanted, within(options, progress, next));
    supplied += wanted.length;
    progress = next;
    for (const mesh of meshes) await mesh.advance(options);
    meshes = meshes.filter((mesh) => !mesh.done);
    if (meshes.length > 0) options.preview?.show();
  }
}

/** Parallel lines want the same places, so their samples lie in runs across them, which are interpolated in turn. */
function crossLines(survey: Survey, across: Ruler, step: number, budget: Budget, solve: Supply): Supply {
  return async (indices, control) => {
    const meshes: Mesh[] = [];
    const scattered: number[] = [];
    for (const { line, members } of runsOf(indices, across, step * WIDEST_GAP)) {
      const pieces = members.length > FEW_POINTS ? lineMeshes(survey, line, budget) : [];
      if (pieces.length > 0 && wantedCount(pieces) < members.length) meshes.push(...pieces);
      else for (const index of members) scattered.push(index);
    }
    const share = scattered.length / (scattered.length + FEW_POINTS * meshes.length || 1);
    await solve(scattered, within(control, 0, share));
    await runRounds(meshes, solve, within(control, share, 1));
  };
}

function wholeLines({ length, stride }: Ruler, solve: Supply): Supply {
  return (indices, control) => {
    const origins = new Set(indices.map((index) => index - (Math.floor(index / stride) % length) * stride));
    const lines = [...origins].flatMap((origin) => Array.from({ length }, (_, at) => origin + at * stride));
    return solve(lines, control);
  };
}

function runsOf(indices: readonly number[], ruler: Ruler, widestGap: number): { line: Line; members: number[] }[] {
  const placeOf = (index: number) => Math.floor(index / ruler.stride) % ruler.length;
  const originOf = (index: number) => index - placeOf(index) * ruler.stride;
  const runs: number[][] = [];
  let last = NaN;
  for (const index of indices.toSorted((a, b) => originOf(a) - originOf(b) || a - b)) {
    if (originOf(index) === originOf(last) && placeOf(index) - placeOf(last) <= widestGap) runs.at(-1)!.push(index);
    else runs.push([index]);
    last = index;
  }
  return runs.map((members) => {
    const [first, end] = [members[0], members[members.length - 1]];
    return { line: { ruler, origin: originOf(first), from: placeOf(first), to: placeOf(end) }, members };
  });
}
