import type { Component } from "svelte";
import { beginSweep } from "./sweep/traces.svelte.js";

export interface View {
  /** Names the view in the address, so it never changes. It is also the heading of its part of docs/page.md. */
  readonly id: string;
  readonly label: string;
  /** Fetches its code. */
  readonly load: () => Promise<{ default: Component }>;
  /** For a view that does without the case: fetches the inputs that take the place of the case's. */
  readonly panel?: View["load"];
  /** Asks for its first result, ahead of its code, when the page opens on it. */
  readonly begin?: () => void;
}

/** The tabs, in their order. */
export const VIEWS: readonly View[] = [
  { id: "sweep", label: "Sweep", load: () => import("./sweep/SweepView.svelte"), begin: beginSweep },
  { id: "map", label: "Map", load: () => import("./map/MapOrScan.svelte") },
  { id: "design", label: "Design", load: () => import("./design/DesignView.svelte") },
  { id: "radiation", label: "Radiation", load: () => import("./radiation/RadiationView.svelte") },
  { id: "array", label: "Array", load: () => import("./array/ArrayView.svelte") },
  { id: "convergence", label: "Convergence", load: () => import("./convergence/ConvergenceView.svelte") },
  { id: "fit", label: "Fit", load: () => import("./fit/FitView.svelte") },
  {
    id: "probe",
    label: "Probe",
    load: () => import("./probe/ProbeView.svelte"),
    panel: () => import("./probe/ProbePanel.svelte"),
  },
  { id: "performance", label: "Performance", load: () => import("./performance/PerformanceView.svelte") },
];

export const viewNamed = (id: string): View => VIEWS.find((view) => view.id === id) ?? VIEWS[0];
