// What point sources on a neighbour's grid make at each node: Σ source × g₁ for F_x and F_y, and × g₂ for the curl.
// An invocation takes one node at one offset, for BUNDLE functions, which share its look-ups of the kernels.

struct Settings {
  nodes: u32,
  functions: u32,
  firstOffset: u32,
  firstBundle: u32,
}

struct Green {
  // √ρ of the first sample, and the step.
  axis: vec4f,
  // g₁ and g₂.
  samples: array<vec4f>,
}

@group(0) @binding(0) var<uniform> settings: Settings;
@group(0) @binding(1) var<storage, read> green: Green;
@group(0) @binding(2) var<storage, read> nodes: array<vec2f>;
@group(0) @binding(3) var<storage, read> offsets: array<vec2f>;
// [function][component][node], and [offset] of the same.
@group(0) @binding(4) var<storage, read> sources: array<vec2f>;
@group(0) @binding(5) var<storage, read_write> fields: array<vec2f>;

fn kernelsAt(separation: vec2f) -> vec4f {
  let place = (sqrt(length(separation)) - green.axis.x) / green.axis.y;
  let at = max(1u, u32(place));
  let t = place - f32(at);
  let weights = vec4f(-t * (t - 1) * (t - 2) / 6, (t * t - 1) * (t - 2) / 2, -(t + 1) * t * (t - 2) / 2, (t * t - 1) * t / 6);
  return mat4x4f(green.samples[at - 1], green.samples[at], green.samples[at + 1], green.samples[at + 2]) * weights;
}

@compute @workgroup_size(GROUP)
fn main(@builtin(global_invocation_id) id: vec3u) {
  let count = settings.nodes;
  if (id.x >= count) {
    return;
  }
  let offset = settings.firstOffset + id.y;
  let first = (settings.firstBundle + id.z) * BUNDLE;
  let size = min(BUNDLE, settings.functions - first);
  let here = nodes[id.x] - offsets[offset];
  var sums = array<mat3x2f, BUNDLE>();
  for (var node = 0u; node < count; node++) {
    let g = kernelsAt(nodes[node] - here);
    for (var own = 0u; own < size; own++) {
      let at = 3 * count * (first + own) + node;
      sums[own] += mat3x2f(mul(g.xy, sources[at]), mul(g.xy, sources[at + count]), mul(g.zw, sources[at + 2 * count]));
    }
  }
  for (var own = 0u; own < size; own++) {
    for (var component = 0u; component < 3; component++) {
      fields[((offset * settings.functions + first + own) * 3 + component) * count + id.x] = sums[own][component];
    }
  }
}
