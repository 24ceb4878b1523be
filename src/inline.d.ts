/** An AssemblyScript file compiled to WebAssembly, as base64. */
declare module "*?wasm" {
  const base64: string;
  export default base64;
}

/** A worker's entry bundled into one plain script. */
declare module "*?script" {
  const source: string;
  export default source;
}
