/** The geometry of a raster, and the interfaces that read one a window at a time. */
@NullMarked
package org.regrain.grid;

import org.jspecify.annotations.NullMarked;
