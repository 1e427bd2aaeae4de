package org.regrain.kriging;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.regrain.Execution;
import org.regrain.InputException;
import org.regrain.grid.Grid;
import org.regrain.grid.Raster;
import org.regrain.grid.internal.Ground;
import org.regrain.internal.Checks;
import org.regrain.internal.Parallel;
import org.regrain.kriging.internal.Covariances;
import org.regrain.kriging.internal.Neighbourhoods;
import org.regrain.kriging.internal.Site;
import org.regrain.model.Support;
import org.regrain.model.VariogramModel;
import org.regrain.plots.Plots;
import org.regrain.plots.internal.Duplicates;
import org.regrain.plots.internal.Sites;

/**
 * Estimates values between plots, at points or as means over blocks, with the variance of their
 * errors. It is ordinary kriging unless a mean is given. Coordinates are in the plots' CRS.
 * Immutable and thread-safe.
 *
 * <p>Up to 1,000 plots are all used everywhere. Of more, each estimate uses the 48 nearest, besides
 * those within a block's reach. Estimating throws {@link InputException} if the system is singular.
 */
public final class Kriging {
  private static final int MOST_GLOBAL = 1000;
  private static final int NEIGHBOURS = 48;

  /** Validation solves no system for each plot, so it can afford more in one. */
  private static final int MOST_IN_ONE_SYSTEM = 4000;

  private static final double NOTABLE_DISTORTION = 0.01;
  private static final double MOST_DISTORTION = 0.25;
  private static final int PLOTS_A_TASK = 256;

  private final VariogramModel model;
  private final Covariances covariances;
  private final double mean;

  /** 0 if automatic. */
  private final int neighbours;

  private final Execution execution;
  private final Neighbourhoods search;

  private Kriging(
      VariogramModel model,
      Covariances covariances,
      double mean,
      int neighbours,
      Execution execution) {
    this.model = model;
    this.covariances = covariances;
    this.mean = mean;
    this.neighbours = neighbours;
    this.execution = execution;
    this.search = new Neighbourhoods(covariances, mean, neighbours(), execution.monitor());
  }

  /**
   * Prepares to krige. Plots that share a place are merged into their mean, with a warning.
   *
   * @param model the variogram of the plots' values, on their own support and in the ground unit
   * @throws InputException if the model is zero, or longitudes and latitudes span over 14,000 km
   */
  public static Kriging of(Plots plots, VariogramModel model, Execution execution) {
    if (model.sill() == 0) {
      throw new InputException(
          "The model for "
              + plots.source()
              + " has no variance, so there is nothing to krige."
              + " Check that the field's values differ.");
    }
    Sites sites = Sites.of(Duplicates.merged(plots, execution.monitor()));
    double distortion = sites.distortion();
    String spread = plots.source() + " spans so much of the globe that flat ground ";
    if (distortion > MOST_DISTORTION) {
      throw new InputException(spread + "cannot stand for it. Krige each region apart.");
    }
    if (distortion > NOTABLE_DISTORTION) {
      execution
          .monitor()
          .warning(
              spread
                  + "overstates distances at its edge by up to "
                  + Math.round(100 * distortion)
                  + "%.");
    }
    return new Kriging(model, new Covariances(sites, model), Double.NaN, 0, execution);
  }

  /**
   * A copy for simple kriging about a known mean.
   *
   * @throws InputException if the model has no sill
   */
  public Kriging withMean(double knownMean) {
    if (!model.hasSill()) {
      throw new InputException(
          "Simple kriging needs a model with a sill. Leave out the mean, or the power structure.");
    }
    return new Kriging(
        model, covariances, Checks.finite("The mean", knownMean), neighbours, execution);
  }

  /** A copy that uses this many of the nearest plots, from 1 to 4,000. */
  public Kriging withNeighbours(int count) {
    Checks.between("The number of neighbours", count, 1, MOST_IN_ONE_SYSTEM);
    return new Kriging(model, covariances, mean, count, execution);
  }

  /** The plots that it uses, after merging. */
  public Plots plots() {
    return covariances.sites().plots();
  }

  /** How many of the nearest plots an estimate uses. */
  public int neighbours() {
    int count = plots().count();
    return neighbours > 0 ? Math.min(count, neighbours) : count <= MOST_GLOBAL ? count : NEIGHBOURS;
  }

  /** What a plot at this place would measure. At a plot, it is that plot's value. */
  public Estimate at(double x, double y) {
    Coordinate place =
        covariances.sites().plane().project(Checks.finite("x", x), Checks.finite("y", y));
    return estimate(Support.point(), place);
  }

  /** The mean over a valid polygon or multipolygon. */
  public Estimate over(Geometry polygon) {
    Geometry ground = covariances.sites().plane().project(polygon);
    return estimate(Support.polygon(ground), ground.getCentroid().getCoordinate());
  }

  private Estimate estimate(Support block, Coordinate centre) {
    return search
        .estimate(List.of(new Site(covariances.footprint(block), centre.x, centre.y)))
        .get(0);
  }

  /**
   * The mean over each cell, as the bands estimate and variance, computed as they are read. A cell
   * smaller than a plot is estimated as a plot at its centre, with a warning.
   */
  public Raster blocks(Grid grid) {
    if (Ground.of(grid).cell().area() < plots().support().area() * (1 - 1e-6)) {
      execution
          .monitor()
          .warning(
              "The cells are smaller than the plots of "
                  + plots().source()
                  + ", so each is estimated as a plot at its centre.");
    }
    return new KrigedRaster(covariances, search, grid, true);
  }

  /** As {@link #blocks}, but {@link #at} the centre of each cell. */
  public Raster points(Grid grid) {
    return new KrigedRaster(covariances, search, grid, false);
  }

  /**
   * The estimate of each of the {@link #plots} from the others. Unless the neighbours were set, up
   * to 4,000 plots all take part, through one matrix inverse.
   *
   * @throws InputException if there is only one plot
   */
  public List<Estimate> leaveOneOut() {
    int count = plots().count();
    if (count < 2) {
      throw new InputException(
          plots().source() + " has too few plots: validation needs at least two places. Add more.");
    }
    if (neighbours == 0 ? count <= MOST_IN_ONE_SYSTEM : neighbours >= count - 1) {
      return List.copyOf(search.global().leaveOneOut(execution));
    }
    List<Estimate> estimates = new ArrayList<>();
    Parallel.inOrder(
        execution,
        "Validating",
        (count - 1) / PLOTS_A_TASK + 1,
        task ->
            IntStream.range(task * PLOTS_A_TASK, Math.min(count, (task + 1) * PLOTS_A_TASK))
                .mapToObj(search::leavingOut)
                .toList(),
        estimates::addAll);
    return List.copyOf(estimates);
  }
}
