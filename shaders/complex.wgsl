// Complex arithmetic on (re, im). Sizes span 1e-26 to 1e26, so nothing here squares a number before scaling it.

fn mul(a: vec2f, b: vec2f) -> vec2f {
  return vec2f(a.x * b.x - a.y * b.y, a.x * b.y + a.y * b.x);
}

// Within a factor √2 of |a|.
fn size(a: vec2f) -> f32 {
  return max(abs(a.x), abs(a.y));
}

fn div(a: vec2f, b: vec2f) -> vec2f {
  let shrink = 1 / size(b);
  let unit = b * shrink;
  return mul(a, vec2f(unit.x, -unit.y)) * (shrink / dot(unit, unit));
}

// The root with Re ≥ 0. On the negative axis it is +j√|a|, whatever the sign of zero.
fn root(a: vec2f) -> vec2f {
  let extent = size(a);
  if (extent == 0) {
    return vec2f();
  }
  let big = sqrt((extent * length(a / extent) + abs(a.x)) / 2);
  let small = a.y / (2 * big);
  return select(vec2f(abs(small), select(big, -big, a.y < 0)), vec2f(big, small), a.x >= 0);
}

// The sum of two numbers that each come with what rounding to f32 left off. Where the leading parts cancel, they do so
// exactly, and the digits lie in the trailing ones. The max changes no value: it stops a compiler from reordering the sum.
fn sumInParts(a: vec4f, b: vec4f) -> vec2f {
  return max(a.xy + b.xy, vec2f(-1e37)) + (a.zw + b.zw);
}
