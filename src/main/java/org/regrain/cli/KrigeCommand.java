package org.regrain.cli;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.regrain.InputException;
import org.regrain.analysis.internal.ModelJson;
import org.regrain.grid.Grid;
import org.regrain.grid.internal.Extent;
import org.regrain.internal.Parallel;
import org.regrain.io.internal.Json;
import org.regrain.io.raster.internal.RasterWriter;
import org.regrain.io.raster.internal.RasterWriter.Part;
import org.regrain.io.vector.internal.Field;
import org.regrain.io.vector.internal.Layer;
import org.regrain.io.vector.internal.LayerOutput;
import org.regrain.io.vector.internal.Polygons;
import org.regrain.kriging.Estimate;
import org.regrain.kriging.Kriging;
import org.regrain.model.VariogramModel;
import org.regrain.plots.Plots;
import org.regrain.plots.internal.Bounds;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Writes the results of {@link Kriging} on a grid or over polygons. */
@Command(
    name = "krige",
    description = {
      "Estimate values between plots, with their error variance.",
      "Writes the bands, or for polygons the fields, estimate and variance."
    },
    footer = {
      "",
      "Example:",
      "  regrain krige sample-rasters/olinda-plots.shp --field nir --size 250 -o kriged.tif"
    })
final class KrigeCommand extends JobCommand {
  private static final long MOST_CELLS = 1_000_000_000;

  @Parameters(paramLabel = "PLOTS", description = "A shapefile, GeoPackage, GeoJSON or CSV file.")
  Path input;

  @Mixin GridOptions grids = new GridOptions();

  @Option(
      names = "--blocks",
      paramLabel = "POLYGONS",
      description = "Estimate these polygons' means.")
  @Nullable Path blocks;

  @Option(
      names = "--points",
      description = "Estimate at centres, not means over cells or polygons.")
  boolean points;

  @Option(
      names = {"-o", "--output"},
      required = true,
      paramLabel = "FILE",
      description = "A GeoTIFF; for --blocks, a .gpkg, .shp, .geojson or .csv file.")
  Path output;

  @Mixin KrigingOptions options = new KrigingOptions();
  @Mixin PlotOptions plotOptions = new PlotOptions();
  @Mixin CompressOption compress = new CompressOption();

  @Override
  Result run(Job job) {
    if (grids.isGiven() == (blocks != null)) {
      throw new InputException("Say where to estimate, with one of --size, --like and --blocks.");
    }
    Plots plots = grids.matched(plotOptions.read(input, job), job);
    Consumer<Kriging> writing =
        blocks == null ? ontoGrid(plots, job) : ontoPolygons(blocks, plots, job);
    VariogramModel model = options.model(plots, seed, job);
    Kriging kriging = options.kriging(plots, model, job);
    writing.accept(kriging);
    String kind = options.mean == null ? "ordinary" : "simple";
    int count = kriging.plots().count();
    String near =
        kriging.neighbours() < count
            ? ", each estimate from the nearest " + kriging.neighbours()
            : "";
    return new Result(
        () -> "Kriged " + count + " plots (" + kind + near + ").\nModel: " + model + "\n",
        () -> {
          ObjectNode json = Json.object().put("unit", plots.crs().groundUnit().symbol());
          json.put("kind", kind).put("count", count).put("neighbours", kriging.neighbours());
          ModelJson.put(json, "model", model);
          return json;
        });
  }

  /** Checks the grid and claims the file; the work is left to the result. */
  private Consumer<Kriging> ontoGrid(Plots plots, Job job) {
    GridOptions.requireRasterName(output);
    Grid grid = grids.grid(plots.crs(), Bounds.of(plots), job);
    if (grid.cellCount() > MOST_CELLS) {
      throw new InputException(
          "A grid of " + grid + " is past the limit of a billion cells. Choose a larger --size.");
    }
    warnIfApart(plots, Extent.around(grid), job);
    Part file = Part.stage(job.outputs(), output, 0, 2);
    return kriging ->
        RasterWriter.write(
            points ? kriging.points(grid) : kriging.blocks(grid),
            List.of(file),
            compress.compression,
            job.execution());
  }

  private Consumer<Kriging> ontoPolygons(Path file, Plots plots, Job job) {
    Polygons polygons = LayerFlags.polygons(file, plots.crs(), job);
    List<Geometry> outlines = polygons.outlines();
    warnIfApart(plots, Layer.GEOMETRIES.buildGeometry(outlines).getEnvelopeInternal(), job);
    LayerOutput layer = LayerOutput.stage(output, job.outputs(), job.execution().monitor());
    return kriging -> {
      List<Estimate> estimates = new ArrayList<>();
      Parallel.inOrder(
          job.execution(),
          "Kriging",
          outlines.size(),
          i -> {
            Coordinate centre = outlines.get(i).getCentroid().getCoordinate();
            return points ? kriging.at(centre.x, centre.y) : kriging.over(outlines.get(i));
          },
          estimates::add);
      layer.write(
          polygons
              .source()
              .plus(
                  Field.reals("estimate", "variance"),
                  i -> new Object[] {estimates.get(i).value(), estimates.get(i).variance()}));
    };
  }

  /**
   * Far from every plot, kriging gives the mean: the usual sign of coordinates that do not match.
   */
  private static void warnIfApart(Plots plots, Envelope targets, Job job) {
    Envelope data = Bounds.of(plots);
    boolean wraps = plots.crs().isGeographic() && Math.max(data.getMaxX(), targets.getMaxX()) > 180;
    if (!wraps && data.distance(targets) > data.getDiameter()) {
      job.warn(
          "What is to be estimated lies far from every plot of "
              + plots.source()
              + ". Check that the coordinates and CRS match.");
    }
  }
}
