/** Reference liquids and tissues. The digits come from open transcriptions, not from the papers themselves. */
import type { Complex } from "../math/complex.js";
import * as models from "./liquid-models.js";
import { dispersionAt, type Dispersion } from "./liquid-models.js";

type Interval = readonly [from: number, to: number];

/** A liquid as a case has it. What is left out takes its usual value. */
export interface LiquidState {
  name: string;
  /** In °C. */
  temperature?: number;
  /** Of saline, in mol/L. */
  concentration?: number;
  /** Of sea water, in g/kg. */
  salinity?: number;
}

export interface Solute {
  readonly key: "concentration" | "salinity";
  readonly unit: string;
  readonly usual: number;
  readonly range: Interval;
}

export interface Liquid {
  readonly name: string;
  /** For people. */
  readonly label: string;
  readonly aliases: readonly string[];
  readonly group: "liquid" | "single fit" | "tissue";
  readonly source: string;
  /** Where the model holds, in hertz. */
  readonly band: Interval;
  /** The same in °C, for a model that follows the temperature. */
  readonly temperatures?: Interval;
  /** For one that does not: the temperature of its data, if that is known. */
  readonly measuredAt?: number;
  /** Above this frequency the data are for 25 °C alone. */
  readonly temperaturesUpTo?: number;
  readonly solute?: Solute;
  /** |δε|/|ε| within the model's range, as one standard deviation. It is an estimate: see docs/materials.md. */
  readonly accuracy: number;
  permittivity(temperature: number, frequency: number, solute: number): Complex;
}

/** In °C, where a case gives none. */
export const ROOM_TEMPERATURE = 25;

const NPL = "Gregory and Clarke 2012, NPL Report MAT 23";
const BARTHEL_ALCOHOLS = "Barthel, Bachhuber, Buchner and Hetzenauer 1990, Chem. Phys. Lett. 165, 369";
const BARTHEL_APROTIC = "Barthel et al. 1990, Chem. Phys. Lett. 167, 62";

const following =
  (model: (temperature: number, solute: number) => Dispersion): Liquid["permittivity"] =>
  (temperature, frequency, solute) =>
    dispersionAt(model(temperature, solute), frequency);

interface Solvent extends Pick<Liquid, "name" | "label" | "aliases"> {
  npl: { model: (temperature: number) => Dispersion; coolest: number; highest: number };
  barthel: { model: Dispersion; highest: number; source: string };
}

/** A solvent with two published fits: the two joined, then each alone. */
function solvent({ name, label, aliases, npl, barthel }: Solvent): Liquid[] {
  const temperatures = [npl.coolest, 50] as const;
  const alone = (author: string) => ({
    name: `${name}-${author.toLowerCase()}`,
    label: `${label} (${author})`,
    aliases: aliases.map((alias) => `${alias}-${author}`),
    group: "single fit" as const,
    accuracy: 0.01,
  });
  return [
    {
      name,
      label,
      aliases,
      group: "liquid",
      source: `${NPL}; above its band, ${barthel.source}`,
      band: [0.1e9, barthel.highest],
      temperatures,
      temperaturesUpTo: npl.highest,
      accuracy: 0.01,
      permittivity: models.joined(npl.model, barthel.model),
    },
    { ...alone("NPL"), source: NPL, band: [0.1e9, npl.highest], temperatures, permittivity: following(npl.model) },
    {
      ...alone("Barthel"),
      source: barthel.source,
      band: [0.1e9, barthel.highest],
      measuredAt: 25,
      permittivity: following(() => barthel.model),
    },
  ];
}

const tissue = (name: keyof typeof models.TISSUES, label: string, ...aliases: string[]): Liquid => ({
  name,
  label,
  aliases,
  group: "tissue",
  source: "Gabriel, Lau and Gabriel 1996, Phys. Med. Biol. 41, 2271",
  band: [10, 100e9],
  accuracy: 0.1,
  permittivity: following(() => models.TISSUES[name]),
});

