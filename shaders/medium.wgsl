// What a plane wave of transverse wavenumber ξ meets on either side of the aperture.

// [slot][point]: Z with whether it is high, and then two slots for each material from the flange outward. See media.ts.
@group(0) @binding(1) var<storage, read> media: array<vec4f>;

struct Stack {
  points: u32,
  layers: u32,
  // Whether a conductor closes the stack, in place of a last material.
  conductor: u32,
}

struct Material {
  // jkε, jkμ and their product, so that γ² = ξ² + em.
  e: vec2f,
  m: vec2f,
  em: vec2f,
  thickness: f32,
  // Im γd at ξ = 0, in quarter turns less the half turns.
  phase: f32,
}

// K∥ and K⊥.
struct Kernels {
  parallel: vec2f,
  perpendicular: vec2f,
}

// The kernel of z = n/d: 1/(z + Z), less 1/Z on a flange of high impedance. `sign` is that of Z.
fn kernelOf(n: vec2f, d: vec2f, point: u32, sign: f32) -> vec2f {
  let flange = sign * media[point].xy;
  let sum = n + mul(flange, d);
  if (media[point].z != 0) {
    return -div(div(n, sum), flange);
  }
  return div(d, sum);
}

fn materialOf(stack: Stack, point: u32, index: u32) -> Material {
  let first = media[(2 * index + 1) * stack.points + point];
  let second = media[(2 * index + 2) * stack.points + point];
  return Material(first.xy, first.zw, second.xy, second.z, second.w);
}

// A layer's impedance is even in γ and finite at γ = 0: step off that point rather than divide by it.
fn decayIn(material: Material, xi2: vec2f) -> vec2f {
  let square = xi2 + material.em;
  return root(select(square, vec2f(1e-24, 0), size(square) < 1e-24));
}

// Im γd. A thick layer holds more turns than f32 can count, so near ξ = 0 only the change γ − γ₀ = ξ²/(γ + γ₀) is added
// to a phase that was reduced in f64.
fn phaseAcross(layer: Material, xi2: vec2f, gamma: vec2f) -> Quarters {
  let change = div(xi2, gamma + root(layer.em)).y;
  let length = layer.thickness / HALF_PI;
  return reduce(select(gamma.y * length, layer.phase + change * length, abs(change) < abs(gamma.y)));
}

// z ← (zC + z_c S)/(C + zS/z_c), with C and S in the ratio of cosh γd to sinh γd.
fn crossLayer(z: vec2f, own: vec2f, c: vec2f, s: vec2f) -> vec2f {
  return div(mul(z, c) + mul(own, s), c + mul(z, div(s, own)));
}

fn openKernels(stack: Stack, point: u32, xi2: vec2f) -> Kernels {
  var parallel = vec2f();
  var perpendicular = vec2f();
  if (stack.conductor == 0) {
    let medium = materialOf(stack, point, stack.layers);
    let gamma = decayIn(medium, xi2);
    parallel = div(gamma, medium.e);
    perpendicular = div(medium.m, gamma);
  }
  for (var index = stack.layers; index > 0; index--) {
    let layer = materialOf(stack, point, index - 1);
    let gamma = decayIn(layer, xi2);
    // Both over cosh Re γd, so that no thickness overflows.
    let h = positiveTanh(gamma.x * layer.thickness);
    let turn = cosSin(phaseAcross(layer, xi2, gamma));
    let c = vec2f(turn.x, h * turn.y);
    let s = vec2f(h * turn.x, turn.y);
    parallel = crossLayer(parallel, div(gamma, layer.e), c, s);
    perpendicular = crossLayer(perpendicular, div(layer.m, gamma), c, s);
  }
  return Kernels(kernelOf(parallel, vec2f(1, 0), point, 1), kernelOf(perpendicular, vec2f(1, 0), point, 1));
}

// The same in the filling, where K = 1/(z − Z). Near a mode's cutoff ξ² cancels −k²εμ, so both come in two parts.
fn guideKernels(points: u32, point: u32, xi2: vec4f) -> Kernels {
  let filling = media[points + point];
  let gamma = root(sumInParts(xi2, media[2 * points + point]));
  return Kernels(kernelOf(gamma, filling.xy, point, -1), kernelOf(filling.zw, gamma, point, -1));
}
