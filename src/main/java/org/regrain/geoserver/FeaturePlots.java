package org.regrain.geoserver;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import org.geotools.api.feature.simple.SimpleFeature;
import org.geotools.api.feature.simple.SimpleFeatureType;
import org.geotools.api.feature.type.AttributeDescriptor;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.geotools.data.simple.SimpleFeatureIterator;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.Polygonal;
import org.locationtech.jts.geom.Puntal;
import org.locationtech.jts.geom.util.AffineTransformation;
import org.locationtech.jts.geom.util.GeometryFixer;
import org.regrain.Execution;
import org.regrain.InputException;
import org.regrain.model.Support;
import org.regrain.plots.Plots;
import org.regrain.plots.internal.Plane;

/** Turns a host's features into plots. As in a file, a polygon is its own support. */
final class FeaturePlots {
  /** A polygon costs by its edges, so this many vertices count as a plot against the cap. */
  private static final int VERTICES_A_PLOT = 20;

  private final Frame frame;
  private final Support pointSupport;
  private final DoubleStream.Builder x = DoubleStream.builder();
  private final DoubleStream.Builder y = DoubleStream.builder();
  private final DoubleStream.Builder values = DoubleStream.builder();
  private final List<Support> supports = new ArrayList<>();
  private final Map<String, Integer> oddities = new LinkedHashMap<>();

  private FeaturePlots(Frame frame, Support pointSupport) {
    this.frame = frame;
    this.pointSupport = pointSupport;
  }

  /** Reads the features that have a place and a value, and stops at the first past the cap. */
  static Plots read(
      SimpleFeatureCollection features,
      String field,
      Frame frame,
      Support pointSupport,
      Execution execution) {
    checkField(features.getSchema(), field);
    FeaturePlots plots = new FeaturePlots(frame, pointSupport);
    long load = 0;
    try (SimpleFeatureIterator all = features.features()) {
      while (all.hasNext()) {
        execution.checkCancelled();
        SimpleFeature feature = all.next();
        Geometry place = feature.getDefaultGeometry() instanceof Geometry given ? given : null;
        int vertices = place == null ? 0 : place.getNumPoints();
        load += Math.max(1, place instanceof Puntal ? vertices : vertices / VERTICES_A_PLOT);
        Limit.PLOTS.check((double) load, "plots or more", "Send fewer or simpler features");
        plots.add(place, number(feature.getAttribute(field)));
      }
    }
    if (plots.supports.isEmpty()) {
      throw new InputException(
          "The data has no plot with both a location and a number in " + field + ". Add some.");
    }
    plots.oddities.forEach((what, count) -> execution.monitor().warning(what + ": " + count + "."));
    return Plots.of(
            plots.x.build().toArray(),
            plots.y.build().toArray(),
            plots.values.build().toArray(),
            frame.crs())
        .withSupports(plots.supports)
        .named("the data", field);
  }

  private static void checkField(SimpleFeatureType type, String field) {
    List<String> names =
        type.getAttributeDescriptors().stream()
            .filter(attribute -> !attribute.equals(type.getGeometryDescriptor()))
            .map(AttributeDescriptor::getLocalName)
            .toList();
    if (!names.contains(field)) {
      throw new InputException(
          "The data has no field " + field + ". Choose one of: " + String.join(", ", names) + ".");
    }
  }

  /** GML that comes without a schema has only text. */
  private static double number(@Nullable Object value) {
    try {
      return value instanceof Number n
          ? n.doubleValue()
          : Double.parseDouble(String.valueOf(value));
    } catch (NumberFormatException e) {
      return Double.NaN;
    }
  }

  private void add(@Nullable Geometry given, double value) {
    if (given == null || given.isEmpty() || !Double.isFinite(value)) {
      note("Features skipped for having no location or no number");
      return;
    }
    Geometry place =
        frame.isNorthFirst() ? new AffineTransformation(0, 1, 0, 1, 0, 0).transform(given) : given;
    if (place instanceof Puntal) {
      if (place.getNumPoints() > 1) {
        note("Features of which each point became a plot");
      }
      Arrays.stream(place.getCoordinates()).forEach(point -> add(point, value, pointSupport));
    } else if (!(place instanceof Polygonal)) {
      throw new InputException(
          "The data has a " + place.getGeometryType() + ". Use points or polygons.");
    } else if (frame.crs().isGeographic() && place.getEnvelopeInternal().getWidth() > 180) {
      throw new InputException(
          "A plot crosses the antimeridian. Send the data in a projected CRS.");
    } else {
      addPolygon(place, value);
    }
  }

  private void addPolygon(Geometry given, double value) {
    Geometry outline = given;
    if (!given.isValid()) {
      outline = GeometryFixer.fix(given);
      note(outline.isEmpty() ? "Polygons skipped for having no area" : "Invalid polygons repaired");
    }
    if (!outline.isEmpty()) {
      Coordinate centre = outline.getCentroid().getCoordinate();
      Plane plane = Plane.about(frame.crs(), centre.x, centre.y);
      add(centre, value, Support.polygon(plane.project(outline)));
    }
  }

  private void add(Coordinate centre, double value, Support support) {
    x.add(centre.x);
    y.add(centre.y);
    values.add(value);
    supports.add(support);
  }

  private void note(String oddity) {
    oddities.merge(oddity, 1, Integer::sum);
  }
}
