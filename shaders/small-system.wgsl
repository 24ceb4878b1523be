// cᵀA⁻¹b of a small system, with an estimate of what f32 did to it. Each invocation has a system of its own.

// [row][column][point], so that neighbouring invocations read neighbouring numbers. A system of order n is A with b as
// its column n and c as its row n.
@group(0) @binding(2) var<storage, read_write> systems: array<vec2f>;

struct System {
  // The place of its first entry, and the steps to the next column and the next row.
  start: u32,
  across: u32,
  down: u32,
  order: u32,
}

struct Answer {
  value: vec2f,
  rounding: f32,
}

fn systemOf(point: u32, points: u32, order: u32) -> System {
  return System(point, points, points * (order + 1), order);
}

fn place(system: System, row: u32, column: u32) -> u32 {
  return system.start + row * system.down + column * system.across;
}

// Σ entry(row, k) × entry(k, column), for k from `first` up to `end`.
fn inner(system: System, row: u32, column: u32, first: u32, end: u32) -> vec2f {
  var sum = vec2f();
  var left = place(system, row, first);
  var right = place(system, first, column);
  for (var k = first; k < end; k++) {
    sum += mul(systems[left], systems[right]);
    left += system.across;
    right += system.down;
  }
  return sum;
}

// Doolittle's LU with partial pivoting, which writes each entry once. b becomes L⁻¹b, and c becomes cᵀU⁻¹.
fn factorise(system: System) {
  let n = system.order;
  for (var k = 0u; k < n; k++) {
    var best = k;
    var largest = 0.0;
    for (var row = k; row <= n; row++) {
      let entry = systems[place(system, row, k)] - inner(system, row, k, 0, k);
      systems[place(system, row, k)] = entry;
      if (row < n && size(entry) > largest) {
        best = row;
        largest = size(entry);
      }
    }
    for (var column = 0u; best != k && column <= n; column++) {
      let held = systems[place(system, k, column)];
      systems[place(system, k, column)] = systems[place(system, best, column)];
      systems[place(system, best, column)] = held;
    }
    let inverse = div(vec2f(1, 0), systems[place(system, k, k)]);
    for (var other = k + 1; other <= n; other++) {
      systems[place(system, other, k)] = mul(systems[place(system, other, k)], inverse);
      systems[place(system, k, other)] -= inner(system, k, other, 0, k);
    }
  }
}

// The computed factors are exact for an A that is off by about ROUNDOFF·|L||U|, which holds any growth of the pivots. With
// x = A⁻¹b and yᵀ = cᵀA⁻¹, that moves the answer by ROUNDOFF·|y|ᵀ|L||U||x|, which holds the conditioning.
fn solve(system: System) -> Answer {
  factorise(system);
  let n = system.order;
  let value = inner(system, n, n, 0, n);
  var rounding = 0.0;
  for (var done = 0u; done < n; done++) {
    let k = n - 1 - done;
    var x = systems[place(system, k, n)];
    var y = systems[place(system, n, k)];
    var sizes = vec2f();
    for (var other = k + 1; other < n; other++) {
      let right = mul(systems[place(system, k, other)], systems[place(system, other, n)]);
      let left = mul(systems[place(system, n, other)], systems[place(system, other, k)]);
      x -= right;
      y -= left;
      sizes += vec2f(size(right), size(left));
    }
    rounding += (sizes.x + size(x)) * (sizes.y + size(y));
    systems[place(system, k, n)] = div(x, systems[place(system, k, k)]);
    systems[place(system, n, k)] = y;
  }
  return Answer(value, ROUNDOFF * rounding);
}
