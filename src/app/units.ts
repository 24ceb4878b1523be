import type { FitUnknown } from "../study/fit/types.js";
import type { Axis } from "./charts/series.js";
import { withUnit } from "./inputs/habits.js";

/** The unit in which the page shows each quantity. */
export const QUANTITY_AXES: Record<FitUnknown["quantity"], Omit<Axis, "label">> = {
  number: {},
  length: { unit: "mm", per: 1e-3 },
  time: { unit: "ps", per: 1e-12 },
  conductivity: { unit: "S/m" },
};

export const asQuantity = (text: string, quantity: FitUnknown["quantity"]): string =>
  withUnit(text, QUANTITY_AXES[quantity].unit ?? "");
