package org.regrain.plots.internal;

import org.locationtech.jts.geom.Envelope;
import org.regrain.plots.Plots;

/** The box around the centres of some plots. */
public final class Bounds {
  private Bounds() {}

  /** In the plots' CRS. Across the antimeridian, its east lies beyond 180. */
  public static Envelope of(Plots plots) {
    Envelope plain = new Envelope();
    Envelope eastward = new Envelope();
    for (int i = 0; i < plots.count(); i++) {
      plain.expandToInclude(plots.x(i), plots.y(i));
      eastward.expandToInclude(plots.x(i) < 0 ? plots.x(i) + 360 : plots.x(i), plots.y(i));
    }
    boolean wraps =
        plots.crs().isGeographic() && plain.getWidth() > 180 && eastward.getWidth() < 180;
    return wraps ? eastward : plain;
  }
}
