package org.regrain.io.mosaic.internal;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.regrain.Execution;
import org.regrain.InputException;
import org.regrain.Monitor;
import org.regrain.crs.Unit;
import org.regrain.grid.Band;
import org.regrain.grid.Grid;
import org.regrain.grid.Window;
import org.regrain.internal.Numbers;
import org.regrain.internal.Parallel;
import org.regrain.io.crs.internal.CrsCodec;
import org.regrain.io.raster.internal.RasterFile;

/**
 * Where each file of a mosaic lies, and what its bands are. It holds no open file, so it can be
 * sent to another machine.
 *
 * @param name what messages call the whole
 * @param nodata a stored value that is missing, besides those that the files declare
 * @param stored the first of the windows in which the first file is stored
 */
public record Tiles(
    Store store,
    String name,
    @Nullable Double nodata,
    Grid grid,
    List<Tile> tiles,
    List<Layer> layers,
    Window stored)
    implements Serializable {
  /** A corner this near to a corner of a cell, in cells, is on it; world files round that much. */
  private static final double ALIGNED = 2e-3;

  /** A file, its sidecars, and its cells within the mosaic. */
  public record Tile(String file, List<String> sidecars, Window cells) implements Serializable {}

  record Layer(String name, String unit, boolean needsDoublePrecision) implements Serializable {}

  /**
   * Reads the header of each file.
   *
   * @throws InputException naming the first file that differs in CRS, cell size, alignment or bands
   */
  public static Tiles survey(
      Store store, List<String> files, @Nullable Double nodata, Execution execution) {
    TileWarnings warnings = new TileWarnings(execution.monitor());
    IntFunction<Tiles> header = i -> of(store, files.get(i), nodata, warnings.about(files.get(i)));
    Tiles first = header.apply(0);
    if (files.size() == 1) {
      return first;
    }
    List<Tile> placed = new ArrayList<>(first.tiles);
    List<Layer> layers = new ArrayList<>(first.layers);
    Parallel.<Tiles>inOrder(
        execution,
        "Reading headers",
        files.size() - 1,
        index -> header.apply(index + 1),
        other -> {
          placed.add(new Tile(other.name, other.tiles.get(0).sidecars, first.place(other)));
          first.compareBands(other, warnings.about(other.name));
          for (int band = 0; band < layers.size(); band++) {
            if (other.layers.get(band).needsDoublePrecision) {
              layers.set(band, new Layer(layers.get(band).name, layers.get(band).unit, true));
            }
          }
        });
    Envelope box = new Envelope();
    for (Tile tile : placed) {
      box.expandToInclude(tile.cells.column(), tile.cells.row());
      box.expandToInclude(tile.cells.endColumn(), tile.cells.endRow());
    }
    Window all =
        new Window(
            (int) box.getMinX(), (int) box.getMinY(), (int) box.getWidth(), (int) box.getHeight());
    String name = "the mosaic of " + first.name + " and " + (files.size() - 1) + " more";
    refuseIfScattered(name, all, placed);
    placed.replaceAll(
        tile ->
            new Tile(
                tile.file,
                tile.sidecars,
                new Window(
                    tile.cells.column() - all.column(),
                    tile.cells.row() - all.row(),
                    tile.cells.width(),
                    tile.cells.height())));
    return new Tiles(store, name, nodata, first.grid.window(all), placed, layers, first.stored);
  }

  /** The mosaic of files that some bands were written to, a window each. */
  public static Tiles of(Store store, List<Band> written, List<Tile> tiles) {
    Band first = written.get(0);
    return new Tiles(
        store,
        first.source(),
        null,
        first.grid(),
        tiles,
        layers(written),
        new Window(0, 0, 256, 256));
  }

  private static List<Layer> layers(List<Band> bands) {
    return bands.stream()
        .map(b -> new Layer(b.name(), b.valueUnit(), b.needsDoublePrecision()))
        .toList();
  }

  /** Time follows the area of the box, so a box that is nearly all gaps would never finish. */
  private static void refuseIfScattered(String name, Window all, List<Tile> tiles) {
    double filled =
        tiles.stream().mapToDouble(t -> (double) t.cells.width() * t.cells.height()).sum();
    if ((double) all.width() * all.height() > Math.max(1e10, 1000 * filled)) {
      throw new InputException(
          ("The files of " + name + " lie so far apart that they fill under 0.1% of the box around")
              + " them. Use --each, or name only neighbours.");
    }
  }

  private static Tiles of(Store store, String file, @Nullable Double nodata, Monitor monitor) {
    try (RasterFile raster = open(store, file, nodata, monitor, 1)) {
      List<String> sidecars =
          raster.sidecars().stream().map(s -> store.resolveSibling(file, s)).toList();
      Tile tile = new Tile(file, sidecars, raster.grid().bounds());
      return new Tiles(
          store,
          file,
          nodata,
          raster.grid(),
          List.of(tile),
          layers(raster.bands()),
          raster.band(1).tile());
    }
  }

  static RasterFile open(
      Store store, String file, @Nullable Double nodata, Monitor monitor, int sharers) {
    OptionalDouble missing = nodata == null ? OptionalDouble.empty() : OptionalDouble.of(nodata);
    return RasterFile.openAmong(sharers, store.open(file), missing, monitor);
  }

  /** The cells of another file, counted from this one's first corner. */
  private Window place(Tiles other) {
    Grid its = other.grid;
    if (!CrsCodec.sameCrs(grid.crs(), its.crs())) {
      throw differs(other, "CRS (" + its.crs() + ", not " + grid.crs() + ")");
    }
    if (grid.crs().unit().equals(Unit.CELL)) {
      throw new InputException(
          other.name
              + " has no georeferencing, so it has no place in a mosaic. Add a world file, or use --each.");
    }
    if (other.layers.size() != layers.size()) {
      throw differs(
          other, "number of bands (" + other.layers.size() + ", not " + layers.size() + ")");
    }
    Coordinate corner = position(its, 0, 0);
    if (position(its, its.columns(), 0).distance(new Coordinate(corner.x + its.columns(), corner.y))
            > ALIGNED
        || position(its, 0, its.rows()).distance(new Coordinate(corner.x, corner.y + its.rows()))
            > ALIGNED) {
      throw differs(other, "cell size or orientation (" + cell(its) + ", not " + cell(grid) + ")");
    }
    Coordinate whole = new Coordinate(Math.rint(corner.x), Math.rint(corner.y));
    if (corner.distance(whole) > ALIGNED) {
      throw differs(
          other, "alignment (by " + Numbers.digits(corner.distance(whole), 2) + " of a cell)");
    }
    if (Math.abs(whole.x) + Math.abs(whole.y) > 1e9) {
      throw differs(other, "place (by over a billion cells)");
    }
    return new Window((int) whole.x, (int) whole.y, its.columns(), its.rows());
  }

  /**
   * Bands are joined by number. Names that merely differ say nothing, as many hold a tile's own.
   */
  private void compareBands(Tiles other, Monitor monitor) {
    Set<String> names = layers.stream().map(Layer::name).collect(Collectors.toSet());
    for (int band = 0; band < layers.size(); band++) {
      Layer own = layers.get(band);
      Layer its = other.layers.get(band);
      if (!its.name.equals(own.name) && !its.name.isEmpty() && names.contains(its.name)) {
        monitor.warning(
            (other.name + " names its bands in another order than " + name + ", but bands are")
                + " joined by number. Reorder them with gdal_translate -b.");
      } else if (!its.unit.isEmpty()
          && !own.unit.isEmpty()
          && !its.unit.equalsIgnoreCase(own.unit)) {
        monitor.warning(
            (other.name + " has values in " + its.unit + ", and " + name + " in " + own.unit)
                + ". They are joined as they are, so convert one if those units differ.");
      }
    }
  }

  private Coordinate position(Grid other, int column, int row) {
    double x = other.x(column, row);
    double y = other.y(column, row);
    return new Coordinate(grid.column(x, y), grid.row(x, y));
  }

  private static String cell(Grid grid) {
    return Numbers.digits(grid.transform()[1], 9) + " by " + Numbers.digits(grid.transform()[5], 9);
  }

  private InputException differs(Tiles other, String what) {
    return new InputException(
        (other.name + " differs from " + name + " in its " + what + ", so they make no mosaic.")
            + " If one is no tile, such as an earlier result, leave it out. Otherwise put them on one"
            + " grid with gdalwarp, or treat them apart with --each.");
  }
}
