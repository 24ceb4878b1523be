import type { FitUnknown } from "../study/fit/types.js";
import type { Axis } from "./charts/series.js";

/** The unit in which the page shows each quantity. */
export const QUANTITY_AXES: Record<FitUnknown["quantity"], Omit<Axis, "label">> = {
  number: {},
  length: { unit: "mm", per: 1e-3 },
  time: { unit: "ps", per: 1e-12 },
  conductivity: { unit: "S/m" },
};

/** A bare number takes the unit. */
export const withUnit = (text: string, unit: string): string =>
  /^[±+-]?[\d.]+(e[+-]?\d+)?$/i.test(text.trim()) ? `${text.trim()} ${unit}`.trim() : text;

export const asQuantity = (text: string, quantity: FitUnknown["quantity"]): string =>
  withUnit(text, QUANTITY_AXES[quantity].unit ?? "");
