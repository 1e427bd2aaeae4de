package org.regrain.geoserver;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.geotools.api.parameter.GeneralParameterValue;
import org.geotools.api.parameter.ParameterDescriptor;
import org.geotools.api.parameter.ParameterValue;
import org.geotools.api.referencing.datum.PixelInCell;
import org.geotools.coverage.grid.GridCoverage2D;
import org.geotools.coverage.grid.GridGeometry2D;
import org.geotools.coverage.grid.io.AbstractGridFormat;
import org.geotools.coverage.grid.io.CoverageReadingTransformation.ReaderAndParams;
import org.geotools.coverage.grid.io.DecimationPolicy;
import org.geotools.coverage.grid.io.GridCoverage2DReader;
import org.geotools.coverage.grid.io.OverviewPolicy;
import org.geotools.filter.function.EnvFunction;
import org.geotools.geometry.jts.ReferencedEnvelope;
import org.geotools.image.util.ImageUtilities;
import org.locationtech.jts.geom.Envelope;
import org.regrain.grid.Grid;
import org.regrain.grid.Raster;
import org.regrain.grid.Window;
import org.regrain.grid.internal.Target;

/**
 * The part of a product that one map shows. The product is always laid over the layer's whole
 * native grid, and only a window of it is read and computed, so adjacent tiles agree.
 */
final class MapTile {
  /** Output cells beyond the map's edge, for the renderer's bicubic interpolation. */
  private static final int GUTTER = 2;

  private final GridCoverage2DReader reader;
  private final List<GeneralParameterValue> parameters;
  private final Frame frame;
  private final Grid grid;

  MapTile(ReaderAndParams layer) {
    reader = layer.getReader();
    parameters =
        Stream.ofNullable(layer.getReadParameters())
            .flatMap(Arrays::stream)
            .filter(Objects::nonNull)
            .toList();
    frame = new Frame(reader.getCoordinateReferenceSystem());
    grid =
        frame.grid(
            reader.getOriginalGridRange(), reader.getOriginalGridToWorld(PixelInCell.CELL_CORNER));
  }

  /** Empty where the map shows nothing of the layer. */
  Optional<GridCoverage2D> draw(Product product, Request request) throws IOException {
    Target target = request.targets(grid).get(0);
    double across = Math.max(1, target.columnFactor());
    double down = Math.max(1, target.rowFactor());
    Grid coarse = grid.coarsened(across, down);
    Window shown = mapBox().map(box -> cellsUnder(frame.box(box), coarse)).orElse(coarse.bounds());
    if (shown.width() == 0 || shown.height() == 0) {
      return Optional.empty();
    }
    int reach = product.reach(request);
    Window cells =
        covering(
            grid,
            (shown.column() - reach) * across,
            (shown.row() - reach) * down,
            (shown.endColumn() + reach) * across,
            (shown.endRow() + reach) * down);
    // Some stores read at once, so this cannot wait until the bands are known.
    Request.checkReading(cells, 1);
    GridCoverage2D coverage = reader.read(forNative(cells));
    if (coverage == null) {
      return Optional.empty();
    }
    try {
      Raster data = CoverageRaster.within(coverage, frame, grid, request);
      Raster selected = product.select(data, request);
      Request.checkReading(cells, selected.bands().size());
      Raster result = product.of(selected, request);
      return Optional.of(Coverages.of(result, shown, frame, request.execution()));
    } finally {
      // This closes the files under deferred images.
      Gaps.mask(coverage).ifPresent(ImageUtilities::disposeImage);
      ImageUtilities.disposeImage(coverage.getRenderedImage());
    }
  }

  /** The window among the read parameters, or else the one that WMS gives to styles. */
  private Optional<ReferencedEnvelope> mapBox() {
    for (GeneralParameterValue parameter : parameters) {
      if (sameName(parameter, AbstractGridFormat.READ_GRIDGEOMETRY2D.createValue())
          && parameter instanceof ParameterValue<?> value
          && value.getValue() instanceof GridGeometry2D window) {
        return Optional.of(ReferencedEnvelope.reference(window.getEnvelope()));
      }
    }
    return EnvFunction.getLocalValues().get("WMS_BBOX") instanceof ReferencedEnvelope box
        ? Optional.of(box)
        : Optional.empty();
  }

  private static Window cellsUnder(Envelope box, Grid on) {
    Envelope cells = new Envelope();
    for (double x : new double[] {box.getMinX(), box.getMaxX()}) {
      for (double y : new double[] {box.getMinY(), box.getMaxY()}) {
        cells.expandToInclude(on.column(x, y), on.row(x, y));
      }
    }
    cells.expandBy(GUTTER);
    return covering(on, cells.getMinX(), cells.getMinY(), cells.getMaxX(), cells.getMaxY());
  }

  /** The cells of a grid that a range of fractional columns and rows touches. */
  private static Window covering(Grid on, double left, double top, double right, double bottom) {
    int column = clamp(Math.floor(left), on.columns());
    int row = clamp(Math.floor(top), on.rows());
    return new Window(
        column,
        row,
        clamp(Math.ceil(right), on.columns()) - column,
        clamp(Math.ceil(bottom), on.rows()) - row);
  }

  private static int clamp(double index, int count) {
    return (int) Math.max(0, Math.min(count, index));
  }

  /** The host's parameters, such as a time or a filter, with those of resolution replaced. */
  private GeneralParameterValue[] forNative(Window cells) {
    List<GeneralParameterValue> ours =
        List.of(
            value(AbstractGridFormat.READ_GRIDGEOMETRY2D, frame.geometry(grid.window(cells))),
            value(AbstractGridFormat.OVERVIEW_POLICY, OverviewPolicy.IGNORE),
            value(AbstractGridFormat.DECIMATION_POLICY, DecimationPolicy.DISALLOW));
    return Stream.concat(
            parameters.stream().filter(given -> ours.stream().noneMatch(p -> sameName(p, given))),
            ours.stream())
        .toArray(GeneralParameterValue[]::new);
  }

  private static boolean sameName(GeneralParameterValue first, GeneralParameterValue second) {
    return first
        .getDescriptor()
        .getName()
        .getCode()
        .equals(second.getDescriptor().getName().getCode());
  }

  private static <T> GeneralParameterValue value(ParameterDescriptor<T> descriptor, T value) {
    ParameterValue<T> parameter = descriptor.createValue();
    parameter.setValue(value);
    return parameter;
  }
}
