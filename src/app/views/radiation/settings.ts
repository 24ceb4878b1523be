import * as z from "zod/mini";
import { oneOf, storedFields, withDefault } from "../../state/stored.svelte.js";

export const view = storedFields("radiation", {
  component: oneOf("total", "ex", "ey"),
  part: oneOf("magnitude", "phase"),
  cuts: oneOf("polar", "linear"),
  /** The cuts' cursor, in degrees from broadside. */
  theta: withDefault(z.number().check(z.minimum(-90), z.maximum(90)), 0),
});
