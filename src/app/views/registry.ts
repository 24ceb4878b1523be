import type { Component } from "svelte";
import SweepView from "./sweep/SweepView.svelte";

export interface View {
  /** Names the view in the address, so it never changes. */
  readonly id: string;
  readonly label: string;
  readonly component: Component;
}

/** The tabs, in their order. */
export const VIEWS: readonly View[] = [{ id: "sweep", label: "Sweep", component: SweepView }];
