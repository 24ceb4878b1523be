/** The aperture field that a Galerkin solution stands for. */
import { add, complexAt, div, mul, setComplex, sub, unpack, ZERO } from "../../math/complex.js";
import { modeAmplitudes, sameMode } from "../../physics/modes.js";
import type { PointBatch } from "../../physics/points.js";
import { classPhase } from "../../physics/spectra.js";
import type { ClassField } from "../method.js";
import type { Ports } from "../ports.js";
import { latticeSpectra, realSpectra, slopeCount, valueCount } from "./edge-basis.js";
import { electricAmplitude, equationOf, project, tensorProduct, type GalerkinSolution } from "./galerkin.js";
import { unknownCount } from "./resolution.js";

export function fieldOf({ basis, kept, coefficients }: GalerkinSolution, ports: Ports, point: PointBatch): ClassField {
  const drives = unpack(ports.drive);
  const driven = new Float64Array(coefficients[0].length);
  for (let at = 0; at < driven.length / 2; at++) {
    setComplex(
      driven,
      at,
      drives.reduce((sum, drive, port) => add(sum, mul(drive, complexAt(coefficients[port], at))), ZERO),
    );
  }
  const height = basis.y.side;
  const phase = classPhase(ports.symmetry);
  const firstOfY = slopeCount(basis.x) * valueCount(basis.y);

  return {
    reflected(mode) {
      const overlaps = tensorProduct(
        basis,
        latticeSpectra(basis.x, mode.m),
        latticeSpectra(basis.y, mode.n),
        modeAmplitudes(mode, height),
      );
      const amplitude = project(overlaps, driven);
      const port = ports.modes.findIndex((own) => sameMode(own, mode));
      const place = kept.findIndex((own) => sameMode(own, mode));
      const { own, mismatch } = equationOf(mode, height, point);
      const magnetic =
        place >= 0 ? complexAt(driven, unknownCount(basis) + place) : sub(ZERO, div(mul(amplitude, own), mismatch));
      return sub(electricAmplitude(amplitude, magnetic, point), drives[port] ?? ZERO);
    },
    spectrum(kx, ky) {
      const products = tensorProduct(basis, realSpectra(basis.x, kx), realSpectra(basis.y, ky), { x: 1, y: 1 });
      return [mul(phase, project(products, driven, 0, firstOfY)), mul(phase, project(products, driven, firstOfY))];
    },
  };
}
