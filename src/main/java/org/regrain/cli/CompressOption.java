package org.regrain.cli;

import org.regrain.io.raster.Compression;
import picocli.CommandLine.Option;

/** How output rasters are compressed: {@code --compress}. */
final class CompressOption {
  @Option(
      names = "--compress",
      paramLabel = "HOW",
      description = "none, deflate (default) or zstd.")
  Compression compression = Compression.DEFLATE;
}