export const LIQUIDS: readonly Liquid[] = [
  {
    name: "water",
    label: "Water",
    aliases: ["H2O", "distilled water", "deionised water", "deionized water", "DI water", "pure water"],
    group: "liquid",
    source: "Kaatze 1989, J. Chem. Eng. Data 34, 371",
    // It was measured from 1.1 GHz, and below that only tends to its static value.
    band: [0, 57e9],
    temperatures: [-4.1, 60],
    accuracy: 0.005,
    permittivity: following(models.water),
  },
  ...solvent({
    name: "methanol",
    label: "Methanol",
    aliases: ["MeOH"],
    npl: { model: models.nplMethanol, coolest: 10, highest: 5e9 },
    barthel: { model: models.BARTHEL_METHANOL, highest: 293e9, source: BARTHEL_ALCOHOLS },
  }),
  ...solvent({
    name: "ethanol",
    label: "Ethanol",
    aliases: ["EtOH"],
    npl: { model: models.nplEthanol, coolest: 10, highest: 5e9 },
    barthel: { model: models.BARTHEL_ETHANOL, highest: 89e9, source: BARTHEL_ALCOHOLS },
  }),
  ...solvent({
    name: "2-propanol",
    label: "2-propanol",
    aliases: ["isopropanol", "propan-2-ol", "isopropyl alcohol", "IPA"],
    npl: { model: models.nplPropanol, coolest: 10, highest: 4e9 },
    barthel: { model: models.BARTHEL_PROPANOL, highest: 89e9, source: BARTHEL_ALCOHOLS },
  }),
  ...solvent({
    name: "dmso",
    label: "DMSO",
    aliases: ["dimethyl sulfoxide", "dimethyl sulphoxide"],
    npl: { model: models.nplDmso, coolest: 20, highest: 5e9 },
    barthel: { model: models.BARTHEL_DMSO, highest: 89e9, source: BARTHEL_APROTIC },
  }),
  {
    name: "acetone",
    label: "Acetone",
    aliases: [],
    group: "liquid",
    source: "Wei and Sridhar 1989, Rev. Sci. Instrum. 60, 3041",
    band: [0.1e9, 20e9],
    // Unconfirmed: the same digits are also quoted for 20 °C, which would put them 2% high.
    measuredAt: 25,
    accuracy: 0.02,
    permittivity: following(() => models.ACETONE),
  },
  {
    name: "saline",
    label: "Saline",
    aliases: ["NaCl", "salt water"],
    group: "liquid",
    source: "Peyman, Gabriel and Grant 2007, Bioelectromagnetics 28, 264",
    band: [0.13e9, 20e9],
    temperatures: [5, 35],
    solute: { key: "concentration", unit: "mol/L", usual: 0.154, range: [0, 5] },
    accuracy: 0.02,
    permittivity: following(models.saline),
  },
  {
    name: "seawater",
    label: "Sea water",
    aliases: [],
    group: "liquid",
    source: "Klein and Swift 1977, IEEE Trans. Antennas Propag. 25, 104",
    band: [0, 8e9],
    // The paper's ranges are unconfirmed. Above 30 °C its fresh water leaves Kaatze's.
    temperatures: [0, 30],
    solute: { key: "salinity", unit: "g/kg", usual: 35, range: [0, 40] },
    accuracy: 0.02,
    permittivity: following(models.seaWater),
  },
  tissue("muscle", "Muscle"),
  tissue("fat", "Fat", "fat, not infiltrated"),
  tissue("skin", "Dry skin", "dry skin", "skin, dry"),
  tissue("blood", "Blood"),
];

export const spelling = (name: string) => name.toLowerCase().replace(/[\s_,()\p{Pd}]/gu, "");

/** Finds an entry by its name or an alias, whatever the letter case, spaces and hyphens. */
export function finderOf<Entry extends Pick<Liquid, "name" | "aliases">>(entries: readonly Entry[]) {
  const bySpelling = new Map(entries.flatMap((one) => [one.name, ...one.aliases].map((name) => [spelling(name), one])));
  return (name: unknown): Entry | undefined => (typeof name === "string" ? bySpelling.get(spelling(name)) : undefined);
}

export const findLiquid = finderOf(LIQUIDS);

const BY_NAME = new Map(LIQUIDS.map((liquid) => [liquid.name, liquid]));
export const liquidOf = ({ name }: LiquidState): Liquid => BY_NAME.get(name)!;

export function liquidPermittivity(state: LiquidState, frequency: number): Complex {
  const { permittivity, solute } = liquidOf(state);
  const amount = solute ? (state[solute.key] ?? solute.usual) : 0;
  return permittivity(state.temperature ?? ROOM_TEMPERATURE, frequency, amount);
}
