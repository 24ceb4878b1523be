import type { Traffic } from "../../backend/gpu/runner.js";
import type { CaseFile } from "../../case/case.js";
import type { Control } from "../../solver/control.js";

/**
 * `converged` is the default method, on a basis that it learns. The others are the modal method: `tabulated` does the ψ
 * integrals once for a geometry, and `direct` integrates the whole (ξ, ψ) grid at every point.
 */
export const WAYS = ["converged", "tabulated", "direct"] as const;
export type DemoWay = (typeof WAYS)[number];

/** Stands for the number of modes of the converged method, which names none. */
export const CONVERGED = 0;

/** One device's run of a row's work. */
export interface DemoTiming {
  /** From the case to Γ, the geometry's table or the learning included. */
  readonly seconds: number;
  readonly pointsPerSecond: number;
  /** Modal method only. One evaluation is one mode pair's integrand at one node that was really visited. */
  readonly evaluationsPerSecond?: number;
  /** GPU only: the time inside its compute passes, where the adapter offers timestamp queries. */
  readonly deviceSeconds?: number;
  /** GPU only. */
  readonly traffic?: Omit<Traffic, "deviceSeconds">;
}

/** The same sweep on both devices. */
export interface DemoRow {
  readonly way: DemoWay;
  readonly modes: number;
  readonly points: number;
  /** On one thread, for every way, so that a ratio of two is the algorithm's alone. */
  readonly cpu: DemoTiming;
  /** On every core, as the CPU back end runs it, where there is more than one. The direct way has none. */
  readonly allThreads?: DemoTiming;
  /** This and the rest are absent with no GPU. */
  readonly gpu?: DemoTiming;
  /** One thread's time over the GPU's. */
  readonly speedUp?: number;
  /** All threads' time over the GPU's. */
  readonly speedUpOverAll?: number;
  /** The largest |Γ on the GPU − Γ on the CPU|. */
  readonly difference?: number;
}

/** The gains apart, as ratios of points per second in the largest rows with one number of modes. Each needs its rows. */
export interface DemoGain {
  readonly modes: number;
  /** All threads over one. This and the next two are of the converged way, or of the tabulated one. */
  readonly cores?: number;
  readonly gpuOverOne?: number;
  readonly gpuOverAll?: number;
  /** Tabulated over direct, both on one thread. */
  readonly algorithm?: number;
  /** GPU over one thread, both the direct way. */
  readonly gpuDirect?: number;
  /** Tabulated on the GPU over direct on one thread. */
  readonly both?: number;
}

export interface DemoReport {
  /** A sentence that says what was computed. */
  readonly work: string;
  /** Its case, but for the modes and the number of points, which each row sets. */
  readonly file: CaseFile;
  readonly cpu: string;
  /** Such as "CPU, 8 threads". */
  readonly allThreads?: string;
  readonly gpu?: { readonly name: string; readonly software: boolean; readonly timestamps: boolean };
  /** Why there is no GPU, or why its rows stop. */
  readonly gpuNotice?: string;
  /** In the order in which they finished: the shortest first. */
  readonly rows: readonly DemoRow[];
  readonly gains: readonly DemoGain[];
}

export interface DemoOptions extends Control {
  /** About how long to measure for; 20 by default. The numbers of points and modes grow until it is spent. */
  readonly seconds?: number;
  /** The report so far: once the devices are known, and then after each row. */
  readonly onReport?: (report: DemoReport) => void;
}
