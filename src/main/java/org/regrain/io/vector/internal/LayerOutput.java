package org.regrain.io.vector.internal;

import java.nio.file.Path;
import java.util.Set;
import org.regrain.InputException;
import org.regrain.Monitor;
import org.regrain.io.internal.Outputs;

/** A vector file to be written, in the format that its name ends with. */
public interface LayerOutput {
  /** Whether a name is that of a vector format that can be written. */
  static boolean accepts(Path file) {
    return Set.of("shp", "gpkg", "geojson", "json", "csv").contains(Layers.extension(file));
  }

  /** Claims the file and its sidecars. Call it before the work, to fail early. */
  static LayerOutput stage(Path file, Outputs outputs, Monitor monitor) {
    return switch (Layers.extension(file)) {
      case "shp" -> new ShapefileOutput(file, outputs, monitor);
      case "gpkg" -> new GeoPackageOutput(file, outputs);
      case "geojson", "json" -> new GeoJsonOutput(outputs.stage(file));
      case "csv" -> new CsvOutput(outputs.stage(file));
      default ->
          throw new InputException(
              file + " names no vector format. End it with .gpkg, .shp, .geojson or .csv.");
    };
  }

  void write(Features layer);
}
