import { oneOf, storedFields } from "../../state/stored.svelte.js";

export const view = storedFields("array", { colour: oneOf("coupling", "active") });
