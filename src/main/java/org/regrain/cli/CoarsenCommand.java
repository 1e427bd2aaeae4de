package org.regrain.cli;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Path;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.regrain.Execution;
import org.regrain.InputException;
import org.regrain.aggregation.internal.BlockGrid;
import org.regrain.aggregation.internal.BlockRaster;
import org.regrain.aggregation.internal.Statistic;
import org.regrain.analysis.internal.ZoneTable;
import org.regrain.crs.Crs;
import org.regrain.grid.Band;
import org.regrain.grid.Grid;
import org.regrain.grid.Raster;
import org.regrain.grid.internal.Ground;
import org.regrain.internal.Checks;
import org.regrain.io.internal.Json;
import org.regrain.io.mosaic.internal.Scene;
import org.regrain.io.vector.internal.LayerOutput;
import org.regrain.io.vector.internal.Polygons;
import org.regrain.support.ScaleModel;
import org.regrain.variogram.EmpiricalVariogram;
import org.regrain.variogram.FitOptions;
import org.regrain.variogram.Lags;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Writes the block means of every band, and their variances and coverage if asked. */
@Command(
    name = "coarsen",
    description = {
      "Average a raster over larger cells, with exact area weights.",
      "Takes every band, unless --band is given."
    },
    footer = {
      "",
      "Example:",
      "  regrain coarsen sample-rasters/landsat7-olinda.tif --to 120 -o mean.tif --variance var.tif"
    })
final class CoarsenCommand extends SceneCommand {

  @Mixin TargetOptions targets = new TargetOptions();

  @Option(names = "--like", paramLabel = "REF", description = "Average onto this raster's grid.")
  @Nullable String like;

  @Option(
      names = "--blocks",
      paramLabel = "POLYGONS",
      description = "Average one band within each polygon, and predict the variance there.")
  @Nullable String polygons;

  @Mixin ModelOption model = new ModelOption();

  @Option(
      names = {"-o", "--output"},
      required = true,
      paramLabel = "FILE",
      description = "A GeoTIFF of means; for --blocks, a .gpkg, .shp, .geojson or .csv file.")
  String output;

  @Option(
      names = "--variance",
      paramLabel = "FILE",
      description = "Also write the variance within each block.")
  @Nullable String variance;

  @Option(
      names = "--coverage",
      paramLabel = "FILE",
      description = "Also write the valid share of each block.")
  @Nullable String coverage;

  @Option(
      names = "--min-coverage",
      paramLabel = "SHARE",
      description = "Leave a block missing unless this share, 0 to 1, is valid (default: any).")
  double minimumCoverage;

  @Option(names = "--trim", description = "Drop the blocks that reach beyond the raster.")
  boolean trim;

  @Mixin RasterOptions rasters = new RasterOptions();
  @Mixin CompressOption compress = new CompressOption();

  @Override
  void check() {
    if (Stream.of(targets.isGiven(), like != null, polygons != null).filter(given -> given).count()
        != 1) {
      throw new InputException(
          "Give the new cells with one of --to, --factor, --like and --blocks.");
    }
    if (polygons == null && model.isGiven()) {
      throw new InputException(
          "--model predicts the variance within polygons, so it needs --blocks.");
    }
    if (polygons != null && (variance != null || coverage != null || trim)) {
      throw new InputException(
          "With --blocks, the variance and coverage are fields of the output. Leave out --variance, --coverage and --trim.");
    }
    Checks.between("--min-coverage", minimumCoverage, 0, 1);
  }

  @Override
  String output() {
    return output;
  }

  @Override
  Result run(Task task, Job job) {
    return polygons == null ? ontoGrid(task, job) : ontoPolygons(polygons, task, job);
  }

  private Result ontoPolygons(String file, Task task, Job job) {
    Execution execution = job.execution();
    Band band = rasters.band(task.inputs(), job);
    Crs crs = band.grid().crs();
    Polygons outlines = LayerFlags.polygons(job.workspace().localInput(file), crs, job);
    Path name = job.workspace().localOutput(task.output().apply(output, ".gpkg"));
    LayerOutput layer = LayerOutput.stage(name, job.outputs(), execution.monitor());
    ScaleModel scale =
        model.isGiven()
            ? model.load(Ground.of(band.grid()).cell(), crs.groundUnit(), job)
            : ScaleModel.fit(
                EmpiricalVariogram.of(band, Lags.automatic().withSeed(seed), execution),
                FitOptions.automatic(),
                execution);
    ZoneTable table = ZoneTable.of(band, outlines, scale, minimumCoverage, execution);
    layer.write(table.features());
    return ZoneResult.of(table, scale);
  }

  private Result ontoGrid(Task task, Job job) {
    Scene input = rasters.everyBand(task.inputs(), job);
    Raster raster = input.raster();
    BlockGrid blocks = blocks(raster.band(1), job);
    Map<Statistic, String> files = new EnumMap<>(Map.of(Statistic.MEAN, output));
    if (variance != null) {
      files.put(Statistic.VARIANCE, variance);
    }
    if (coverage != null) {
      files.put(Statistic.COVERAGE, coverage);
    }
    int bands = raster.bands().size();
    double least = minimumCoverage;
    List<Statistic> statistics = List.copyOf(files.keySet());
    job.workspace()
        .claim(files.values().stream().map(task::raster).toList(), bands)
        .write(
            input.then(fine -> new BlockRaster(fine, blocks, least, statistics)),
            compress.compression);
    return new Result(() -> text(raster, blocks.grid()), () -> json(blocks.grid(), bands));
  }

  private BlockGrid blocks(Band band, Job job) {
    BlockGrid blocks =
        like == null
            ? BlockGrid.of(band, targets.onlyOneOn(band.grid()))
            : BlockGrid.onto(band, RasterOptions.gridOf(like, band.grid().crs(), job), like);
    return trim ? blocks.trimmed(band.source()) : blocks;
  }

  private static String text(Raster fine, Grid coarse) {
    int bands = fine.bands().size();
    return ("Averaged " + (bands == 1 ? "1 band" : bands + " bands"))
        + (" from " + fine.grid() + " to " + coarse + ".\n");
  }

  private static ObjectNode json(Grid grid, int bands) {
    return Json.object()
        .put("unit", grid.crs().unit().symbol())
        .put("width", grid.cellWidth())
        .put("height", grid.cellHeight())
        .put("columns", grid.columns())
        .put("rows", grid.rows())
        .put("band_count", bands);
  }
}
