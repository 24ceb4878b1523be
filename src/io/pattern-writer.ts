/** The far field as JSON and as CSV. */
import type { CaseFile } from "../case/case.js";
import type { PatternResult } from "../study/field-results.js";
import { csvTable, keyedNotes, realColumn } from "./csv-writer.js";
import { jsonWriter } from "./json-writer.js";

export const patternJson = jsonWriter<PatternResult>(
  "frequency",
  "theta",
  "ePlane",
  "hPlane",
  "directivity",
  "peakDirectivity",
  "peakTheta",
  "peakPhi",
  "realisedGain",
  "peakRealisedGain",
  "power",
  "otherGuides",
  "scanPlane",
  "embedded",
);

export function patternCsv(result: PatternResult, file: CaseFile): Iterable<string> {
  const { embedded } = result;
  const columns = [
    ...realColumn("theta_deg", result.theta),
    ...realColumn("e_plane_dbi", result.ePlane),
    ...realColumn("h_plane_dbi", result.hPlane),
    ...realColumn("scan_plane_dbi", result.scanPlane),
    ...realColumn("embedded_e_plane_dbi", embedded?.ePlane),
    ...realColumn("embedded_h_plane_dbi", embedded?.hPlane),
  ];
  const notes = keyedNotes({
    frequency_hz: result.frequency,
    directivity: result.directivity,
    ...result.power,
    peak_directivity: result.peakDirectivity,
    peak_theta_deg: result.peakTheta,
    peak_phi_deg: result.peakPhi,
    realised_gain: result.realisedGain,
    peak_realised_gain: result.peakRealisedGain,
    other_guides: result.otherGuides,
    embedded_radiated: embedded?.radiated,
  });
  return csvTable(result, file, { title: "pattern", rows: result.theta.length, columns, notes });
}
