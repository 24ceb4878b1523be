// Copies chosen rows of a matrix, one after another, into a second.

struct Settings {
  columns: u32,
  // The first row that is written.
  first: u32,
}

@group(0) @binding(0) var<uniform> settings: Settings;
@group(0) @binding(1) var<storage, read> chosen: array<f32>;
@group(0) @binding(2) var<storage, read> whole: array<vec2f>;
@group(0) @binding(3) var<storage, read_write> gathered: array<vec2f>;

@compute @workgroup_size(GROUP)
fn main(@builtin(global_invocation_id) id: vec3u) {
  if (id.x < settings.columns) {
    gathered[(settings.first + id.y) * settings.columns + id.x] = whole[u32(chosen[id.y]) * settings.columns + id.x];
  }
}
