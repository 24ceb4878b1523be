import type { Component } from "svelte";
import ConvergenceView from "./convergence/ConvergenceView.svelte";
import FitView from "./fit/FitView.svelte";
import MapView from "./map/MapView.svelte";
import PerformanceView from "./performance/PerformanceView.svelte";
import RadiationView from "./radiation/RadiationView.svelte";
import SweepView from "./sweep/SweepView.svelte";

export interface View {
  /** Names the view in the address, so it never changes. */
  readonly id: string;
  readonly label: string;
  readonly component: Component;
}

/** The tabs, in their order. */
export const VIEWS: readonly View[] = [
  { id: "sweep", label: "Sweep", component: SweepView },
  { id: "map", label: "Map", component: MapView },
  { id: "radiation", label: "Radiation", component: RadiationView },
  { id: "convergence", label: "Convergence", component: ConvergenceView },
  { id: "fit", label: "Fit", component: FitView },
  { id: "performance", label: "Performance", component: PerformanceView },
];
