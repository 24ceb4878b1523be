/** The standard rectangular guides: the EIA WR series and the WM series of IEEE 1785.1. */

export interface StandardGuide {
  readonly name: string;
  /** The inner sides, in metres. */
  readonly a: number;
  readonly b: number;
  /** The recommended band, in hertz. */
  readonly band: readonly [from: number, to: number];
  /** Other names of the same size. */
  readonly aliases: readonly string[];
}

/** Drops the rounding error of a change of unit. */
const tidy = (value: number) => Number(value.toPrecision(12));

function guide(name: string, a: number, b: number, from: number, to: number, aliases: string[] = []): StandardGuide {
  return { name, a: tidy(a), b: tidy(b), band: [tidy(from * 1e9), tidy(to * 1e9)], aliases };
}

/** Sides in inches, band in GHz. */
const wr = (size: string, a: number, b: number, from: number, to: number, ...aliases: string[]) =>
  guide(`WR-${size}`, a * 0.0254, b * 0.0254, from, to, aliases);

/** The name is the broad side in µm, and the narrow side is half of it. */
const wm = (size: number, from: number, to: number) => guide(`WM-${size}`, size * 1e-6, size * 0.5e-6, from, to);

export const STANDARD_GUIDES: readonly StandardGuide[] = [
  wr("2300", 23, 11.5, 0.32, 0.49),
  wr("2100", 21, 10.5, 0.35, 0.53),
  wr("1800", 18, 9, 0.41, 0.625),
  wr("1500", 15, 7.5, 0.49, 0.75),
  wr("1150", 11.5, 5.75, 0.64, 0.96),
  wr("975", 9.75, 4.875, 0.75, 1.12),
  wr("770", 7.7, 3.85, 0.96, 1.45),
  wr("650", 6.5, 3.25, 1.12, 1.7),
  wr("510", 5.1, 2.55, 1.45, 2.2),
  wr("430", 4.3, 2.15, 1.7, 2.6),
  wr("340", 3.4, 1.7, 2.2, 3.3),
  wr("284", 2.84, 1.34, 2.6, 3.95),
  wr("229", 2.29, 1.145, 3.3, 4.9),
  wr("187", 1.872, 0.872, 3.95, 5.85),
  wr("159", 1.59, 0.795, 4.9, 7.05),
  wr("137", 1.372, 0.622, 5.85, 8.2),
  wr("112", 1.122, 0.497, 7.05, 10),
  wr("102", 1.02, 0.51, 7, 11),
  wr("90", 0.9, 0.4, 8.2, 12.4),
  wr("75", 0.75, 0.375, 10, 15),
  wr("62", 0.622, 0.311, 12.4, 18),
  wr("51", 0.51, 0.255, 15, 22),
  wr("42", 0.42, 0.17, 18, 26.5),
  wr("34", 0.34, 0.17, 22, 33),
  wr("28", 0.28, 0.14, 26.5, 40),
  wr("22", 0.224, 0.112, 33, 50),
  wr("19", 0.188, 0.094, 40, 60),
  wr("15", 0.148, 0.074, 50, 75),
  wr("12", 0.122, 0.061, 60, 90),
  wr("10", 0.1, 0.05, 75, 110),
  wr("8", 0.08, 0.04, 90, 140),
  wr("6.5", 0.065, 0.0325, 110, 170, "WR-6", "WR-7"),
  wr("5.1", 0.051, 0.0255, 140, 220, "WR-5"),
  wr("4.3", 0.043, 0.0215, 170, 260, "WR-4"),
  wr("3.4", 0.034, 0.017, 220, 330, "WR-3"),
  wr("2.8", 0.028, 0.014, 260, 400),
  wr("2.2", 0.022, 0.011, 330, 500),
  wr("2", 0.02, 0.01, 325, 500),
  wr("1.9", 0.019, 0.0095, 400, 600),
  wr("1.5", 0.015, 0.0075, 500, 750),
  wr("1.2", 0.012, 0.006, 600, 900),
  wr("1.0", 0.01, 0.005, 750, 1100),
  wm(2540, 75, 110),
  wm(2032, 90, 140),
  wm(1651, 110, 170),
  wm(1295, 140, 220),
  wm(1092, 170, 260),
  wm(864, 220, 330),
  wm(710, 260, 400),
  wm(570, 330, 500),
  wm(470, 400, 600),
  wm(380, 500, 750),
  wm(310, 600, 900),
  wm(250, 750, 1100),
  wm(200, 900, 1400),
  wm(164, 1100, 1700),
  wm(130, 1400, 2200),
  wm(106, 1700, 2600),
  wm(86, 2200, 3300),
];

/** Ignores case, hyphens and idle zeros (WR-08 is WR-8), but not the point: WR-1.5 is not WR-15. */
function spelling(name: string): string {
  return name
    .toUpperCase()
    .replace(/[\s_\p{Pd}]/gu, "")
    .replace(/\d+(\.\d+)?$/, (size) => String(Number(size)));
}

export function standardGuide(name: string): StandardGuide | undefined {
  if (name.length > 32) return undefined;
  const wanted = spelling(name);
  return STANDARD_GUIDES.find((guide) => [guide.name, ...guide.aliases].some((known) => spelling(known) === wanted));
}
