import { Command } from "commander";
import { version } from "../../package.json";
import { compareCommand } from "./compare.js";
import { fitCommand } from "./fit.js";
import { mapCommand, scanCommand } from "./map.js";
import { optimizeCommand } from "./optimize.js";
import { patternCommand } from "./pattern.js";
import { predictCommand } from "./predict.js";
import { serveCommand } from "./serve.js";
import { sweepCommand } from "./sweep.js";

const GETTING_STARTED = `
A case is a JSON file, such as:
  {
    "guide": "WR-90",
    "flange": { "z": "0.1+0.5j" },
    "frequency": { "from": "8.2 GHz", "to": "12.4 GHz", "points": 201 }
  }

Examples:
  flangewave sweep case.json
  flangewave sweep case.json --output result.s1p
  flangewave map case.json --x z.re=0:2:256 --y z.im=-3:3:256 --output map.csv
  flangewave optimize case.json --vary layers.0.thickness=0:12mm,layers.1.eps.re=1.5:10
  flangewave compare case.json measured.s1p
  flangewave fit case.json measured.s1p --solve layers.0.eps
  flangewave fit probe.json sample.s1p --standard short=s.s1p --standard air=a.s1p --standard water=w.s1p \\
                 --temperature 25 --solve medium.eps --per-frequency
  flangewave serve --open

Results go to standard output; progress and warnings go to standard error.
The exit status is 2 for bad input, and 1 for any other failure.`;

export function createProgram(): Command {
  const program = new Command("flangewave")
    .description("Reflection and radiation of an open-ended waveguide or coax in an impedance flange.")
    .version(version)
    .showHelpAfterError("Add --help for the options, with examples.")
    .exitOverride()
    .addHelpText("after", GETTING_STARTED);
  const commands = [
    sweepCommand(),
    mapCommand(),
    scanCommand(),
    patternCommand(),
    optimizeCommand(),
    compareCommand(),
    fitCommand(),
    predictCommand(),
    serveCommand(),
  ];
  for (const command of commands) program.addCommand(command.copyInheritedSettings(program));
  return program;
}
