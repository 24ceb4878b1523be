/** The far field as JSON and as CSV. */
import type { CaseFile } from "../case/case.js";
import type { PatternResult } from "../study/field-results.js";
import { csvTable, realColumn } from "./csv-writer.js";
import { jsonDocument } from "./json-writer.js";

export function patternJson(result: PatternResult, file: CaseFile): Iterable<string> {
  const { frequency, theta, ePlane, hPlane, directivity, peakDirectivity, peakTheta, peakPhi, power } = result;
  const peak = { peakDirectivity, peakTheta, peakPhi };
  const gains = { realisedGain: result.realisedGain, peakRealisedGain: result.peakRealisedGain };
  const array = { otherGuides: result.otherGuides, scanPlane: result.scanPlane, embedded: result.embedded };
  return jsonDocument(result, file, {
    frequency,
    theta,
    ePlane,
    hPlane,
    directivity,
    ...peak,
    ...gains,
    power,
    ...array,
  });
}

export function patternCsv(result: PatternResult, file: CaseFile): Iterable<string> {
  const { frequency, directivity, power, embedded } = result;
  const columns = [
    ...realColumn("theta_deg", result.theta),
    ...realColumn("e_plane_dbi", result.ePlane),
    ...realColumn("h_plane_dbi", result.hPlane),
    ...realColumn("scan_plane_dbi", result.scanPlane),
    ...realColumn("embedded_e_plane_dbi", embedded?.ePlane),
    ...realColumn("embedded_h_plane_dbi", embedded?.hPlane),
  ];
  const peak = {
    peak_directivity: result.peakDirectivity,
    peak_theta_deg: result.peakTheta,
    peak_phi_deg: result.peakPhi,
  };
  const gains = { realised_gain: result.realisedGain, peak_realised_gain: result.peakRealisedGain };
  const array = { other_guides: result.otherGuides, embedded_radiated: embedded?.radiated };
  const notes = Object.entries({ frequency_hz: frequency, directivity, ...power, ...peak, ...gains, ...array })
    .filter(([, value]) => value !== undefined)
    .map((entry) => entry.join(": "));
  return csvTable(result, file, { title: "pattern", rows: result.theta.length, columns, notes });
}
