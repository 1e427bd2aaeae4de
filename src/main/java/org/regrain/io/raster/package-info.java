/** Raster files: GeoTIFF in and out, and ESRI ASCII grids in. */
@NullMarked
package org.regrain.io.raster;

import org.jspecify.annotations.NullMarked;
