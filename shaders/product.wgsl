// C = AᵀB or C += AᵀB, for up to four complex matrices at once. Both factors run along their outer index, so neighbouring
// invocations read neighbouring numbers. A workgroup owns a square tile of C, and an invocation 4 × 4 entries of it.
// SIDE invocations lie along each side of the tile, and as many steps of the inner index are in workgroup memory at a time.

struct Settings {
  // Where each product's matrices start.
  aStarts: vec4u,
  bStarts: vec4u,
  cStarts: vec4u,
  aStride: u32,
  bStride: u32,
  cStride: u32,
  rows: u32,
  columns: u32,
  inner: u32,
  accumulate: u32,
}

@group(0) @binding(0) var<uniform> settings: Settings;
@group(0) @binding(1) var<storage, read> a: array<vec2f>;
@group(0) @binding(2) var<storage, read> b: array<vec2f>;
@group(0) @binding(3) var<storage, read_write> c: array<vec2f>;

// Four complex numbers: their real parts, then their imaginary parts.
alias Quad = mat2x4f;

var<workgroup> aTile: array<Quad, SIDE * SIDE>;
var<workgroup> bTile: array<Quad, SIDE * SIDE>;

// Past the edge the last entry stands in. What is computed from it is never stored.
fn quadAt(first: u32, count: u32) -> vec4u {
  return min(first + vec4u(0, 1, 2, 3), vec4u(count - 1));
}

@compute @workgroup_size(SIDE, SIDE)
fn main(@builtin(workgroup_id) tile: vec3u, @builtin(local_invocation_id) own: vec3u) {
  let row = 4 * (tile.y * SIDE + own.y);
  let column = 4 * (tile.x * SIDE + own.x);
  let aQuad = settings.aStarts[tile.z] + quadAt(4 * (tile.y * SIDE + own.x), settings.rows);
  let bQuad = settings.bStarts[tile.z] + quadAt(column, settings.columns);
  let inside = row < settings.rows && column < settings.columns;

  var re = mat4x4f();
  var im = mat4x4f();
  for (var first = 0u; first < settings.inner; first += SIDE) {
    let depth = min(SIDE, settings.inner - first);
    if (own.y < depth) {
      let i = aQuad + (first + own.y) * settings.aStride;
      let j = bQuad + (first + own.y) * settings.bStride;
      aTile[own.y * SIDE + own.x] = transpose(mat4x2f(a[i.x], a[i.y], a[i.z], a[i.w]));
      bTile[own.y * SIDE + own.x] = transpose(mat4x2f(b[j.x], b[j.y], b[j.z], b[j.w]));
    }
    workgroupBarrier();
    if (inside) {
      // Summed apart and then added, which keeps a long sum's rounding small.
      var partRe = mat4x4f();
      var partIm = mat4x4f();
      for (var step = 0u; step < depth; step++) {
        let left = transpose(aTile[step * SIDE + own.y]);
        let right = bTile[step * SIDE + own.x];
        partRe += Quad(right[0], -right[1]) * left;
        partIm += Quad(right[1], right[0]) * left;
      }
      re += partRe;
      im += partIm;
    }
    workgroupBarrier();
  }

  if (!inside) {
    return;
  }
  for (var i = 0u; i < min(4, settings.rows - row); i++) {
    for (var j = 0u; j < min(4, settings.columns - column); j++) {
      let at = settings.cStarts[tile.z] + (row + i) * settings.cStride + column + j;
      var entry = vec2f(re[i][j], im[i][j]);
      if (settings.accumulate != 0) {
        entry += c[at];
      }
      c[at] = entry;
    }
  }
}
