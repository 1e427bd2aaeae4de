/** The structure of raster files, their sidecars, and the writer. Not public API. */
@NullMarked
package org.regrain.io.raster.internal;

import org.jspecify.annotations.NullMarked;
