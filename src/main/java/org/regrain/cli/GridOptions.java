package org.regrain.cli;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Envelope;
import org.regrain.InputException;
import org.regrain.crs.Crs;
import org.regrain.crs.internal.Size;
import org.regrain.grid.Grid;
import org.regrain.grid.internal.Extent;
import picocli.CommandLine.Option;

/** The grid of an output that has no input raster to follow. */
final class GridOptions {
  @Option(names = "--size", paramLabel = "SIZE", description = "Cell size: 20, 20x10 or 0.1deg.")
  @Nullable Size size;

  @Option(
      names = "--extent",
      paramLabel = "W,S,E,N",
      description = "The box to cover (default: the plots, out to whole multiples of the size).")
  @Nullable String extent;

  @Option(names = "--like", paramLabel = "REF", description = "Use the grid of this raster.")
  @Nullable Path like;

  boolean isGiven() {
    return size != null || extent != null || like != null;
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
