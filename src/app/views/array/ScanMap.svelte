<!-- @component The element's active reflection over the directions of a scan, which all come of one solve. -->
<script lang="ts" module>
  import { Job } from "../../worker/job.svelte.js";

  const job = new Job("map");
</script>

<script lang="ts">
  import { maxIndex, range } from "d3-array";
  import { dequal } from "dequal";
  import type { CaseFile } from "../../../case/case.js";
  import { abs, complexAt } from "../../../math/complex.js";
  import ChartFrame from "../../charts/ChartFrame.svelte";
  import { painting } from "../../charts/raster/painting.svelte.js";
  import RasterPlot from "../../charts/raster/RasterPlot.svelte";
  import type { Pair } from "../../charts/raster/region.js";
  import { fixed } from "../../format.js";
  import { change } from "../../inputs/change.js";
  import { withValues } from "../../inputs/draft.js";
  import { workspace } from "../../state/workspace.svelte.js";
  import { drawMap, drawMarks } from "../map/draw.js";
  import { LOOKS, pictureOf } from "../map/picture.js";
  import { sampleAt, sampleNear } from "../map/samples.js";
  import SaveCsv from "../map/SaveCsv.svelte";

  /** The case at the cursor, and whether the engine has its matrix by now. */
  let { single, solved }: { single: CaseFile; solved: boolean } = $props();

  const X = { name: "scan.theta", from: -90, to: 90, points: 91 };
  const Y = { name: "scan.phi", from: 0, to: 180, points: 61 };
  const AXES = [
    { label: "Scan θ", unit: "°" },
    { label: "Scan φ", unit: "°" },
  ] as const;

  const file = $derived(withValues(single, { "array.scan": undefined }));
  const current = $derived(dequal(job.request?.file, file));
  job.follow(
    () => ({ file, x: X, y: Y, sampling: "every" }),
    () => solved || current,
  );

  const painter = painting(
    (control) => job.result && pictureOf(job.result, { quantity: "linear", contours: true }, control),
  );
  const { picture } = $derived(painter);

  /** The same direction within the map's half turn of φ. With no scan, it lies off the map. */
  const own = $derived.by((): Pair => {
    const { scan } = workspace.outline.array!.excitation;
    if (!scan) return [-360, -360];
    const turns = Math.floor(scan.phi / 180);
    return [turns % 2 ? -scan.theta : scan.theta, scan.phi - 180 * turns];
  });

  let probe = $state.raw<Pair>();
  const reading = $derived.by(() => {
    const map = picture?.map;
    if (!map || !current) return "Computing…";
    const pointed = probe && sampleNear(map, probe);
    const { point, gamma } =
      pointed ??
      sampleAt(
        map,
        maxIndex(range(X.points * Y.points), (at) => abs(complexAt(map.gamma, at))),
      );
    const direction = `θ = ${fixed(point[0], 0)}°, φ = ${fixed(point[1], 0)}°`;
    return `${pointed ? "|Γ|" : "The worst |Γ|"} is ${fixed(abs(gamma), 3)} at ${direction}.`;
  });

  function steer([theta, phi]: Pair) {
    if (!workspace.error) change({ "array.scan": { theta: Math.round(theta), phi: Math.round(phi) } });
  }
</script>

<div
  class="panes"
  style:--height="300px"
  class:stale={!current}
  data-state={job.running || (current && picture?.map !== job.result) ? "busy" : "done"}
>
  <ChartFrame title="Active reflection over scan" file={job.request?.file}>
    {#snippet actions()}<SaveCsv map={current ? job.result : undefined} {file} />{/snippet}
    {#snippet caption()}{job.error?.message ?? `${reading} Click to steer the beam.`}{/snippet}
    <RasterPlot
      label="Scan map. Arrows point, and Enter steers the beam."
      {reading}
      axes={AXES}
      region={[
        [X.from, X.to],
        [Y.from, Y.to],
      ]}
      scale={picture?.scale ?? LOOKS.linear}
      draw={(sheet) => picture && drawMap(sheet, picture, { own })}
      annotate={(sheet) => drawMarks(sheet, { own })}
      bind:probe
      onpick={steer}
    />
  </ChartFrame>
</div>
