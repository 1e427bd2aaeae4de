package org.regrain.analysis.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.regrain.Execution;
import org.regrain.InputException;
import org.regrain.aggregation.internal.Zone;
import org.regrain.grid.Band;
import org.regrain.internal.Checks;
import org.regrain.internal.Moments;
import org.regrain.internal.Parallel;
import org.regrain.io.vector.internal.Features;
import org.regrain.io.vector.internal.Field;
import org.regrain.io.vector.internal.Polygons;
import org.regrain.model.Support;
import org.regrain.plots.internal.Plane;
import org.regrain.support.ScaleModel;

/** A band's mean and variance within each polygon, beside the variance that a model predicts. */
public record ZoneTable(Polygons polygons, List<Row> rows) {
  /**
   * NaN where there is none.
   *
   * @param predicted the variance of cells within that shape, D²(v|V)
   */
  public record Row(double mean, double variance, double predicted, double coverage) {}

  /** A polygon with less than the minimum coverage gets no mean or variance. */
  public static ZoneTable of(
      Band band, Polygons polygons, ScaleModel model, double minimumCoverage, Execution execution) {
    Checks.between("The minimum coverage", minimumCoverage, 0, 1);
    List<Row> rows = new ArrayList<>();
    Parallel.inOrder(
        execution,
        "Averaging polygons",
        polygons.outlines().size(),
        index -> {
          Geometry outline = polygons.outlines().get(index);
          Zone zone = Zone.of(band, outline, execution);
          Moments moments =
              zone.coverage() < minimumCoverage - 1e-9 ? Moments.EMPTY : zone.moments();
          Coordinate centre = outline.getCentroid().getCoordinate();
          Support shape =
              Support.polygon(Plane.about(band.grid().crs(), centre.x, centre.y).project(outline));
          double predicted =
              model.isFiner(shape) ? Double.NaN : model.predict(shape).withinVariance();
          return new Row(moments.mean(), moments.variance(), predicted, zone.coverage());
        },
        rows::add);
    long empty = rows.stream().filter(row -> row.coverage == 0).count();
    if (empty == rows.size()) {
      throw new InputException(
          "No polygon covers a valid cell of "
              + band.source()
              + ". Check the extent and CRS of each file.");
    }
    if (empty > 0) {
      execution
          .monitor()
          .warning(
              empty
                  + " of the polygons cover no valid cell of "
                  + band.source()
                  + ", and get no mean.");
    }
    return new ZoneTable(polygons, rows);
  }

  /** The polygons as they were read, with the four results as further fields. */
  public Features features() {
    return polygons
        .source()
        .plus(
            Field.reals("mean", "variance", "predicted", "coverage"),
            index -> {
              Row row = rows.get(index);
              return DoubleStream.of(row.mean, row.variance, row.predicted, row.coverage)
                  .mapToObj(value -> Double.isNaN(value) ? null : (Object) value)
                  .toArray();
            });
  }
}
