package org.regrain.cli;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.stream.IntStream;
import org.regrain.InputException;
import org.regrain.analysis.internal.Workspace;
import org.regrain.grid.Band;
import org.regrain.grid.Grid;
import org.regrain.grid.internal.BandMoments;
import org.regrain.grid.internal.Target;
import org.regrain.internal.Moments;
import org.regrain.internal.Numbers;
import org.regrain.io.internal.Json;
import org.regrain.io.mosaic.internal.Scene;
import org.regrain.support.VarianceMap;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Writes a {@link VarianceMap}, and summarises its bands. */
@Command(
    name = "variance-map",
    description = {
      "Map where a new cell size loses or gains variance.",
      "Predicts from a variogram in a window around each cell. Writes three bands: the variance"
          + " within blocks, the variance between them, and the share retained."
    },
    footer = {
      "",
      "Example:",
      "  regrain variance-map sample-rasters/landsat7-olinda.tif --band 2 --factor 4 -o map.tif"
    })
final class VarianceMapCommand extends SceneCommand {

  @Mixin TargetOptions targets = new TargetOptions();

  @Option(
      names = "--window",
      paramLabel = "N",
      description = "Side of the window in output cells; odd (default: 9).")
  int window = 9;

  @Option(
      names = {"-o", "--output"},
      required = true,
      paramLabel = "FILE",
      description = "The GeoTIFF to write.")
  String output;

  @Mixin RasterOptions rasters = new RasterOptions();
  @Mixin CompressOption compress = new CompressOption();

  @Override
  void check() {
    targets.check();
  }

  @Override
  String output() {
    return output;
  }

  @Override
  Result run(Task task, Job job) {
    Scene input = rasters.oneBand(task.inputs(), job);
    Band band = input.raster().band(1);
    Target target = targets.onlyOneOn(band.grid());
    int side = window;
    Scene scene =
        input.then(
            raster ->
                VarianceMap.ofFactor(raster.band(1), target.columnFactor(), target.rowFactor())
                    .withWindow(side));
    VarianceMap map = (VarianceMap) scene.raster();
    Workspace.Writing file =
        job.workspace().claim(List.of(task.raster(output)), map.bands().size());
    if (map.isExtrapolated()) {
      job.warn(
          "The new cells are finer than the input's, so the map is an extrapolation that assumes"
              + " no nugget. Trust its pattern more than its values.");
    }
    // Reading the map back is far cheaper than computing it again.
    Scene written = file.write(scene, compress.compression).get();
    List<Moments> bands =
        IntStream.rangeClosed(1, map.bands().size())
            .mapToObj(
                number ->
                    new BandMoments()
                        .over(job.workspace().band(written.band(number)), job.execution()))
            .toList();
    if (bands.get(0).count() == 0) {
      throw new InputException(
          band.source()
              + " has too few valid cells near each other to give a variogram anywhere."
              + " Check the band and its nodata value.");
    }
    Summary summary = new Summary(map, band.grid(), target, bands);
    return new Result(summary::text, summary::json);
  }

  private record Summary(VarianceMap map, Grid input, Target target, List<Moments> bands) {
    double width() {
      return target.columnFactor() * input.cellWidth();
    }

    double height() {
      return target.rowFactor() * input.cellHeight();
    }

    String text() {
      TextTable table = new TextTable("band", "name", "minimum", "mean", "maximum");
      for (int i = 0; i < bands.size(); i++) {
        Moments band = bands.get(i);
        table.add(i + 1, map.band(i + 1).name(), band.minimum(), band.mean(), band.maximum());
      }
      return ("Predicted for cells of " + Numbers.readable(width()) + " by ")
          + (Numbers.readable(height()) + " " + input.crs().unit())
          + (", in windows of " + map.window() + " by " + map.window() + " map cells\n")
          + ("Map: " + map.grid() + "\n\n" + table + "\n");
    }

    ObjectNode json() {
      ObjectNode tree = Json.object().put("unit", input.crs().unit().toString());
      tree.put("width", width()).put("height", height()).put("window", map.window());
      tree.put("extrapolated", map.isExtrapolated());
      tree.put("columns", map.grid().columns()).put("rows", map.grid().rows());
      ArrayNode list = tree.putArray("bands");
      for (int i = 0; i < bands.size(); i++) {
        Moments band = bands.get(i);
        list.addObject()
            .put("name", map.band(i + 1).name())
            .put("value_unit", map.band(i + 1).valueUnit())
            .put("count", band.count())
            .put("minimum", band.minimum())
            .put("mean", band.mean())
            .put("maximum", band.maximum());
      }
      return tree;
    }
  }
}
