/** Numbers as the page shows them: with a true minus sign, and a dash for what is not a number. */
import { DEGREE } from "../math/angle.js";
import { arg, type Complex } from "../math/complex.js";

const SUPERSCRIPTS = "⁰¹²³⁴⁵⁶⁷⁸⁹";

function signed(value: number, write: (size: number) => string): string {
  if (Number.isNaN(value)) return "–";
  const size = Number.isFinite(value) ? write(Math.abs(value)) : "∞";
  return value < 0 && /[1-9∞]/.test(size) ? `−${size}` : size;
}

/** For text that was formatted elsewhere. */
export const typeset = (text: string): string => text.replace(/(?<![a-z])-/gi, "−");

export const fixed = (value: number, decimals: number): string => signed(value, (size) => size.toFixed(decimals));

/** As 2.5×10⁻⁴. */
export function scientific(value: number, digits = 2): string {
  if (value === 0) return "0";
  return signed(value, (size) => {
    const [mantissa, exponent] = size
      .toExponential(digits - 1)
      .split("e")
      .map(Number);
    const power = [...String(exponent)].map((digit) => SUPERSCRIPTS[Number(digit)] ?? "⁻").join("");
    return `${mantissa === 1 ? "" : `${mantissa}×`}10${power}`;
  });
}

/** To so many significant digits, with no trailing zeros; scientific when very large or small. */
export function significant(value: number, digits = 4): string {
  const size = Math.abs(value);
  if (size >= 1e6 || size < 1e-3) return scientific(value, digits);
  return signed(value, () => String(Number(size.toPrecision(digits))));
}

export function rectangular([re, im]: Complex, decimals = 4, unit = "j"): string {
  const imaginary = fixed(im, decimals);
  return `${fixed(re, decimals)} ${imaginary.startsWith("−") ? "−" : "+"} ${imaginary.replace("−", "")}${unit}`;
}

export const phaseText = (value: Complex, decimals = 1): string => `${fixed(arg(value) / DEGREE, decimals)}°`;

/** As "2,001". `toLocaleString` would first load its locale, which holds up the page's start by 20 ms. */
export const grouped = (count: number): string => String(count).replace(/\B(?=(\d{3})+$)/g, ",");

/** As "2,001 points" or "1 point". */
export const counted = (count: number, noun: string): string => `${grouped(count)} ${noun}${count === 1 ? "" : "s"}`;

export const duration = (milliseconds: number): string =>
  milliseconds < 1000 ? `${Math.max(1, Math.round(milliseconds))} ms` : `${significant(milliseconds / 1000, 3)} s`;
