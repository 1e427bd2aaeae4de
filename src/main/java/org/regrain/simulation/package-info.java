/** Normal scores, and Gaussian random fields with or without plots to honour. */
@NullMarked
package org.regrain.simulation;

import org.jspecify.annotations.NullMarked;
