package org.regrain.cli;

import java.io.PrintWriter;
import java.io.Writer;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.regrain.crs.Crs;
import org.regrain.crs.Unit;
import org.regrain.grid.Band;
import org.regrain.grid.Grid;
import org.regrain.io.raster.GeoTiff;

/**
 * Runs the common commands once on small data. The launcher records the classes that this loads,
 * and maps them into every later run (class-data sharing), which halves the start-up time.
 */
final class Rehearsal {
  private static final int SIDE = 48;

  private Rehearsal() {}

  /** Works in the empty folder that the only argument names. */
  public static void main(String[] arguments) {
    Path folder = Path.of(arguments[0]);
    double[] values = new double[SIDE * SIDE];
    Arrays.setAll(values, i -> Math.sin(i % SIDE / 5.0) + Math.cos(i / 300.0) + i * 7 % 11 / 9.0);
    Grid grid = Grid.northUp(SIDE, SIDE, 0, 0, 1, 1, Crs.local(Unit.METRE));
    GeoTiff.write(Band.of(grid, values), folder.resolve("in.tif"));
    PrintWriter silent = new PrintWriter(Writer.nullWriter());
    for (String command :
        List.of(
            "coarsen @in.tif --to 4 -o @mean.tif --compress none",
            "coarsen @in.tif --factor 4 -o @m.tif --variance @v.tif --json",
            "variogram @in.tif --fit none --json",
            "analyse @in.tif --to 4 -o @out")) {
      Main.run(
          silent,
          silent,
          Arrays.stream(command.split(" ", -1))
              .map(word -> word.startsWith("@") ? folder.resolve(word.substring(1)) + "" : word)
              .toArray(String[]::new));
    }
  }
}
