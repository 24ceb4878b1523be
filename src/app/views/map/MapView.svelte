<script lang="ts" module>
  import { Job } from "../../worker/job.svelte.js";

  const job = new Job("map");
  /** The case's own point seldom lies on the grid, so it is solved by itself. */
  const ownJob = new Job("sweep");
</script>

<script lang="ts">
  import Scan from "@lucide/svelte/icons/scan";
  import ZoomIn from "@lucide/svelte/icons/zoom-in";
  import ZoomOut from "@lucide/svelte/icons/zoom-out";
  import { dequal } from "dequal";
  import { checkCase } from "../../../case/check.js";
  import ChartFrame from "../../charts/ChartFrame.svelte";
  import { painting } from "../../charts/raster/painting.svelte.js";
  import RasterPlot from "../../charts/raster/RasterPlot.svelte";
  import { bothAxes, CENTRE, zoomAbout, type Pair } from "../../charts/raster/region.js";
  import Checkbox from "../../controls/Checkbox.svelte";
  import IconButton from "../../controls/IconButton.svelte";
  import JobStatus from "../../controls/JobStatus.svelte";
  import Segmented from "../../controls/Segmented.svelte";
  import { counted } from "../../format.js";
  import { settings } from "../../state/settings.js";
  import { workspace } from "../../state/workspace.svelte.js";
  import { accuracyOf } from "../accuracy.js";
  import AxesCard from "./AxesCard.svelte";
  import { drawMap, drawMarks } from "./draw.js";
  import { Navigation } from "./navigation.svelte.js";
  import { hasErrors, LOOKS, pictureOf, regionOf, verifiedShare } from "./picture.js";
  import { hasBand, ownPoint, stagesOf } from "./plan.js";
  import { methodOver, readoutRows, shortened } from "./readout.js";
  import Readout from "./Readout.svelte";
  import { onEdge, sampleAt, sampleNear, worstSample } from "./samples.js";
  import SaveCsv from "./SaveCsv.svelte";
  import ScopeCard from "./ScopeCard.svelte";
  import { setCaseAt } from "./set-case.js";
  import { view } from "./settings.js";

  const QUANTITIES = { linear: "|Γ|", db: "dB", phase: "Phase" };

  const navigation = new Navigation();
  const { names, kinds, single } = $derived(navigation);
  const banded = $derived(hasBand(workspace.outline, names));
  const worst = $derived(view.worst && banded);
  const mapped = $derived(worst ? navigation.file : single);
  const stages = $derived.by(() => {
    if (!navigation.region) return [];
    return stagesOf(mapped, names, navigation.region, worst ? view.worstPoints : view.points, settings.sampling, worst);
  });
  const ofThisCase = $derived(dequal(job.request?.file, stages[0]?.file));
  job.follow(
    () => stages,
    () => !navigation.error,
  );
  // It waits for the map's first picture, which it would otherwise hold up.
  ownJob.follow(
    () => ({ file: mapped, sampling: "auto" }),
    () => !job.running || ofThisCase,
  );

  const quantities = $derived({ ...QUANTITIES, ...(workspace.case.method.kind === "converged" && { error: "Error" }) });
  const quantity = $derived(view.quantity in quantities ? view.quantity : "linear");
  const held = $derived(view.held?.quantity === quantity ? view.held.span : undefined);

  const painter = painting((control) => {
    const map = job.result;
    if (map && (quantity !== "error" || hasErrors(map)))
      return pictureOf(map, { quantity, contours: view.contours, held }, control);
  });

  /** A result over other axes, or of other frequencies, would be wrong under these. */
  const onTheseAxes = (map = job.result) =>
    map && dequal([map.x.name, map.y.name], names) && Boolean(map.worst) === worst ? map : undefined;
  const map = $derived(onTheseAxes());
  const picture = $derived(painter.picture && onTheseAxes(painter.picture.map) && painter.picture);
  const finished = $derived(map?.best !== undefined && dequal(job.request, stages.at(-1)));
  const painted = $derived(picture?.map === map && picture?.quantity === quantity);

  const region = $derived(
    navigation.moving ?? navigation.region ?? (map ? regionOf(map) : bothAxes((axis) => kinds[axis].home)),
  );
  const axes = $derived(bothAxes((axis) => kinds[axis].axisFor(Math.max(...region[axis].map(Math.abs)))));
  const scale = $derived(picture?.scale ?? LOOKS[quantity]);
  const rows = $derived(readoutRows(axes, region, worst));

  let probe = $state.raw<Pair>();
  const pointer = $derived(map && probe && sampleNear(map, probe));
  const best = $derived(map?.best === undefined ? undefined : sampleAt(map, map.best));
  const ownAt = $derived(ownPoint(navigation.singleCase, names));
  const caveat = $derived.by(() => {
    if (map && quantity === "error" && !hasErrors(map)) return "The error is not known yet";
    return picture && picture.map.best === undefined ? "Preview: hatched parts are not verified" : undefined;
  });
  const marked = $derived({ own: ownAt, best: best?.point, caveat });
  const own = $derived.by(() => {
    if (!ownJob.result || !dequal(ownJob.request?.file, mapped)) return undefined;
    return worstSample(ownJob.result, ownAt);
  });

  /** The case that an export records: as the user has it, if the map is that case's. */
  const recorded = $derived(ofThisCase ? mapped : job.request?.file);
  const facts = $derived.by(() => {
    if (!job.result || !job.request) return [];
    const { x, y, solves, best, largestError } = job.result;
    const c = checkCase(job.request.file);
    return [
      methodOver(c, [x.name, y.name], largestError, job.request.worst),
      `${x.values.length} × ${y.values.length} points from ${counted(solves, "solve")}`,
      best === undefined ? `${Math.floor(100 * verifiedShare(job.result))}% verified so far` : accuracyOf(largestError),
    ];
  });

  function setCase(point: Pair) {
    const short = bothAxes((axis) => shortened(point[axis], region, axis));
    const within = bothAxes((axis) => Math.min(region[axis][1], Math.max(region[axis][0], short[axis])));
    setCaseAt(navigation.file, names, within);
  }

  function hold(on: boolean) {
    view.held = on && picture ? { quantity, span: [...picture.scale.span] } : null;
  }
