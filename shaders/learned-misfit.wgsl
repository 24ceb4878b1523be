// How well one side's terms give its other kernels at each point, as checkSide in solver/learned/evaluate.ts has it.

struct Settings {
  points: u32,
  rows: u32,
  terms: u32,
  side: u32,
}

struct Row {
  place: f32,
  reference: f32,
  relative: f32,
  floor: f32,
}

@group(0) @binding(0) var<uniform> settings: Settings;
@group(0) @binding(1) var<storage, read> rows: array<Row>;
// [place][point].
@group(0) @binding(2) var<storage, read> kernels: array<vec2f>;
// [row][point]: what the terms give for each node, and then θ.
@group(0) @binding(3) var<storage, read> spanned: array<vec2f>;
// [side][point]: the misfit and the spread.
@group(0) @binding(4) var<storage, read_write> checks: array<vec2f>;

@compute @workgroup_size(GROUP)
fn main(@builtin(global_invocation_id) id: vec3u) {
  let points = settings.points;
  if (id.x >= points) {
    return;
  }
  var misfit = 0.0;
  for (var row = 0u; row < settings.rows; row++) {
    let node = rows[row];
    let own = kernels[u32(node.place) * points + id.x];
    let sizes = vec4f(node.relative * own, node.floor * kernels[u32(node.reference) * points + id.x]);
    let shrink = 1 / max(size(sizes.xy), size(sizes.zw));
    let ratio = length(shrink * (spanned[row * points + id.x] - own)) / length(shrink * sizes);
    // max would pass over a NaN.
    misfit = max(misfit, select(DECLINED, ratio, isFinite(vec4f(ratio))));
  }
  var spread = 0.0;
  for (var row = settings.rows; row < settings.rows + settings.terms; row++) {
    spread += dot(spanned[row * points + id.x], spanned[row * points + id.x]);
  }
  checks[settings.side * points + id.x] = vec2f(misfit, sqrt(spread));
}
