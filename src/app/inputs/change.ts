import { workspace } from "../state/workspace.svelte.js";
import { withValues } from "./draft.js";

/** Sets values of the case by path, as one step that can be undone. */
export function change(values: Readonly<Record<string, unknown>>, gesture?: string): void {
  workspace.edit(withValues(workspace.draft, values), gesture);
}
