/** In m/s. */
export const SPEED_OF_LIGHT = 299_792_458;

/** η₀, in ohms. */
export const FREE_SPACE_IMPEDANCE = 376.730313412;

/** ε₀, in F/m. */
export const VACUUM_PERMITTIVITY = 1 / (FREE_SPACE_IMPEDANCE * SPEED_OF_LIGHT);

/** k = ω/c, in 1/m. */
export const wavenumber = (frequency: number): number => frequency * ((2 * Math.PI) / SPEED_OF_LIGHT);
