/** The aperture field that a Galerkin solution stands for. */
import { add, complexAt, div, mul, setComplex, sub, unpack, ZERO } from "../../math/complex.js";
import { sameMode } from "../../physics/modes.js";
import type { PointBatch } from "../../physics/points.js";
import type { EdgeBasis } from "../cross-section.js";
import type { ClassField } from "../method.js";
import type { Ports } from "../ports.js";
import { electricAmplitude, equationOf, project, type GalerkinSolution } from "./galerkin.js";

export function fieldOf(
  basis: EdgeBasis,
  { kept, coefficients }: GalerkinSolution,
  ports: Ports,
  point: PointBatch,
): ClassField {
  const drives = unpack(ports.drive);
  const driven = new Float64Array(coefficients[0].length);
  for (let at = 0; at < driven.length / 2; at++) {
    setComplex(
      driven,
      at,
      drives.reduce((sum, drive, port) => add(sum, mul(drive, complexAt(coefficients[port], at))), ZERO),
    );
  }

  return {
    reflected(mode) {
      const amplitude = project(basis.overlaps(mode), driven);
      const port = ports.modes.findIndex((own) => sameMode(own, mode));
      const place = kept.findIndex((own) => sameMode(own, mode));
      const { own, mismatch } = equationOf(mode, ports.section.cutoff(mode), point);
      const magnetic =
        place >= 0 ? complexAt(driven, basis.unknowns + place) : sub(ZERO, div(mul(amplitude, own), mismatch));
      return sub(electricAmplitude(amplitude, magnetic, point), drives[port] ?? ZERO);
    },
    spectrum: basis.spectrum(driven),
  };
}
