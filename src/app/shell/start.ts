import { mount } from "svelte";
import { nextTask } from "../../solver/control.js";
import { address, restoreCase } from "../state/address.svelte.js";
import { viewNamed } from "../views/registry.js";
import App from "./App.svelte";

export async function start(): Promise<void> {
  restoreCase();
  // The worker computes and the view's code arrives while the inputs are built. A failure to load is the view's to report.
  const view = viewNamed(address.view);
  view.begin?.();
  view.load().catch(() => {});
  await nextTask();
  mount(App, { target: document.body });
  document.getElementById("not-started")?.remove();
}
