// One side's kernels for every point of a batch at every ξ node.

struct Settings {
  points: u32,
  layers: u32,
  conductor: u32,
  nodes: u32,
  guide: u32,
}

@group(0) @binding(0) var<uniform> settings: Settings;
// ξ², in two parts.
@group(0) @binding(2) var<storage, read> nodes: array<vec4f>;
// [K∥, K⊥][node][point].
@group(0) @binding(3) var<storage, read_write> kernels: array<vec2f>;

@compute @workgroup_size(GROUP)
fn main(@builtin(global_invocation_id) id: vec3u) {
  let count = settings.nodes * settings.points;
  if (id.x >= count) {
    return;
  }
  let point = id.x % settings.points;
  let xi2 = nodes[id.x / settings.points];
  var both: Kernels;
  if (settings.guide != 0) {
    both = guideKernels(settings.points, point, xi2);
  } else {
    both = openKernels(Stack(settings.points, settings.layers, settings.conductor), point, xi2.xy);
  }
  kernels[id.x] = both.parallel;
  kernels[count + id.x] = both.perpendicular;
}
