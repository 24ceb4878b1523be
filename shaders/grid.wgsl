// A tile of the converged method's (κx, κy) grid, on either side of the aperture.

struct Settings {
  xNodes: u32,
  yNodes: u32,
  layers: u32,
  conductor: u32,
}

@group(0) @binding(0) var<uniform> settings: Settings;
// κ², and then what rounding it to f32 left off.
@group(0) @binding(2) var<storage, read> xNodes: array<vec4f>;
@group(0) @binding(3) var<storage, read> yNodes: array<vec4f>;
// [xx, xy, yy][y node][x node].
@group(0) @binding(4) var<storage, read_write> blocks: array<vec2f>;

fn writeBlocks(at: u32, both: Kernels, x2: vec2f, y2: vec2f) {
  let count = settings.xNodes * settings.yNodes;
  // Both kernels are 0 where ξ is.
  let xi2 = select(x2 + y2, vec2f(1, 0), size(x2 + y2) == 0);
  let cos2 = div(x2, xi2);
  let sin2 = div(y2, xi2);
  blocks[at] = mul(both.parallel, cos2) + mul(both.perpendicular, sin2);
  blocks[count + at] = div(both.parallel - both.perpendicular, xi2);
  blocks[2 * count + at] = mul(both.parallel, sin2) + mul(both.perpendicular, cos2);
}
