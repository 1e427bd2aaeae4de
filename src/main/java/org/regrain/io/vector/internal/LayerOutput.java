package org.regrain.io.vector.internal;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.regrain.InputException;
import org.regrain.Monitor;
import org.regrain.io.internal.Outputs;
import org.regrain.io.internal.Outputs.Staged;
import org.regrain.io.table.internal.CsvWriter;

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
      case "csv" -> csv(outputs.stage(file));
      default ->
          throw new InputException(
              file + " names no vector format. End it with .gpkg, .shp, .geojson or .csv.");
    };
  }

  void write(Features layer);

  /**
   * Points start with the columns x and y, and polygons with WKT, which GDAL knows by that name.
   */
  private static LayerOutput csv(Staged file) {
    return layer -> {
      boolean polygons = layer.arePolygons();
      List<String> names = new ArrayList<>(polygons ? List.of("WKT") : List.of("x", "y"));
      names.addAll(
          layer.distinctNames(polygons ? Set.of("wkt") : Set.of("x", "y"), String::concat));
      CsvWriter.write(file, names, layer.features().stream().map(f -> row(f, polygons)).toList());
    };
  }

  private static List<@Nullable Object> row(Feature feature, boolean asText) {
    Coordinate point = feature.geometry().getCoordinate();
    List<@Nullable Object> row =
        new ArrayList<>(asText ? List.of(feature.geometry().toText()) : List.of(point.x, point.y));
    row.addAll(feature.values());
    return row;
  }
}
