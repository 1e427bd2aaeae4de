package org.regrain.cli;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.regrain.plots.Plots;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options of a command that reads plots and never a raster. */
final class PlotOptions {
  @Mixin LayerFlags layer = new LayerFlags();
  @Mixin SupportOption support = new SupportOption();

  @Option(names = "--nodata", paramLabel = "VALUE", description = "Treat this value as missing.")
  @Nullable Double nodata;

  Plots read(Path file, Job job) {
    return layer.plots(file, support, nodata, job);
  }
}
