// The three blocks' kernels on the guide's side, where K = 1/(z − Z) in the filling.

const OMIT_PARALLEL = 1u;
const OMIT_PERPENDICULAR = 2u;

// κx² − k²εμ, in two parts like the nodes.
@group(0) @binding(5) var<storage, read> shifted: array<vec4f>;
// [y node][x node], a byte each.
@group(0) @binding(6) var<storage, read> omitted: array<u32>;

@compute @workgroup_size(GROUP)
fn main(@builtin(global_invocation_id) id: vec3u) {
  if (id.x >= settings.xNodes * settings.yNodes) {
    return;
  }
  let x = id.x % settings.xNodes;
  let y = id.x / settings.xNodes;
  let flags = omitted[id.x / 4] >> (8 * (id.x % 4));
  let filling = materialOf(Stack(1, 0, 0), 0, 0);
  let gamma = root(sumInParts(shifted[x], yNodes[y]));
  // An omitted kernel may be infinite, so it is never computed.
  var both = Kernels();
  if ((flags & OMIT_PARALLEL) == 0) {
    both.parallel = kernelOf(gamma, filling.e, 0, -1);
  }
  if ((flags & OMIT_PERPENDICULAR) == 0) {
    both.perpendicular = kernelOf(filling.m, gamma, 0, -1);
  }
  writeBlocks(id.x, both, xNodes[x].xy, yNodes[y].xy);
}
