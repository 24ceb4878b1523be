import { mount } from "svelte";
import { nextTask } from "../../solver/control.js";
import { address, restoreCase } from "../state/address.svelte.js";
import { viewNamed } from "../views/registry.js";
import { workerStarted } from "../worker/client.js";
import App from "./App.svelte";

/** On a slow network the inputs should not wait for the worker's code. */
const WORKER_PATIENCE_MS = 200;

export async function start(): Promise<void> {
  restoreCase();
  const view = viewNamed(address.view);
  view.begin?.();
  // A failure to load is the view's to report.
  view.load().catch(() => {});
  await nextTask();
  // Chrome hands a new worker its first messages only between this thread's tasks, and building the page is a long one.
  await Promise.race([workerStarted(), new Promise((resolve) => setTimeout(resolve, WORKER_PATIENCE_MS))]);
  mount(App, { target: document.body });
  document.getElementById("not-started")?.remove();
}
