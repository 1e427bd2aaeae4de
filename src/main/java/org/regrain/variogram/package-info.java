/** Estimates variograms from rasters and plots, and fits models to them. */
@NullMarked
package org.regrain.variogram;

import org.jspecify.annotations.NullMarked;
