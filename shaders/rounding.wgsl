// For shaders that judge their own answers.

// The unit roundoff, 2⁻²⁴.
const ROUNDOFF = 6e-8;
// Stands for an answer that f32 cannot give. The host takes a NaN for a fault of the device.
const DECLINED = 1e30;

// By the bits, since WGSL may assume that no comparison meets a NaN.
fn isFinite(values: vec4f) -> bool {
  return all((bitcast<vec4u>(values) & vec4u(0x7f800000)) != vec4u(0x7f800000));
}
