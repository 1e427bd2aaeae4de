/** Averages cells over larger blocks, with exact area weights. */
@NullMarked
package org.regrain.aggregation;

import org.jspecify.annotations.NullMarked;
