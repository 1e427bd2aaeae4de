package org.regrain.cli;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.regrain.Monitor;
import org.regrain.crs.Crs;
import org.regrain.io.crs.internal.CrsCodec;
import org.regrain.io.vector.internal.Layer;
import org.regrain.io.vector.internal.LayerOptions;
import org.regrain.io.vector.internal.Layers;
import org.regrain.io.vector.internal.PlotReader;
import org.regrain.io.vector.internal.Polygons;
import org.regrain.plots.Plots;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** How a file of plots is read, where that cannot be detected. */
final class LayerFlags {
  @Option(names = "--field", paramLabel = "NAME", description = "The field that holds the values.")
  @Nullable String field;

  @Option(names = "--x", paramLabel = "NAME", description = "A table's column of x or longitude.")
  @Nullable String x;

  @Option(names = "--y", paramLabel = "NAME", description = "A table's column of y or latitude.")
  @Nullable String y;

  @Option(
      names = "--crs",
      paramLabel = "CRS",
      description = "The CRS of the plots, as EPSG:32617 or WKT; replaces the file's own.")
  @Nullable String crs;

  @Option(names = "--layer", paramLabel = "NAME", description = "The layer of a GeoPackage or zip.")
  @Nullable String layer;

  @Mixin TableFlags table = new TableFlags();

  boolean isGiven() {
    return field != null || x != null || y != null || crs != null || layer != null;
  }

  /** Opens the file, which closes with the job. */
  Layer open(Path file, Job job) {
    Crs given = crs == null ? null : CrsCodec.parse(crs);
    return open(
        file,
        new LayerOptions(layer, x, y, given, table.options(), job.execution().monitor()),
        job);
  }

  private static Layer open(Path file, LayerOptions options, Job job) {
    Layer opened = Layers.open(file, options);
    job.onEnd(opened::close);
    opened.files().forEach(job.outputs()::protect);
    return opened;
  }

  /** The plots that have a place and a value. */
  Plots plots(Path file, SupportOption support, @Nullable Double nodata, Job job) {
    Layer opened = open(file, job);
    int index = PlotReader.field(opened, field);
    if (field == null) {
      job.note("Using the field " + opened.names().get(index) + ". Choose another with --field.");
    }
    return PlotReader.read(
        opened,
        index,
        support.in(opened.crs().groundUnit()),
        nodata == null ? Double.NaN : nodata,
        job.execution().monitor());
  }

  /** The polygons of a second file, in the data's CRS. */
  static Polygons polygons(Path file, Crs crs, Job job) {
    Monitor monitor = job.execution().monitor();
    return Polygons.read(open(file, LayerOptions.detect(monitor), job), crs, monitor);
  }
}
