package org.regrain.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.regrain.InputException;
import org.regrain.crs.Crs;
import org.regrain.crs.internal.DeclaredCrs;
import org.regrain.crs.internal.Size;
import org.regrain.grid.Grid;
import org.regrain.grid.internal.Extent;
import org.regrain.internal.Moments;
import org.regrain.io.crs.internal.CrsCodec;
import org.regrain.io.vector.internal.Layer;
import org.regrain.io.vector.internal.LayerOutput;
import org.regrain.io.vector.internal.Reprojection;
import org.regrain.model.Support;
import org.regrain.plots.Plots;
import org.regrain.plots.internal.Sites;
import picocli.CommandLine.Option;

/** The grid of an output that has no input raster to follow. */
final class GridOptions {
  /** The share by which another CRS may change the distances between plots. */
  private static final double MOST_STRETCH = 0.01;

  @Option(names = "--size", paramLabel = "SIZE", description = "Cell size: 20, 20x10 or 0.1deg.")
  @Nullable Size size;

  @Option(
      names = "--extent",
      paramLabel = "W,S,E,N",
      description = "The box to cover (default: the plots, out to whole multiples of the size).")
  @Nullable String extent;

  @Option(names = "--like", paramLabel = "REF", description = "Use the grid of this raster.")
  @Nullable Path like;

  static void requireRasterName(Path output) {
    if (LayerOutput.accepts(output)) {
      throw new InputException(
          output + " names a vector file, but a grid is a GeoTIFF. End it with .tif.");
    }
  }

  boolean isGiven() {
    return size != null || extent != null || like != null;
  }

  /**
   * The plots in the CRS of {@code --like}. If that would change the distances between them, and so
   * the meaning of their support and model, they stay as they are, and {@link #grid} refuses.
   */
  Plots matched(Plots plots, Job job) {
    if (like == null || !DeclaredCrs.of(plots.crs()).isDefined()) {
      return plots;
    }
    Crs crs = RasterOptions.gridOf(like.toString(), job).crs();
    if (!DeclaredCrs.of(crs).isDefined()
        || !crs.groundUnit().equals(plots.crs().groundUnit())
        || CrsCodec.sameCrs(crs, plots.crs())) {
      return plots;
    }
    UnaryOperator<Geometry> reproject =
        Reprojection.between(plots.crs(), crs, plots.source(), job.execution().monitor());
    double[] x = new double[plots.count()];
    double[] y = new double[plots.count()];
    List<Support> supports = new ArrayList<>();
    for (int i = 0; i < x.length; i++) {
      Geometry point = Layer.GEOMETRIES.createPoint(new Coordinate(plots.x(i), plots.y(i)));
      Coordinate place = reproject.apply(point).getCoordinate();
      x[i] = place.x;
      y[i] = place.y;
      supports.add(plots.support(i));
    }
    Plots moved =
        Plots.of(x, y, plots.values(), crs)
            .withSupports(supports)
            .named(plots.source(), plots.name());
    double spread = spread(plots);
    if (Math.abs(spread(moved) - spread) > MOST_STRETCH * spread) {
      return plots;
    }
    job.note("Reprojecting the plots to the CRS of " + like + ". Azimuths are from its north.");
    return moved;
  }

  /** The root mean square distance of plots from their centre, on the ground. */
  private static double spread(Plots plots) {
    Sites sites = Sites.of(plots);
    return Math.sqrt(Moments.of(sites.x()).variance() + Moments.of(sites.y()).variance());
  }

  /**
   * The grid, in the given CRS.
   *
   * @param data the box to cover if no extent was given
   */
  Grid grid(Crs crs, @Nullable Envelope data, Job job) {
    if (like != null && size == null && extent == null) {
      return RasterOptions.gridOf(like.toString(), crs, job);
    }
    if (like != null || size == null) {
      throw new InputException("Give the grid with either --size (and --extent) or --like.");
    }
    if (extent != null) {
      return Extent.parse(extent, crs).grid(size, crs);
    }
    if (data == null) {
      throw new InputException("With no plots, --size needs --extent W,S,E,N too.");
    }
    return Extent.of(data).snapped(size, crs).grid(size, crs);
  }
}
