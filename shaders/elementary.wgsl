// WGSL promises its own sin and cos only to 2⁻¹¹, and its tanh loses every digit near 0. These keep f32's relative accuracy.

const HALF_PI = 1.5707963267948966;
const LN2 = 0.6931471805599453;

// An angle in quarter turns, where taking off the whole ones is exact.
struct Quarters {
  whole: i32,
  // From −½ to ½.
  rest: f32,
}

fn reduce(quarters: f32) -> Quarters {
  let whole = round(quarters);
  return Quarters(i32(whole), quarters - whole);
}

// (cos, sin), by Taylor's series.
fn cosSin(angle: Quarters) -> vec2f {
  let x = HALF_PI * angle.rest;
  let s = x * x;
  let cosine = 1 + s * (-1.0 / 2 + s * (1.0 / 24 + s * (-1.0 / 720 + s * (1.0 / 40320 - s / 3628800))));
  let sine = x + x * s * (-1.0 / 6 + s * (1.0 / 120 + s * (-1.0 / 5040 + s / 362880)));
  let turned = select(vec2f(cosine, sine), vec2f(-sine, cosine), (angle.whole & 1) != 0);
  return select(turned, -turned, (angle.whole & 2) != 0);
}

// eˣ − 1, for |x| up to 80.
fn expm1(x: f32) -> f32 {
  let octaves = round(x / LN2);
  let r = x - octaves * LN2;
  let series = r + r * r * (1.0 / 2 + r * (1.0 / 6 + r * (1.0 / 24 + r * (1.0 / 120 + r * (1.0 / 720 + r / 5040)))));
  return select(ldexp(series + 1, i32(octaves)) - 1, series, octaves == 0);
}

// (cosh x, sinh x).
fn coshSinh(x: f32) -> vec2f {
  let growth = expm1(x);
  let odd = growth * (growth + 2) / (2 * (growth + 1));
  return vec2f(growth + 1 - odd, odd);
}

// tanh x, for any x ≥ 0.
fn positiveTanh(x: f32) -> f32 {
  let decay = expm1(-2 * min(x, 20));
  return -decay / (2 + decay);
}
