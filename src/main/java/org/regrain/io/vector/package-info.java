/** Reads plots from shapefiles, GeoPackage, GeoJSON and tables. */
@NullMarked
package org.regrain.io.vector;

import org.jspecify.annotations.NullMarked;
