import type { CaseFile } from "../../case/case.js";

/** The same case at one frequency. A view of one point asks for this, so a change of range alone recomputes nothing. */
export function atFrequency(file: CaseFile, frequency: number): CaseFile {
  const single = { ...file, frequency };
  delete single.ka;
  return single;
}
