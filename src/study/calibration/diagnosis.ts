/** Names the cause when standards cannot be what they are said to be. */
import { InputError } from "../../case/input-error.js";
import { formatNumber } from "../../case/units.js";
import { listOf } from "../../case/wording.js";
import { abs, complexAt, conj, distance, type Complex } from "../../math/complex.js";
import { indices, pairsBelow } from "../../math/indices.js";
import { median } from "../../math/statistics.js";
import { ErrorBox } from "./error-box.js";
import type { MeasuredStandard, SolvedStandard } from "./types.js";

const field = "standards";
/** Frequencies that are looked at: enough for a median that a few bad points do not move. */
const LOOKS = 21;
/** No cable and probe are this badly matched, while exchanged standards give about 1. */
const WORST_MISMATCH = 0.8;
/** Few are worse than this. */
const POOR_MISMATCH = 0.3;
/** A residual of more than three standards that is more than noise and drift. */
const LARGE_RESIDUAL = 0.01;
/** Standards nearer than this by the model are one standard. */
const INDISTINCT = 1e-9;

export function checkDistinctFiles(standards: readonly MeasuredStandard[]): void {
  for (const [i, j] of pairsBelow(standards.length)) {
    const [a, b] = [standards[i], standards[j]].map(({ measurement }) => measurement.gamma);
    if (a.length === b.length && a.every((value, at) => value === b[at]))
      throw new InputError(
        `${standards[i].name} and ${standards[j].name} are the same file: every reading is equal. Give each its own.`,
        { field },
      );
  }
}

/** The closest two of the three standards that lie furthest apart, which bound how well a calibration can do. */
export function closestPair(gammas: readonly Complex[]): { pair: readonly [number, number]; separation: number } {
  const apart = (pair: readonly [number, number]) => ({ pair, separation: distance(gammas[pair[0]], gammas[pair[1]]) });
  const triples = pairsBelow(gammas.length).flatMap(([j, k]) =>
    indices(j).map((i) =>
      [apart([i, j]), apart([i, k]), apart([j, k])].reduce((a, b) => (b.separation < a.separation ? b : a)),
    ),
  );
  return triples.reduce((a, b) => (b.separation > a.separation ? b : a));
}

interface Look {
  readonly gammas: Complex[];
  readonly raws: Complex[];
}

/** How unlike a real cable the error box is, if the readings are rearranged so. */
function strainOf(looks: readonly Look[], rearranged: (raws: Complex[]) => Complex[]) {
  const boxes = looks.map(({ gammas, raws }) => new ErrorBox(gammas, rearranged(raws)));
  return {
    mismatch: median(boxes.map(({ c }) => abs(c))),
    residual: median(boxes.map((box) => Math.max(...box.residuals().map(abs)))),
  };
}

/** Every exchange of two readings, and every rotation of three. */
function mixUps(count: number): number[][] {
  const order = indices(count);
  return pairsBelow(count).flatMap(([j, k]) => [
    order.with(j, k).with(k, j),
    ...indices(j).flatMap((i) => [order.with(i, j).with(j, k).with(k, i), order.with(i, k).with(j, i).with(k, j)]),
  ]);
}

function checkReadApart(standards: readonly SolvedStandard[], looks: readonly Look[]): void {
  const share = (values: Complex[], i: number, j: number) =>
    distance(values[i], values[j]) / Math.max(...values.map((value) => distance(value, values[i])));
  for (const [i, j] of pairsBelow(standards.length)) {
    const ratios = looks.map(({ gammas, raws }) => share(raws, i, j) / share(gammas, i, j));
    if (median(ratios) < 0.02)
      throw new InputError(
        `${standards[i].name} and ${standards[j].name} read nearly the same, though they should differ: ` +
          "they look like two readings of one standard. Check the files.",
        { field },
      );
  }
}

/** Throws if another reading of the files makes far better sense, and warns if none does. */
export function diagnose(standards: readonly SolvedStandard[]): string[] {
  const names = standards.map(({ name }) => name);
  const count = standards[0].error.length;
  const looks = indices(Math.min(LOOKS, count))
    .map((n) => Math.floor(((n + 0.5) * count) / Math.min(LOOKS, count)))
    .map((point) => ({
      gammas: standards.map(({ gamma }) => complexAt(gamma, point)),
      raws: standards.map(({ raw }) => complexAt(raw, point)),
    }))
    .filter(({ gammas }) => closestPair(gammas).separation > INDISTINCT);
  if (looks.length === 0)
    throw new InputError(
      `${listOf(names, "and")} are not three different standards. Use a short, air and a liquid such as water.`,
      { field },
    );

  const given = strainOf(looks, (raws) => raws);
  const mismatched = !(given.mismatch < WORST_MISMATCH);
  const mirrored = strainOf(looks, (raws) => raws.map(conj));
  // Standards that lie well inside the unit circle leave even a mirrored cable passive, but badly matched.
  if (!mismatched && given.residual < LARGE_RESIDUAL)
    return given.mismatch > Math.max(POOR_MISMATCH, 1.5 * mirrored.mismatch)
      ? [
          `The complex conjugate of the readings fits a far better cable (a mismatch of ${formatNumber(mirrored.mismatch, 2)}, ` +
            `against ${formatNumber(given.mismatch, 2)}), so they may be in the e^{−iωt} time convention. ` +
            "If so, change the sign of their imaginary parts.",
        ]
      : [];
  const score = ({ mismatch, residual }: typeof given) => mismatch + 10 * residual;
  const cures = (strain: typeof given) =>
    strain.mismatch < WORST_MISMATCH &&
    (mismatched ? score(strain) < 0.7 * score(given) : strain.residual < given.residual / 5);

  const [best] = [
    { order: undefined, strain: mirrored },
    ...mixUps(names.length).map((order) => ({ order, strain: strainOf(looks, (raws) => order.map((k) => raws[k])) })),
  ]
    .filter(({ strain }) => cures(strain))
    .sort((a, b) => score(a.strain) - score(b.strain));
  if (best?.order) {
    const moved = names.filter((_, k) => best.order![k] !== k);
    throw new InputError(
      `the files of ${listOf(moved, "and")} look swapped: as given they fit no passive cable, and exchanged they do. ` +
        "Check which file is which.",
      { field },
    );
  }
  if (best)
    throw new InputError(
      "the readings fit no passive cable, but their complex conjugate does: they look to be in the e^{−iωt} " +
        "time convention. Change the sign of their imaginary parts.",
      { field },
    );
  checkReadApart(standards, looks);
  return [
    mismatched
      ? `The standards imply a mismatch of ${formatNumber(given.mismatch, 2)} behind the aperture, which no cable has. ` +
        "Check that each file is the standard that it is named as, and the probe's size."
      : `The standards disagree by about ${formatNumber(given.residual, 2)} in Γ. ` +
        "Check the one with the largest residual, the short's contact, the temperature and the probe's size.",
  ];
}
