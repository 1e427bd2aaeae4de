package org.regrain.cli;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.regrain.aggregation.internal.Quadrats;
import org.regrain.crs.Crs;
import org.regrain.crs.internal.Size;
import org.regrain.grid.Grid;
import org.regrain.grid.Raster;
import org.regrain.grid.internal.Extent;
import org.regrain.io.internal.Json;
import org.regrain.io.raster.internal.RasterWriter;
import org.regrain.io.raster.internal.RasterWriter.Part;
import org.regrain.io.vector.internal.PlotReader;
import org.regrain.plots.Plots;
import org.regrain.plots.internal.Bounds;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Writes the density of {@link Quadrats}, and prints how clumped the stems are. */
@Command(
    name = "quadrats",
    description = {
      "Turn a stem map into a raster of counts, or sums of a field, per unit area.",
      "A stem on a shared edge goes east or north."
    },
    footer = {
      "",
      "Example:",
      "  regrain quadrats sample-rasters/stems.csv --size 5 --extent 0,0,400,200 -o density.tif"
    })
final class QuadratsCommand extends JobCommand {
  @Parameters(paramLabel = "POINTS", description = "A shapefile, GeoPackage, GeoJSON or CSV file.")
  Path input;

  @Option(
      names = "--size",
      required = true,
      paramLabel = "SIZE",
      description = "A quadrat: 5 or 5x10.")
  Size size;

  @Option(
      names = "--extent",
      paramLabel = "W,S,E,N",
      description = "The surveyed box (default: the stems, out to whole multiples of the size).")
  @Nullable String extent;

  @Option(
      names = {"-o", "--output"},
      required = true,
      paramLabel = "FILE",
      description = "The GeoTIFF to write.")
  Path output;

  @Mixin LayerFlags layer = new LayerFlags();

  @Option(names = "--nodata", paramLabel = "VALUE", description = "Treat this value as missing.")
  @Nullable Double nodata;

  @Mixin CompressOption compress = new CompressOption();

  @Override
  Result run(Job job) {
    Part file = Part.stage(job.outputs(), output, 0, 1);
    Plots stems =
        layer.field == null
            ? PlotReader.stems(layer.open(input, job), job.execution().monitor())
            : layer.plots(input, new SupportOption(), nodata, job);
    Crs crs = stems.crs();
    Extent box =
        extent == null ? Extent.of(Bounds.of(stems)).snapped(size, crs) : Extent.parse(extent, crs);
    Quadrats quadrats = Quadrats.of(stems, box, box.grid(size, crs), job.execution().monitor());
    if (extent == null) {
      job.note("Taking the survey to cover " + box + ". If it does not, give --extent.");
    }
    RasterWriter.write(
        Raster.of(quadrats.density()), List.of(file), compress.compression, job.execution());
    return new Result(() -> text(quadrats), () -> json(quadrats));
  }

  private static String text(Quadrats quadrats) {
    TextTable table =
        new TextTable("whole quadrats", "mean count", "variance to mean", "Morisita's index");
    table.add(
        quadrats.counts().count(),
        quadrats.counts().mean(),
        quadrats.varianceToMean(),
        quadrats.morisita());
    return quadrats.stems() + " stems in " + quadrats.density().grid() + "\n\n" + table + "\n";
  }

  private static ObjectNode json(Quadrats quadrats) {
    Grid grid = quadrats.density().grid();
    return Json.object()
        .put("unit", grid.crs().groundUnit().symbol())
        .put("columns", grid.columns())
        .put("rows", grid.rows())
        .put("count", quadrats.stems())
        .put("whole_quadrats", quadrats.counts().count())
        .put("mean_count", quadrats.counts().mean())
        .put("variance_to_mean", quadrats.varianceToMean())
        .put("morisita", quadrats.morisita());
  }
}
