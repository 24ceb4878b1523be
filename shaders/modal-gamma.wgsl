// The modal equations of each point of a batch, from its radial sums to 1 − Γ = zH of the first incident mode. That
// keeps its digits where Γ is nearly 1.

// The most that rounding may add to Γ, or to 1 − Γ as a share of it.
const MOST_ROUNDING = 4e-6;

struct Settings {
  points: u32,
  order: u32,
  // The row of the first incident mode.
  lead: u32,
}

@group(0) @binding(0) var<uniform> settings: Settings;
// [sum][point].
@group(0) @binding(3) var<storage, read> sums: array<vec2f>;
@group(0) @binding(4) var<storage, read> modes: array<Mode>;
// For each pair j ≤ i in order: its number of entries, and then each entry's sum and coefficient.
@group(0) @binding(5) var<storage, read> coupling: array<f32>;
@group(0) @binding(6) var<storage, read_write> answers: array<vec2f>;

fn writeCouplings(system: System, point: u32) {
  var at = 0u;
  for (var i = 0u; i < system.order; i++) {
    for (var j = 0u; j <= i; j++) {
      var g = vec2f();
      let end = at + 1 + 2 * u32(coupling[at]);
      // Not in the loop's header, where naga, Firefox's compiler, refuses an increment.
      at++;
      for (; at < end; at += 2) {
        g += coupling[at + 1] * sums[u32(coupling[at]) * settings.points + point];
      }
      systems[place(system, i, j)] = g;
      systems[place(system, j, i)] = g;
    }
  }
}

// Turns a row of g into its mode's equation, of about unit size.
fn writeRow(system: System, row: u32, point: u32) {
  let n = system.order;
  let equation = equationOf(modes[row], settings.points, point);
  let diagonal = place(system, row, row);
  let shrink = 1 / (size(equation.own) + size(equation.mismatch) * size(systems[diagonal]));
  for (var column = 0u; column < n; column++) {
    let g = systems[place(system, row, column)];
    systems[place(system, row, column)] = mul(shrink * equation.mismatch, g);
    if (row == settings.lead) {
      systems[place(system, n, column)] = mul(equation.impedance, select(g, g + equation.leftOut, column == row));
    }
  }
  systems[diagonal] += shrink * equation.own;
  systems[place(system, row, n)] = 2 * mul(shrink * equation.drive, modes[row].incident);
}

@compute @workgroup_size(GROUP)
fn main(@builtin(global_invocation_id) id: vec3u) {
  let point = id.x;
  if (point >= settings.points) {
    return;
  }
  let system = systemOf(point, settings.points, settings.order);
  writeCouplings(system, point);
  for (var row = 0u; row < system.order; row++) {
    writeRow(system, row, point);
  }
  let answer = solve(system);
  let sound = isFinite(vec4f(answer.value, answer.rounding, 0)) && answer.rounding <= MOST_ROUNDING * min(1, length(answer.value));
  answers[point] = select(vec2f(DECLINED), answer.value, sound);
}
