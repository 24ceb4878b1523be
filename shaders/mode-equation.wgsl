// A guide mode's equation, own·F + mismatch·H = 2·drive·α, as writeModeEquation in physics/medium.ts has it.

struct Mode {
  // k_c², and then what rounding it to f32 left off.
  cutoff2: vec2f,
  // α.
  incident: vec2f,
  isTE: f32,
}

struct ModeEquation {
  own: vec2f,
  mismatch: vec2f,
  drive: vec2f,
  // The mode's own z, and what H lacks of the magnetic amplitude for each unit of F.
  impedance: vec2f,
  leftOut: vec2f,
}

fn equationOf(mode: Mode, points: u32, point: u32) -> ModeEquation {
  let filling = media[points + point];
  let square = sumInParts(vec4f(mode.cutoff2.x, 0, mode.cutoff2.y, 0), media[2 * points + point]);
  // The answer is continuous at cutoff, where z is not finite: step off that point.
  let gamma = root(select(square, vec2f(1e-24, 0), size(square) < 1e-24));
  let n = select(gamma, filling.zw, mode.isTE != 0);
  let d = select(filling.xy, gamma, mode.isTE != 0);
  let flange = media[point].xy;
  var equation = ModeEquation(d, n - mul(flange, d), d, div(n, d), vec2f());
  if (media[point].z != 0) {
    equation.own = div(n, flange);
    equation.leftOut = div(vec2f(1, 0), flange);
  }
  return equation;
}
