import type { CaseFile } from "../../case/case.js";
import type { Control } from "../../solver/control.js";

/** `tabulated` does the ψ integrals once for a geometry; `direct` integrates the whole (ξ, ψ) grid at every point. */
export type DemoWay = "tabulated" | "direct";

/** One device's run of a row's work. */
export interface DemoTiming {
  /** From the case to Γ, the geometry's table included. */
  readonly seconds: number;
  readonly pointsPerSecond: number;
  /** One evaluation is one mode pair's integrand at one node that was really visited. */
  readonly evaluationsPerSecond: number;
  /** GPU only: the time inside its compute passes, where the adapter offers timestamp queries. */
  readonly deviceSeconds?: number;
  /** GPU only. */
  readonly traffic?: { readonly submissions: number; readonly bytesUp: number; readonly bytesDown: number };
}

/** The same sweep on both devices. */
export interface DemoRow {
  readonly way: DemoWay;
  readonly modes: number;
  readonly points: number;
  /** On one thread, for both ways, so that their ratio is the algorithm's alone. */
  readonly cpu: DemoTiming;
  /** The tabulated way on every core, as the CPU back end runs it, where there is more than one. */
  readonly allThreads?: DemoTiming;
  /** This and the next two are absent with no GPU. */
  readonly gpu?: DemoTiming;
  /** One thread's time over the GPU's. */
  readonly speedUp?: number;
  /** The largest |Γ on the GPU − Γ on the CPU|. */
  readonly difference?: number;
}

/** The two gains apart, as ratios of points per second in the largest rows with one number of modes. */
export interface DemoGain {
  readonly modes: number;
  /** Tabulated over direct, both on the CPU. */
  readonly algorithm: number;
  /** GPU over CPU, both the direct way. This and the next two are absent with no GPU. */
  readonly gpuDirect?: number;
  /** GPU over CPU, both tabulated. */
  readonly gpuTabulated?: number;
  /** Tabulated on the GPU over direct on the CPU. */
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
