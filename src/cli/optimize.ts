import type { Command } from "commander";
import type { CaseFile } from "../case/case.js";
import { InputError } from "../case/input-error.js";
import { designCase, designCsv, designJson } from "../io/design-writer.js";
import { optimizePacked, type OptimizeOptions } from "../library/optimize.js";
import { AIMS } from "../study/design/types.js";
import { designTable } from "./optimize-table.js";
import { caseAction, choiceOption, FORMATS, studyCommand } from "./study.js";
import { collect } from "./unknowns.js";

const AIMS_HELP = `
Aims:
  match      the least worst |Γ| over the case's frequencies
  bandwidth  the widest band, within the case's range, in which |Γ| is under the limit
  power      the most radiated power, at the frequency where that is least
  coupling   of an array: the least worst coupling between any two apertures
  scan       of an array: the least worst active reflection of any element, over --scan

The format "case" writes the case with the best design's values, for any other command.`;

/** Reports a fault in an option under the name of its flag. */
function byFlag(error: unknown): never {
  const parts =
    error instanceof InputError && /^(vary|tolerance|aim|scan|limit|seed|effort)s?(?:\.(.*))?$/.exec(error.field ?? "");
  if (!parts) throw error;
  throw new InputError(error.reason, { field: [`--${parts[1]}`, parts[2]].filter(Boolean).join(" ") });
}

const search = (file: CaseFile, { tolerance, ...options }: OptimizeOptions & { tolerance?: string[] }) =>
  optimizePacked(file, { ...options, tolerances: tolerance }).catch(byFlag);

export function optimizeCommand(): Command {
  return studyCommand("optimize", {
    summary: "The best match within bounds, with its rivals, its power budget and its yield.",
    examples: [
      "case.json --vary layers.0.thickness=0:12mm,layers.1.eps.re=1.5:10",
      "case.json --vary layers.0.thickness=0:12mm --tolerance layers.0.thickness=0.05mm --limit=-20dB",
      "case.json --vary z.re=0:2,z.im=-3:3 --aim power --format case --output best.json",
      "pair.json --vary z.im=-3:3 --aim coupling",
      "grid.json --vary layers.0.thickness=0:10mm --aim scan --scan 50",
    ],
    formats: [...FORMATS, "case"],
  })
    .requiredOption("--vary <path=from:to>", "up to 8 real parameters and their bounds, with commas", collect)
    .addOption(choiceOption("--aim", "what is made best", AIMS))
    .option("--scan <range>", "for the aim scan: the widest θ, or theta=0:60,phi=90 (default: 45, all round)")
    .option("--limit <size>", "of |Γ| or the coupling, for the bandwidth and the yield: 0.1, -20dB or VSWR1.22")
    .option(
      "--tolerance <path=size>",
      "how far a value may be off either way, as 0.05mm or 2%; gives the yield",
      collect,
    )
    .option("--seed <number>", "the same seed gives the same result (default: 1)")
    .option("--effort <factor>", "search 1 to 100 times as widely (default: 1)")
    .addHelpText("after", AIMS_HELP)
    .action(
      caseAction("Searching", search, { table: designTable, json: designJson, csv: designCsv, case: designCase }),
    );
}
