package org.regrain.io.vector.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.Polygonal;
import org.locationtech.jts.geom.Puntal;
import org.regrain.InputException;
import org.regrain.Monitor;
import org.regrain.internal.Numbers;
import org.regrain.io.table.internal.Names;
import org.regrain.model.Support;
import org.regrain.plots.Plots;
import org.regrain.plots.internal.Plane;

/** Turns the features of a layer into plots. A polygon is its own support. */
public final class PlotReader {
  private static final int MOST_PLOTS = 10_000_000;
  private static final Set<String> IDENTIFIERS =
      Set.of("", "id", "fid", "gid", "ogcfid", "objectid", "plot", "plotid", "index", "no", "nr");
  private static final Set<Double> FILL_VALUES = Set.of(-99.0, -999.0, -9999.0, -99999.0, -32768.0);

  private final Layer layer;
  private final Support pointSupport;
  private final DoubleStream.Builder x = DoubleStream.builder();
  private final DoubleStream.Builder y = DoubleStream.builder();
  private final DoubleStream.Builder values = DoubleStream.builder();
  private final List<Support> supports = new ArrayList<>();

  private PlotReader(Layer layer, Support pointSupport) {
    this.layer = layer;
    this.pointSupport = pointSupport;
  }

  /** The index of the named field; with no name, of the only numeric one that is no identifier. */
  public static int field(Layer layer, @Nullable String name) {
    if (name != null) {
      return Names.find(layer.names(), name, layer.file());
    }
    List<String> numeric =
        layer.numericNames().stream().filter(n -> !IDENTIFIERS.contains(Names.plain(n))).toList();
    if (numeric.size() != 1) {
      throw new InputException(
          ("Say which field of "
                  + layer.file()
                  + " holds the values, with --field. Its fields are: ")
              + Names.list(layer.names())
              + ".");
    }
    return layer.names().indexOf(numeric.get(0));
  }

  /**
   * Reads the plots that have a place and a value.
   *
   * @param nodata a value that means missing; NaN for none
   */
  public static Plots read(
      Layer layer, int field, Support pointSupport, double nodata, Monitor monitor) {
    PlotReader reader = new PlotReader(layer, pointSupport);
    String name = layer.names().get(field);
    Tally missing = new Tally(layer);
    Tally multiple = new Tally(layer);
    Locations.forEach(
        layer,
        monitor,
        feature -> {
          double value = layer.number(feature, field);
          if (Double.isNaN(value) || value == nodata) {
            missing.add(feature);
          } else if (reader.add(feature, value) > 1) {
            multiple.add(feature);
          }
        });
    if (reader.supports.isEmpty()) {
      throw new InputException(
          layer.file()
              + " has no plot with both a location and a value in "
              + name
              + ". Add some.");
    }
    missing.report(monitor, "Skipped", "with no value in " + name);
    multiple.report(monitor, "Made a plot of each point in", "with several points");
    Plots plots = reader.plots(name);
    warnOfFill(plots.values(), layer, monitor);
    return plots;
  }

  /** Reads every place, each with the value 1. */
  public static Plots stems(Layer layer, Monitor monitor) {
    PlotReader reader = new PlotReader(layer, Support.point());
    Locations.forEach(layer, monitor, feature -> reader.add(feature, 1));
    if (reader.supports.isEmpty()) {
      throw new InputException(layer.file() + " has no stem with a location. Add some.");
    }
    return reader.plots("");
  }

  private Plots plots(String name) {
    return Plots.of(x.build().toArray(), y.build().toArray(), values.build().toArray(), layer.crs())
        .withSupports(supports)
        .named(layer.file().toString(), name);
  }

  /** Adds a feature's plots, and returns how many there were. */
  private int add(Feature feature, double value) {
    Geometry geometry = feature.geometry();
    if (geometry instanceof Polygonal) {
      Coordinate centre = geometry.getCentroid().getCoordinate();
      Plane plane = Plane.about(layer.crs(), centre.x, centre.y);
      add(centre, value, Support.polygon(plane.project(geometry)));
      return 1;
    }
    if (!(geometry instanceof Puntal)) {
      throw new InputException(
          layer.where(feature)
              + " is a "
              + geometry.getGeometryType()
              + ". Use points or polygons.");
    }
    for (Coordinate point : geometry.getCoordinates()) {
      add(point, value, pointSupport);
    }
    return geometry.getNumPoints();
  }

  private void add(Coordinate centre, double value, Support support) {
    if (supports.size() == MOST_PLOTS) {
      throw new InputException(
          layer.file() + " is past the limit of 10 million points. Split it by area.");
    }
    x.add(centre.x);
    y.add(centre.y);
    values.add(value);
    supports.add(support);
  }

  /** A usual fill value that lies far below every other value is probably one. */
  private static void warnOfFill(double[] values, Layer layer, Monitor monitor) {
    double least = Arrays.stream(values).min().orElseThrow();
    if (FILL_VALUES.contains(least)
        && Arrays.stream(values).allMatch(value -> value == least || value > least / 2)) {
      String text = Numbers.exact(least);
      monitor.warning(
          layer.file()
              + " holds the value "
              + text
              + ". If it means missing, add --nodata "
              + text);
    }
  }
}
