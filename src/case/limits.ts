import { DIAMETER_RATIO_LIMITS } from "../guides/round/section.js";
import { MAX_IMPEDANCE } from "../physics/flange.js";

/** What a case may ask for. Every bound is inclusive. */
export const LIMITS = {
  /** Frequencies of a sweep. */
  points: 2_000_001,
  /** Points of a map, in all. */
  mapPoints: 2048 * 2048,
  /** Points × modes² of a sweep with its reflection matrix, and points × apertures² of an array's. */
  matrixEntries: 2 ** 24,
  apertures: 144,
  /** The thinnest wall between two apertures, over their greatest width. */
  wall: 1 / 40,
  modes: 600,
  modeIndex: 999,
  /** ka·√|εμ| of the filling, each layer and the medium. */
  electricalSize: 200,
  /** The same on a round guide, whose integrals have one dimension. */
  roundElectricalSize: 1000,
  /** The least ka, which only a line can reach. */
  ka: 1e-8,
  /** A coax's inner diameter over its outer one. */
  diameterRatio: DIAMETER_RATIO_LIMITS,
  /** a/b and b/a. */
  aspect: 20,
  layers: 32,
  tableRows: 100_001,
  /** Of a film, in ohms per square. */
  sheetResistance: [1e-4, 1e12],
  /** Terms of a sum of relaxations. */
  relaxations: 16,
  /** Characters of the case's name, and of its notes. */
  name: 200,
  notes: 20_000,
  /** Of a built-in material, in °C. */
  temperature: [-30, 100],
  /** Of saline in mol/L, and of sea water in g/kg. */
  concentration: 6.2,
  salinity: 60,
  /** |Z| of the flange. */
  impedance: MAX_IMPEDANCE,
  /** The least tolerance. */
  tolerance: 1e-6,
  /** A side or a diameter of the guide, in metres. */
  side: [1e-9, 1e6],
  /** A thickness or a depth, in units of a. */
  thickness: 1e6,
  /** The least real part, and the greatest size, of ε and μ. */
  material: [1e-6, 1e9],
  /** The size of an incident amplitude that is not zero. */
  amplitude: [1e-12, 1e12],
} as const;

/** Whether a computed value is past an inclusive bound by more than rounding. NaN is. */
export const exceeds = (value: number, limit: number): boolean => !(value <= limit * (1 + 1e-12));
