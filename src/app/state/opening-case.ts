import type { CaseFile } from "../../case/case.js";

export const OPENING_CASE: CaseFile = {
  version: 1,
  guide: "WR-90",
  flange: { z: "0.1+0.5j" },
  frequency: { from: "8.2 GHz", to: "12.4 GHz", points: 2001 },
};
