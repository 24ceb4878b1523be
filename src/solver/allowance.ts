/** The one rule for how much error a result may have, and how that is shared out. */

/** A search tells its minima apart at this tolerance, which the two smallest bases nearly always meet. */
export const ROUGH_TOLERANCE = 0.01;
