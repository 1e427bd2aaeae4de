package org.regrain.cli;

import picocli.CommandLine.Mixin;

/** The options of a command whose input is a raster or a file of plots. */
final class DataOptions {
  @Mixin RasterOptions rasters = new RasterOptions();
  @Mixin LayerFlags layer = new LayerFlags();
  @Mixin SupportOption support = new SupportOption();
}
