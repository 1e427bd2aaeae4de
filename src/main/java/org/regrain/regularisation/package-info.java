/** Averages a point variogram over supports: mean variograms and dispersion variances. */
@NullMarked
package org.regrain.regularisation;

import org.jspecify.annotations.NullMarked;
