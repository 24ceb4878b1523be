// The spectral integrand on the dense (ξ, ψ) grid, summed over ψ. A workgroup owns one ξ node and a square tile of
// (x term, y term) pairs. In turn, each invocation evaluates one axis's terms at one angle, and sums one pair over
// those angles.

// The tile has SIDE terms along each side.
const ANGLES = SIDE * SIDE / 2;

struct Settings {
  xTerms: u32,
  yTerms: u32,
}

struct Node {
  // ξ in units of π/side, for each axis.
  x: vec2f,
  y: vec2f,
  // What the sums are multiplied by.
  factor: vec2f,
  angles: f32,
}

@group(0) @binding(0) var<uniform> settings: Settings;
@group(0) @binding(1) var<storage, read> nodes: array<Node>;
// The two indices of each x term, and then of each y term.
@group(0) @binding(2) var<storage, read> terms: array<vec2f>;
// [node][moment][y term][x term].
@group(0) @binding(3) var<storage, read_write> moments: array<vec2f>;

// [axis][angle][term].
var<workgroup> values: array<vec2f, 2 * ANGLES * SIDE>;
// [axis][angle]: cos²ψ, then sin²ψ.
var<workgroup> squares: array<f32, 2 * ANGLES>;

// What every index shares at one κ = t·π/side.
struct Wave {
  re: Quarters,
  im: f32,
  // ξ trig(πt/2).
  numerator: vec2f,
}

fn waveAt(xi: vec2f, direction: f32, index: f32) -> Wave {
  let re = reduce(xi.x * direction);
  // Off the axis by too little to matter, so that the removable pole is never met exactly.
  let im = max(xi.y * direction, 1e-15);
  let turn = cosSin(re);
  let trig = select(turn.yx, vec2f(turn.x, -turn.y), (i32(index) & 1) != 0) * coshSinh(HALF_PI * im);
  return Wave(re, im, mul(xi, trig));
}

// ξ trig(πt/2)/(m² − t²). Near t = m the numerator and m − t come from the same exact remainder, as in a sinc.
fn spectrum(wave: Wave, index: f32) -> vec2f {
  let below = vec2f(f32(i32(index) - wave.re.whole) - wave.re.rest, -wave.im);
  let above = vec2f(f32(i32(index) + wave.re.whole) + wave.re.rest, wave.im);
  return div(wave.numerator, mul(below, above));
}

fn term(wave: Wave, indices: vec2f) -> vec2f {
  return mul(spectrum(wave, indices.x), spectrum(wave, indices.y));
}

@compute @workgroup_size(SIDE, SIDE)
fn main(
  @builtin(workgroup_id) tile: vec3u,
  @builtin(local_invocation_id) own: vec3u,
  @builtin(local_invocation_index) lane: u32,
) {
  let node = nodes[tile.z];
  let angles = u32(node.angles);
  let corner = tile.xy * SIDE;
  let extent = min(vec2u(SIDE), vec2u(settings.xTerms, settings.yTerms) - corner);
  let inside = all(own.xy < extent);
  let axis = lane / ANGLES;
  let slot = lane % ANGLES;
  let firstTerm = axis * settings.xTerms + corner[axis];

  var sums = mat3x2f();
  for (var first = 0u; first < angles; first += ANGLES) {
    let count = min(ANGLES, angles - first);
    if (slot < count) {
      // cos ψ or sin ψ, each from its own zero, so that it keeps its digits there.
      let middle = f32(first + slot) + 0.5;
      let direction = cosSin(reduce(select(node.angles - middle, middle, axis == 1) / node.angles)).y;
      let wave = waveAt(select(node.x, node.y, axis == 1), direction, terms[firstTerm].x);
      squares[lane] = direction * direction;
      for (var at = 0u; at < extent[axis]; at++) {
        values[lane * SIDE + at] = term(wave, terms[firstTerm + at]);
      }
    }
    workgroupBarrier();
    if (inside) {
      // Summed apart and then added, which keeps a long sum's rounding small.
      var part = mat3x2f();
      for (var angle = 0u; angle < count; angle++) {
        let value = mul(values[angle * SIDE + own.x], values[(ANGLES + angle) * SIDE + own.y]);
        let square = vec2f(squares[angle], squares[ANGLES + angle]);
        let moment = square.xxy * square.xyy;
        part += mat3x2f(value * moment.x, value * moment.y, value * moment.z);
      }
      sums += part;
    }
    workgroupBarrier();
  }

  if (inside) {
    let pair = corner + own.xy;
    for (var moment = 0u; moment < 3; moment++) {
      moments[((3 * tile.z + moment) * settings.yTerms + pair.y) * settings.xTerms + pair.x] = mul(sums[moment], node.factor);
    }
  }
}
