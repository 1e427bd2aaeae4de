/**
 * Pattern along a line of contiguous quadrats: the variogram, paired-quadrat variance, two-term
 * local variance and nested ANOVA (Ver Hoef, Cressie and Glenn-Lewin 1993). Lags and block sizes
 * are counts of quadrats.
 */
@NullMarked
package org.regrain.transect;

import org.jspecify.annotations.NullMarked;
