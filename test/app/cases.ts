/** A case that uses every spelling which the inputs do not write themselves. */
export const INTRICATE = {
  version: 1,
  guide: { name: "wr90", eps: [1.1, 0.001] },
  flange: {
    table: [
      { frequency: 8e9, z: [0.1, -0.4] },
      { frequency: "13 GHz", z: "0.2 - i0.7" },
    ],
  },
  layers: [
    { thickness: 0.0012345678901234, eps: 3, lossTangent: 0.01, conductivity: 0.2 },
    { thickness: "0.1in", eps: "4+0.1i", mu: "1.2+0.05i" },
  ],
  medium: { debye: { epsStatic: 20, epsInfinity: 4, relaxationTime: 8.3e-12 }, conductivity: 1 },
  frequency: ["12 GHz", 9e9, "10.5GHz", "9000 MHz"],
  modes: ["H10", "TE30", "TE11,2"],
  incident: { h10: [1, 0.5] },
  convention: "physics",
};
