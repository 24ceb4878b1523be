/** What passes between the page and its worker. */
import { InputError } from "../../case/input-error.js";
import type { Control } from "../../solver/control.js";
import type { Device, Engine, Notice } from "../../engine/engine.js";

/** A job's second argument. It is a `Control`, so it can be handed to a study as it is. */
export interface JobContext<Preview = never> extends Required<Control> {
  readonly engine: Engine;
  /** Shows a copy of a partial result while the job goes on. */
  readonly preview: (partial: Preview) => void;
  /** Names the work to do whenever no job runs, in place of any other. Each new job interrupts it. */
  readonly whenIdle: (work: (control: Control) => unknown) => void;
}

/** An error as plain data. */
export interface Failure {
  readonly message: string;
  /** For bad input: the message without its place, and the path of the field at fault. */
  readonly reason?: string;
  readonly field?: string;
}

export const NOT_LOADED =
  "Part of the page did not load. Check that its server is still running, then reload: the case is kept.";

export function failureOf(error: unknown): Failure {
  if (error instanceof InputError) return { message: error.message, reason: error.reason, field: error.field };
  return { message: error instanceof Error ? error.message : String(error) };
}

export interface Success<Result = unknown> {
  readonly result: Result;
  readonly device: Device;
  readonly milliseconds: number;
}

export type Outcome = Success | { readonly failure: Failure };

export type JobUpdate = { readonly progress: number } | { readonly preview: Success };

export type WorkerEvent = { readonly notice: Notice } | { readonly id: number; readonly update: JobUpdate };
