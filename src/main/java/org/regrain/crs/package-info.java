/** Coordinate reference systems and units, as plain values that need no database. */
@NullMarked
package org.regrain.crs;

import org.jspecify.annotations.NullMarked;
