package org.regrain.io.vector.internal;

import org.jspecify.annotations.Nullable;
import org.regrain.Monitor;
import org.regrain.crs.Crs;
import org.regrain.io.table.internal.TableOptions;

/**
 * What a user may state about a vector file. Null means detect.
 *
 * @param layer its name in a GeoPackage or a zip
 * @param x the name of a table's column of eastings or longitudes
 * @param crs replaces the file's own
 */
public record LayerOptions(
    @Nullable String layer,
    @Nullable String x,
    @Nullable String y,
    @Nullable Crs crs,
    TableOptions text,
    Monitor monitor) {

  public static LayerOptions detect(Monitor monitor) {
    return new LayerOptions(null, null, null, null, TableOptions.DETECT, monitor);
  }
}
