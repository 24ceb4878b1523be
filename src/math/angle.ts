/** One degree, in radians: multiply by it for radians, and divide by it for degrees. */
export const DEGREE = Math.PI / 180;
