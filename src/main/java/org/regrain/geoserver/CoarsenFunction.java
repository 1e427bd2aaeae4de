package org.regrain.geoserver;

import org.regrain.aggregation.internal.Statistic;

/** The SLD function {@code regrainCoarsen}, which draws the mean of each block. */
public final class CoarsenFunction extends StyleFunction {
  /** For GeoTools' service loader. */
  public CoarsenFunction() {
    super("regrainCoarsen", new Product.Blocks(Statistic.MEAN));
  }
}
