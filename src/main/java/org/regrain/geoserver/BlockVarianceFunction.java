package org.regrain.geoserver;

import org.regrain.aggregation.internal.Statistic;

/** The SLD function {@code regrainBlockVariance}, which draws the variance within each block. */
public final class BlockVarianceFunction extends StyleFunction {
  /** For GeoTools' service loader. */
  public BlockVarianceFunction() {
    super("regrainBlockVariance", new Product.Blocks(Statistic.VARIANCE));
  }
}
