package org.regrain.cli;

import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import org.regrain.InputException;
import org.regrain.grid.Band;
import org.regrain.io.vector.internal.Layers;
import org.regrain.plots.Plots;
import picocli.CommandLine.Mixin;

/** The options of a command whose input is a raster or a file of plots. */
final class DataOptions {
  @Mixin RasterOptions rasters = new RasterOptions();
  @Mixin LayerFlags layer = new LayerFlags();
  @Mixin SupportOption support = new SupportOption();

  /** Reads the input, and does the work that suits its kind. */
  <T> T read(List<String> files, Job job, Function<Band, T> onBand, Function<Plots, T> onPlots) {
    String input = files.get(0);
    Path local = Layers.hasVectorName(input) ? job.workspace().localInput(input) : null;
    if (local != null && Layers.isVector(local)) {
      if (files.size() > 1) {
        throw new InputException(
            input
                + " holds plots, and only rasters join into a mosaic. Name one file, or add --each.");
      }
      if (rasters.selectsPart()) {
        throw new InputException(
            input
                + " holds plots, but --band, --cells, --extent and --within are for rasters. Leave them out.");
      }
      return onPlots.apply(layer.plots(local, support, rasters.nodata, job));
    }
    if (layer.isGiven() || support.isGiven()) {
      throw new InputException(
          input
              + " is read as a raster, but --field, --x, --y, --crs, --layer and --support are for plots. Leave them out.");
    }
    return onBand.apply(rasters.band(files, job));
  }
}
