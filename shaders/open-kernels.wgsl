// The three blocks' kernels on the open side.

@compute @workgroup_size(GROUP)
fn main(@builtin(global_invocation_id) id: vec3u) {
  if (id.x >= settings.xNodes * settings.yNodes) {
    return;
  }
  let x2 = xNodes[id.x % settings.xNodes].xy;
  let y2 = yNodes[id.x / settings.xNodes].xy;
  writeBlocks(id.x, openKernels(Stack(1, settings.layers, settings.conductor), 0, x2 + y2), x2, y2);
}
