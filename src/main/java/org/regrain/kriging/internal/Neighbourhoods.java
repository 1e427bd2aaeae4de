package org.regrain.kriging.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.regrain.Monitor;
import org.regrain.kriging.Estimate;
import org.regrain.model.Shape;
import org.regrain.model.Structure;
import org.regrain.model.Support;
import org.regrain.plots.internal.KdTree;

/** Chooses the plots that estimate each site: all of them, or those in and near it. */
public final class Neighbourhoods {
  /** The most plots from inside one block; more are thinned evenly. */
  private static final int MOST_INSIDE = 1000;

  private static final int BATCH = 256;

  private final Covariances model;
  private final double knownMean;
  private final int neighbours;
  private final Monitor monitor;

  /** Of the structure with the largest sill. Nearness is measured as it would. */
  private final Structure main;

  private final KdTree tree;
  private @Nullable Solver global;

  /**
   * Prepares the search.
   *
   * @param knownMean NaN for ordinary kriging
   */
  public Neighbourhoods(Covariances model, double knownMean, int neighbours, Monitor monitor) {
    this.model = model;
    this.knownMean = knownMean;
    this.neighbours = neighbours;
    this.monitor = monitor;
    this.main =
        model.structures().structures().stream()
            .max(Comparator.comparingDouble(Structure::sill))
            .orElse(Structure.of(Shape.SPHERICAL, 1, 1));
    double[] x = model.sites().x();
    double[] y = model.sites().y();
    this.tree =
        new KdTree(
            IntStream.range(0, x.length).mapToDouble(i -> along(x[i], y[i])).toArray(),
            IntStream.range(0, x.length).mapToDouble(i -> across(x[i], y[i])).toArray());
  }

  private double along(double x, double y) {
    double azimuth = Math.toRadians(main.azimuth());
    return x * Math.sin(azimuth) + y * Math.cos(azimuth);
  }

  private double across(double x, double y) {
    double azimuth = Math.toRadians(main.azimuth());
    return (x * Math.cos(azimuth) - y * Math.sin(azimuth)) * main.range() / main.minorRange();
  }

  /** The system of every plot. */
  public synchronized Solver global() {
    if (global == null) {
      global = new Solver(model, IntStream.range(0, model.sites().x().length).toArray(), knownMean);
    }
    return global;
  }

  public List<Estimate> estimate(List<Site> sites) {
    if (neighbours < model.sites().x().length) {
      return sites.stream()
          .map(site -> new Solver(model, around(site), knownMean).estimate(site))
          .toList();
    }
    List<Estimate> estimates = new ArrayList<>();
    for (int from = 0; from < sites.size(); from += BATCH) {
      estimates.addAll(
          global().estimate(sites.subList(from, Math.min(sites.size(), from + BATCH))));
    }
    return estimates;
  }

  /** A plot's estimate from its nearest others. */
  public Estimate leavingOut(int plot) {
    double x = model.sites().x()[plot];
    double y = model.sites().y()[plot];
    int[] others =
        Arrays.stream(tree.nearest(along(x, y), across(x, y), neighbours + 1))
            .filter(other -> other != plot)
            .toArray();
    Site site = new Site(model.footprint(Support.point()), x, y);
    return new Solver(model, others, knownMean).estimate(site);
  }

  /** The nearest plots; for a block, those beyond every plot within its reach. */
  private int[] around(Site site) {
    double along = along(site.x(), site.y());
    double across = across(site.x(), site.y());
    double radius = site.footprint().radius() * main.range() / main.minorRange();
    int[] inside = radius == 0 ? new int[0] : tree.within(along, across, radius);
    if (inside.length <= MOST_INSIDE) {
      return tree.nearest(along, across, neighbours + inside.length);
    }
    monitor.warning(
        ("Some blocks reach over " + MOST_INSIDE + " plots of " + model.sites().plots().source())
            + (", and are kriged from an even sample of " + MOST_INSIDE + "."));
    return IntStream.range(0, MOST_INSIDE)
        .map(i -> inside[(int) ((i + 0.5) * inside.length / MOST_INSIDE)])
        .toArray();
  }
}