</script>

<JobStatus {job} {facts} warnings={map?.warnings} blocked={navigation.error !== undefined}>
  <SaveCsv map={finished ? map : undefined} file={mapped} />
</JobStatus>
<div
  class="panes"
  class:stale={job.outdated || job.lagging || navigation.error}
  aria-busy={job.running || (finished && !painted)}
>
  <ChartFrame title={worst ? "Map of the worst Γ of the band" : "Map of Γ"} file={recorded}>
    {#snippet actions()}
      <Segmented
        label="Mapped quantity"
        value={quantity}
        options={quantities}
        onchange={(to) => (view.quantity = to)}
      />
    {/snippet}
    <RasterPlot
      label="Map. Arrows point, Enter sets the case, Shift and arrows pan, plus and minus zoom, 0 resets."
      reading={pointer && rows.map(({ label, text }) => `${label} ${text(pointer)}`).join(", ")}
      {axes}
      {region}
      {scale}
      draw={(sheet) => picture && drawMap(sheet, picture, marked)}
      annotate={(sheet) => drawMarks(sheet, marked)}
      bind:probe
      onpick={(point) => setCase((finished && map && sampleNear(map, point)?.point) || point)}
      onmove={(move) => navigation.move(move)}
      onreset={() => navigation.reset()}
    >
      <IconButton icon={ZoomIn} label="Zoom in" onclick={() => navigation.move(zoomAbout(CENTRE, 2))} />
      <IconButton icon={ZoomOut} label="Zoom out" onclick={() => navigation.move(zoomAbout(CENTRE, 0.5))} />
      {#if navigation.zoomed}<button class="quiet" onclick={() => navigation.reset()}>
          <Scan />Reset the zoom
        </button>{/if}
    </RasterPlot>
  </ChartFrame>
  <div class="stack side">
    <ScopeCard {banded} />
    <Readout {rows} {pointer} {own} {best}>
      <div class="row">
        <button disabled={!best} onclick={() => best && setCase(best.point)}>Use the best match</button>
        {#if map && best && onEdge(map, best)}<span class="muted">On the map's edge</span>{/if}
      </div>
    </Readout>
    <AxesCard {navigation} {worst}>
      <Checkbox label="Contours" bind:checked={view.contours} />
      <Checkbox
        label="Hold scale"
        disabled={quantity === "phase" || (!held && picture?.quantity !== quantity)}
        bind:checked={() => held !== undefined, hold}
      />
    </AxesCard>
    <p class="muted small">
      Click to make a point the case. Drag to pan; scroll or pinch to zoom. By keyboard: arrows point, Enter sets the
      case, Shift and arrows pan, + and − zoom, 0 resets.
    </p>
  </div>
</div>

<style>
  .panes {
    --height: clamp(320px, 80cqw, 520px);
    --panes: minmax(0, 1fr) clamp(320px, 30%, 400px);
  }

  @container (width >= 820px) {
    .panes {
      --height: 360px;
    }

    /* On a low screen the panel scrolls, so that the whole map stays in view. */
    .side {
      contain: size;
      overflow-y: auto;
      scrollbar-width: thin;
    }
  }
</style>
