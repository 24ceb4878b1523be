/** A first look at a map whose solves are slow, for a small share of its cost. */
import type { Case } from "../../../case/case.js";
import type { Engine } from "../../../engine/engine.js";
import { runMap } from "../../../study/map.js";
import type { MapAxis, PackedMap, Sampling } from "../../../study/results.js";
import { roughEngine } from "../../worker/rough-engine.js";

interface DraftOptions {
  readonly x: MapAxis;
  readonly y: MapAxis;
  readonly signal: AbortSignal;
  readonly onDraft: (draft: PackedMap) => void;
}

const TOLERANCE = 0.05;
/** The sides of the grids that are solved point by point, and of the one that is interpolated. */
const SIDES = { solved: [5, 10], interpolated: 97 };
/** More solves than this change the picture too little to see. */
const ENOUGH_SOLVES = 60;
/** The modal method with no more modes than this needs no draft. */
const QUICK_MODES = 15;

/** Over the two parts of one complex value Γ is analytic, and a few solves give a whole picture. */
const isPlane = (x: MapAxis, y: MapAxis) => x.name.replace(/\.(re|im)$/, "") === y.name.replace(/\.(re|im)$/, "");

/** Gives ever better drafts, and resolves to the solves behind the last. */
export async function draftMap(c: Case, engine: Engine, { x, y, signal, onDraft }: DraftOptions): Promise<number> {
  if (c.method.kind === "modal" && c.method.modes.length <= QUICK_MODES) return 0;
  const converged = c.method.kind === "converged";
  const loose: Case = converged ? { ...c, method: { kind: "converged", tolerance: TOLERANCE } } : c;
  const enough = new AbortController();
  let solves = 0;

  function show(draft: PackedMap) {
    solves = draft.solves;
    onDraft({ ...draft, error: undefined, warnings: [] });
  }

  const pass = (side: number, sampling: Sampling) =>
    runMap(loose, roughEngine(engine), {
      x: { ...x, points: Math.min(side, x.points) },
      y: { ...y, points: Math.min(side, y.points) },
      sampling,
      signal: AbortSignal.any([signal, enough.signal]),
      onPreview(draft) {
        show(draft);
        if (solves >= ENOUGH_SOLVES) enough.abort();
      },
    }).then(show);

  try {
    if (!isPlane(x, y)) for (const side of SIDES.solved) await pass(side, "every");
    if (converged) await pass(SIDES.interpolated, "auto");
  } catch (error) {
    if (error !== enough.signal.reason) throw error;
  }
  return solves;
}
