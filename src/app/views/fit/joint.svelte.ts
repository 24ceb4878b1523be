/** The measurements of a fit. One is the page's case and measured file; a joint fit keeps the others. */
import * as z from "zod/mini";
import type { CaseFile } from "../../../case/case.js";
import { History } from "../../state/history.svelte.js";
import { KeptFiles } from "../../state/kept-files.svelte.js";
import { SOURCE } from "../../state/measured-source.js";
import { measured, packed, SETUP } from "../../state/measured.svelte.js";
import { outlineOf } from "../../state/outline.js";
import { GOOD_CASE, workspace } from "../../state/workspace.svelte.js";
import { renumbered } from "./paths.js";
import { view } from "./settings.js";

const MEMBER = z.extend(SETUP, { file: GOOD_CASE, source: z.optional(SOURCE) });
type Member = z.infer<typeof MEMBER>;

const others = new KeptFiles("joint-measurements", MEMBER);

/** Puts one of them in the page, and keeps the rest. */
function arrange(all: readonly Member[], shown: number, isAnother = false): void {
  const { file, source, referencePlane, raw } = all[shown];
  others.items = all.toSpliced(shown, 1);
  view.place = shown;
  // Undo must not bring one measurement's case into another.
  if (isAnother && file !== workspace.file) workspace.history = new History({ draft: file, file });
  else workspace.edit(file);
  Object.assign(measured.typed, { referencePlane, raw });
  if (source !== measured.source) void (source ? measured.read(source) : measured.remove());
}

class Joint {
  /** Of the one in the page. */
  readonly place = $derived(Math.min(view.place, others.items.length));
  readonly members = $derived.by(() => {
    const { referencePlane, raw } = measured.typed;
    return others.items.toSpliced(this.place, 0, {
      file: workspace.file,
      source: measured.source,
      referencePlane,
      raw,
    });
  });
  readonly cases = $derived(this.members.map(({ file }) => outlineOf(file)));
  /** Undefined for one that lacks its data or its calibration. */
  readonly measurements = $derived(
    this.members.map((member, at) => {
      const { data } = others.contentsOf(member);
      return at === this.place ? measured.packed : data && packed(member.file, data, member);
    }),
  );
  readonly pending = $derived(others.pending || measured.pending);

  /** It starts from the present case, with no data. */
  add = () => arrange([...this.members, { ...this.members[this.place], source: undefined }], this.members.length);
  show = (member: number) => arrange(this.members, member, true);

  remove(member: number) {
    const { members, place } = this;
    const count = members.length;
    const keys = <T>(record: Record<string, T>) =>
      Object.fromEntries(
        Object.entries(record).flatMap(([key, value]) => renumbered(key, member, count).map((own) => [own, value])),
      );
    const { solve, bounds, sums, uncertainty } = view;
    arrange(members.toSpliced(member, 1), member <= place ? Math.max(0, place - 1) : place, true);
    Object.assign(view, {
      solve: solve.flatMap((path) => renumbered(path, member, count)),
      bounds: keys(bounds),
      sums: keys(sums),
      uncertainty: keys(uncertainty),
    });
  }

  /** Changes the case and the reference plane of each. */
  change(changed: (member: Member, at: number) => { file: CaseFile; referencePlane?: string }) {
    const members = this.members.map((member, at) => ({ ...member, ...changed(member, at) }));
    arrange(members, this.place);
  }
}

export const joint = new Joint();
