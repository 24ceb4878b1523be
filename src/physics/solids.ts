/** Common solids by name, with typical values for the microwave bands. docs/materials.md gives the sources in full. */
import { finderOf } from "./liquids.js";

export interface Solid {
  readonly name: string;
  readonly aliases: readonly string[];
  readonly eps: number;
  readonly lossTangent: number;
  readonly source: string;
}

type Row = [name: string, eps: number, lossTangent: number, ...aliases: string[]];

const from = (source: string, rows: Row[]): Solid[] =>
  rows.map(([name, eps, lossTangent, ...aliases]) => ({ name, aliases, eps, lossTangent, source }));

export const SOLIDS: readonly Solid[] = [
  ...from("Riddle 2003, near 10 GHz", [
    ["PTFE", 2.05, 2e-4, "Teflon"],
    ["Polypropylene", 2.27, 1e-4],
    ["Polyethylene", 2.37, 2e-4, "HDPE"],
    ["Rexolite", 2.54, 5e-4, "cross-linked polystyrene"],
    ["PMMA", 2.61, 0.01, "acrylic", "Plexiglas", "plexiglass", "Perspex"],
    ["ABS", 2.7, 0.008],
    ["PVC", 2.71, 0.006],
    ["Nylon", 3.01, 0.02, "polyamide"],
  ]),
  ...from("RF View's table of substrates, at 10 GHz", [
    ["FR-4", 4.5, 0.02],
    ["RT/duroid 5880", 2.2, 9e-4, "duroid 5880", "RT5880", "Rogers 5880"],
    ["RO4003C", 3.55, 0.0027, "RO4003", "Rogers 4003C"],
    ["RO4350B", 3.66, 0.0037, "RO4350", "Rogers 4350B"],
    ["RO3010", 10.2, 0.0022, "Rogers 3010"],
  ]),
  ...from("MCalc's table of substrates", [
    ["Fused quartz", 3.78, 1e-4, "quartz", "fused silica"],
    ["Alumina", 9.8, 1e-4, "Al2O3"],
  ]),
];

export const findSolid = finderOf(SOLIDS);
