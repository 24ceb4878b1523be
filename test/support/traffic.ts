/** The result of some work, and what it added to a GPU back end's totals. */
export async function trafficOf(gpu, work) {
  const before = gpu.traffic;
  const result = await work();
  return { result, ...Object.fromEntries(Object.entries(gpu.traffic).map(([key, sum]) => [key, sum - before[key]])) };
}
