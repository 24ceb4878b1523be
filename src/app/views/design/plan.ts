/** From the rows as they are typed to the request for a design. */
import { dequal } from "dequal";
import type { Case, CaseFile } from "../../../case/case.js";
import { parameterOf } from "../../../case/parameters.js";
import { extent } from "../../../case/range.js";
import { wavenumber } from "../../../physics/constants.js";
import { withValues } from "../../../study/design/case.js";
import { planDesign } from "../../../study/design/plan.js";
import type { DesignSettings } from "../../../study/design/types.js";
import type { Span } from "../../charts/decimate.js";
import { withPoint } from "../../inputs/habits.js";
import { QUANTITY_AXES } from "../../units.js";
import { axisKind, realPaths } from "../map/axes.js";
import type { DesignRequest } from "./jobs.js";
import type { Choices, Row } from "./settings.js";

const USUAL_EPS = 10;

export const labelOf = (c: Case, path: string): string => axisKind(c, path).label;

/** The unit that a row shows, and that a bare number in it takes. */
export const unitOf = (c: Case, path: string): string => QUANTITY_AXES[parameterOf(c, path).quantity].unit ?? "";

export function rowsIn(c: Case, rows: readonly Row[]): Row[] {
  const paths = realPaths(c);
  return rows.filter(({ path }) => paths.includes(path));
}

/** A map's ranges lie about the present value. A search wants half a wavelength of thickness, and the common sheets. */
function usualBounds(c: Case, path: string): Span {
  const [from, to] = axisKind(c, path).home;
  if (/^(layers|flange)\..*eps\.re$/.test(path)) return [from, Math.max(to, USUAL_EPS)];
  const film = /^layers\.(\d+)/.exec(path) && c.layers[Number(path.split(".")[1])].sheetResistance !== undefined;
  if (!/(thickness|depth)$/.test(path) || film) return [from, to];
  const half = Math.min(Math.PI / wavenumber(extent(c.frequency)[0]), 4 * c.guide.a);
  return [from, Math.max(to, Number(half.toPrecision(2)))];
}

export function newRow(c: Case, path: string): Row {
  const { per = 1 } = QUANTITY_AXES[parameterOf(c, path).quantity];
  const [from, to] = usualBounds(c, path).map((end) => String(Number((end / per).toPrecision(4))));
  return { path, varied: true, from, to, tolerance: "" };
}

function settingsOf(c: Case, { rows, aim, scan, limit, seed, effort }: Choices): DesignSettings {
  const present = rowsIn(c, rows);
  const withUnit = (path: string, text: string) =>
    (/[\d.]$/.test(text.trim()) ? `${withPoint(text)} ${unitOf(c, path)}` : withPoint(text)).trim();
  const byPath = <Value>(chosen: Row[], value: (row: Row) => Value) =>
    Object.fromEntries(chosen.map((row) => [row.path, value(row)]));
  return {
    vary: byPath(
      present.filter(({ varied }) => varied),
      ({ path, from, to }) => [withUnit(path, from), withUnit(path, to)] as const,
    ),
    tolerances: byPath(
      present.filter(({ tolerance }) => tolerance.trim()),
      ({ path, tolerance }) => withUnit(path, tolerance),
    ),
    aim,
    scan: (aim === "scan" && scan.trim()) || undefined,
    limit: limit.trim() || undefined,
    seed: seed.trim() || undefined,
    effort: effort.trim() || undefined,
  };
}

/**
 * There is none while nothing is varied. Cases that differ only in the varied values are one problem, so `last` stands
 * for them: using a design restarts nothing.
 */
export function requestOf(file: CaseFile, c: Case, choices: Choices, last?: DesignRequest): DesignRequest | undefined {
  const settings = settingsOf(c, choices);
  if (Object.keys(settings.vary).length === 0) return undefined;
  const { space } = planDesign(c, settings);
  const cornered = (own: CaseFile) => withValues(own, space.byPath(space.corners[0]));
  const same = last && dequal(last.settings, settings) && dequal(cornered(last.file), cornered(file));
  return same ? last : { file, settings };
}
