/** The map's axes as they stand: what was typed, and where dragging and zooming have taken them. */
import { dequal } from "dequal";
import { checkCase } from "../../../case/check.js";
import { attempt } from "../../attempt.js";
import { bothAxes, confined, moved, widthOf, type Move, type Region } from "../../charts/raster/region.js";
import { FULL_DIGITS } from "../../inputs/draft.js";
import { workspace } from "../../state/workspace.svelte.js";
import { atFrequency } from "../at-frequency.js";
import { axisKind, clash, roundedTo } from "./axes.js";
import { availableAxes, AXIS_FIELDS, checkRegion, freed, newAxis, typedSpan } from "./plan.js";
import type { AxisChoice, AxisChoices } from "./plan.js";
import { view } from "./settings.js";

/** How long a gesture rests before the map is computed for where it has got to. */
const REST_MS = 120;
const DEEPEST_ZOOM = 1e5;
/** The ends of a zoomed axis are rounded to this share of its width. */
const END_ROUNDING = 1e-3;

export class Navigation {
  readonly choices = $derived(availableAxes(workspace.outline, view.axes));
  readonly names = $derived(bothAxes((axis) => this.choices[axis].name));
  readonly kinds = $derived(bothAxes((axis) => axisKind(workspace.outline, this.names[axis])));
  readonly zoomed = $derived(this.choices.some(({ zoom }) => zoom));

  /** The case that is mapped, over its whole range and at the cursor. */
  readonly file = $derived(freed(workspace.file, workspace.outline, this.names, workspace.cursor));
  readonly single = $derived(atFrequency(this.file, workspace.cursor));
  readonly singleCase = $derived(checkCase(this.single));

  readonly #resting = $derived(
    attempt(() => {
      const home = bothAxes((axis) => typedSpan(this.kinds[axis], this.choices[axis], AXIS_FIELDS[axis]));
      const region = bothAxes((axis) => this.choices[axis].zoom ?? home[axis]);
      checkRegion(this.singleCase, this.names, region);
      return { home, region };
    }),
  );
  /** Why these axes cannot be mapped, if they cannot. */
  readonly error = $derived(this.#resting.fault);
  /** What is to be computed. */
  readonly region: Region | undefined = $derived(this.#resting.value?.region);

  /** Where a gesture has got to, until it rests. */
  moving = $state.raw<Region>();
  #timer?: number;

  /** Make it while a component starts. */
  constructor() {
    $effect(() => () => clearTimeout(this.#timer));
  }

  /** A move that would take the map where the case is not valid does nothing. */
  move(move: Move): void {
    if (!this.#resting.value) return;
    const { home, region } = this.#resting.value;
    const wanted = moved(this.moving ?? region, move);
    const next = bothAxes((axis) => {
      const [least, most] = this.kinds[axis].bounds;
      return confined(wanted[axis], [Math.min(least, home[axis][0]), Math.max(most, home[axis][1])]);
    });
    if (next.some((span, axis) => widthOf(span) * DEEPEST_ZOOM < widthOf(home[axis]))) return;
    if (!this.#allows(next)) return;
    this.moving = next;
    clearTimeout(this.#timer);
    this.#timer = window.setTimeout(() => this.#rest(next, home), REST_MS);
  }

  /** Goes back to the typed ranges. */
  reset(): void {
    this.#choose(this.choices.map(({ name, from, to }) => ({ name, from, to })));
  }

  /** The text of an axis's ends, zoomed or not. */
  endsOf(axis: 0 | 1): Pick<AxisChoice, "from" | "to"> {
    const { zoom, from, to } = this.choices[axis];
    const { format } = this.kinds[axis];
    return zoom ? { from: format(zoom[0], FULL_DIGITS), to: format(zoom[1], FULL_DIGITS) } : { from, to };
  }

  type(axis: 0 | 1, end: "from" | "to", text: string): void {
    this.#choose(this.choices.with(axis, { name: this.names[axis], ...this.endsOf(axis), [end]: text }));
  }

  /** Choosing what the other axis has exchanges the two. One that it clashes with gives way to the frequency. */
  select(axis: 0 | 1, name: string): void {
    if (name === this.names[1 - axis]) return this.#choose(this.choices.toReversed());
    const other = clash([name, this.names[1 - axis]])
      ? { name: "frequency", from: "", to: "" }
      : this.choices[1 - axis];
    this.#choose([other, other].with(axis, newAxis(workspace.outline, name)));
  }

  /** Forgets the typed ranges too. */
  useUsualRanges(): void {
    this.#choose(this.names.map((name) => ({ name, from: "", to: "" })));
  }

  #allows(region: Region): boolean {
    return !attempt(() => checkRegion(this.singleCase, this.names, region)).fault;
  }

  #rest(reached: Region, home: Region): void {
    const short = bothAxes((axis) =>
      bothAxes((end) => roundedTo(reached[axis][end], END_ROUNDING * widthOf(reached[axis]))),
    );
    const region = this.#allows(short) ? short : reached;
    if (dequal(region, home)) return this.reset();
    this.#choose(this.choices.map((choice, axis) => ({ ...choice, zoom: [...region[axis]] })));
  }

  #choose([x, y]: AxisChoice[]): void {
    clearTimeout(this.#timer);
    this.moving = undefined;
    view.axes = [x, y] satisfies AxisChoices;
  }
}
