// Each point's 1 − Γ and its checks from a learned table with one port, as solver/learned/small-system.ts has them.

// What f32 leaves of a kernel, relative to its size.
const KERNEL_ROUNDING = 2 * ROUNDOFF;

struct Settings {
  // By level, from the top down. A level that is not there has no fields.
  orders: vec4u,
  checkOrders: vec4u,
  points: u32,
  terms: u32,
}

struct Answer {
  lastStep: f32,
  stepBefore: f32,
  gap: f32,
  misfit: f32,
  gain: f32,
  spread: f32,
  rounding: f32,
  rest: vec2f,
}

@group(0) @binding(0) var<uniform> settings: Settings;
// [pair j ≤ i][point] of G, level after level. It becomes L, with 1/D on the diagonal.
@group(0) @binding(2) var<storage, read_write> pairs: array<vec2f>;
// [term][point].
@group(0) @binding(3) var<storage, read> kernels: array<vec2f>;
// For each field of each level: its overlap with the port, and then the size of each term's weight in its own pair.
@group(0) @binding(4) var<storage, read> fields: array<f32>;
@group(0) @binding(5) var<storage, read> port: Mode;
@group(0) @binding(6) var<storage, read> checks: array<vec2f>;
@group(0) @binding(7) var<storage, read_write> answers: array<Answer>;

struct Level {
  // Where its pairs start for this point, and its fields.
  start: u32,
  firstField: u32,
  order: u32,
  checkOrder: u32,
}

struct Solved {
  // 1 − Γ on all the fields, and on the check's.
  rest: vec2f,
  checkRest: vec2f,
  gain: f32,
  rounding: f32,
}

// The row in hand of L D. After the last it is L⁻¹O, and then the field G⁻¹O.
var<private> row: array<vec2f, MOST_FIELDS>;
// |G_ii|, and the sum of the sizes of all that went into D_i.
var<private> diagonal: array<vec2f, MOST_FIELDS>;

fn pairAt(level: Level, i: u32, j: u32) -> u32 {
  return level.start + (i * (i + 1) / 2 + j) * settings.points;
}

fn fieldAt(level: Level, i: u32) -> u32 {
  return (level.firstField + i) * (settings.terms + 1);
}

// `entry` less Σ row[k] L_jk over k < j.
fn eliminate(level: Level, entry: vec2f, j: u32) -> vec2f {
  var sum = vec2f();
  var at = pairAt(level, j, 0);
  for (var k = 0u; k < j; k++) {
    sum += mul(row[k], pairs[at]);
    at += settings.points;
  }
  return entry - sum;
}

// L D Lᵀ with no pivoting, so that the check's fields are factorised on the way.
fn factorise(level: Level, point: u32) {
  for (var i = 0u; i < level.order; i++) {
    var sizes = 0.0;
    for (var term = 0u; term < settings.terms; term++) {
      sizes += fields[fieldAt(level, i) + 1 + term] * size(kernels[term * settings.points + point]);
    }
    for (var j = 0u; j < i; j++) {
      row[j] = eliminate(level, pairs[pairAt(level, i, j)], j);
      let factor = mul(row[j], pairs[pairAt(level, j, j)]);
      pairs[pairAt(level, i, j)] = factor;
      sizes += size(row[j]) * size(factor);
    }
    let own = pairs[pairAt(level, i, i)];
    diagonal[i] = vec2f(length(own), sizes);
    pairs[pairAt(level, i, i)] = div(vec2f(1, 0), eliminate(level, own, i));
  }
}

// H, where the fields give F = S·H.
fn magnetic(equation: ModeEquation, s: vec2f) -> vec2f {
  return div(2 * equation.drive, mul(equation.own, s) + equation.mismatch);
}

fn restOf(equation: ModeEquation, s: vec2f) -> vec2f {
  return mul(mul(equation.impedance, magnetic(equation, s)), vec2f(1, 0) + mul(equation.leftOut, s));
}

fn solve(level: Level, point: u32, equation: ModeEquation) -> Solved {
  factorise(level, point);
  var s = vec2f();
  var checkS = vec2f();
  for (var j = 0u; j < level.order; j++) {
    row[j] = eliminate(level, vec2f(fields[fieldAt(level, j)], 0), j);
    s += mul(row[j], mul(row[j], pairs[pairAt(level, j, j)]));
    checkS = select(checkS, s, j < level.checkOrder);
  }

  // δΓ = z fᵀ δG f / 2, where f is the field times H.
  let h = length(magnetic(equation, s));
  var energies = vec2f();
  for (var done = 0u; done < level.order; done++) {
    let i = level.order - 1 - done;
    var field = mul(row[i], pairs[pairAt(level, i, i)]);
    for (var k = i + 1; k < level.order; k++) {
      field -= mul(row[k], pairs[pairAt(level, k, i)]);
    }
    row[i] = field;
    let f = h * length(field);
    energies += vec2f(f * f * diagonal[i].x, f * sqrt(diagonal[i].y));
  }
  let z = length(equation.impedance);
  let last = z * h * (1 + length(mul(equation.leftOut, s)));
  let rounding = KERNEL_ROUNDING * (z * energies.y * energies.y / 2 + 2 * last);
  return Solved(restOf(equation, s), restOf(equation, checkS), z * energies.x / 2, rounding);
}

@compute @workgroup_size(GROUP)
fn main(@builtin(global_invocation_id) id: vec3u) {
  let point = id.x;
  if (point >= settings.points) {
    return;
  }
  let equation = equationOf(port, settings.points, point);
  let check = max(checks[point], checks[settings.points + point]);
  var answer = Answer();
  answer.misfit = check.x;
  answer.spread = check.y;
  var level = Level(point, 0, 0, 0);
  var sound = true;
  for (var depth = 0u; settings.orders[depth] > 0; depth++) {
    let start = pairAt(level, level.order, 0);
    level = Level(start, level.firstField + level.order, settings.orders[depth], settings.checkOrders[depth]);
    let solved = solve(level, point, equation);
    let gap = distance(solved.rest, solved.checkRest);
    sound = sound && isFinite(vec4f(solved.rest, gap, solved.gain + solved.rounding));
    if (depth == 0) {
      answer.rest = solved.rest;
      answer.gain = solved.gain;
    }
    // The lowest level counts for little in the estimate.
    if (depth < 2) {
      answer.lastStep = distance(solved.rest, answer.rest);
      answer.gap = max(answer.gap, gap);
      answer.rounding += solved.rounding;
    } else {
      answer.stepBefore = distance(solved.rest, answer.rest);
    }
  }
  if (!sound || !isFinite(vec4f(check, answer.lastStep, answer.stepBefore))) {
    answer = Answer();
    answer.rounding = DECLINED;
  }
  answers[point] = answer;
}
