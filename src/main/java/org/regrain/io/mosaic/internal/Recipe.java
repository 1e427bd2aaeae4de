package org.regrain.io.mosaic.internal;

import java.io.Serializable;
import java.util.List;
import java.util.function.Function;
import org.regrain.Monitor;
import org.regrain.grid.Raster;

/** Some files, and the steps that make a raster of them: enough to make it on another machine. */
public record Recipe(Tiles tiles, List<Step> steps) implements Serializable {
  /** Derives a raster that is computed as it is read. It must capture only serialisable values. */
  public interface Step extends Serializable {
    Raster apply(Raster input);
  }

  /** Makes the raster, uses it, and closes its files. */
  public <T> T use(Monitor monitor, Function<Raster, T> work) {
    try (Mosaic mosaic = new Mosaic(tiles, monitor)) {
      Raster raster = mosaic;
      for (Step step : steps) {
        raster = step.apply(raster);
      }
      return work.apply(raster);
    }
  }
}
