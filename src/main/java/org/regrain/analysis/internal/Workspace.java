package org.regrain.analysis.internal;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.regrain.Execution;
import org.regrain.grid.Band;
import org.regrain.io.internal.Outputs;
import org.regrain.io.mosaic.internal.LocalStore;
import org.regrain.io.mosaic.internal.Mosaic;
import org.regrain.io.mosaic.internal.Recipe;
import org.regrain.io.mosaic.internal.Scene;
import org.regrain.io.mosaic.internal.Store;
import org.regrain.io.mosaic.internal.Tiles;
import org.regrain.io.raster.Compression;
import org.regrain.io.raster.internal.RasterWriter;

/**
 * The files of one job, and the place where its heavy work is done. Closing without a commit leaves
 * no output behind. This class works on one machine; a cluster overrides what differs.
 */
public class Workspace implements AutoCloseable {
  /** This machine, and its own files. */
  public static final Platform LOCAL =
      new Platform() {
        @Override
        public Store store() {
          return new LocalStore();
        }

        @Override
        public boolean offers(String command) {
          return true;
        }

        @Override
        public int concurrentJobs() {
          return 1;
        }

        @Override
        public Workspace workspace(boolean overwrite, Execution execution) {
          return new Workspace(store(), overwrite, execution);
        }
      };

  private final Store store;
  private final Outputs outputs;
  private final Execution execution;
  private final List<Mosaic> opened = new ArrayList<>();

  /** Rasters that are claimed, but not yet written. */
  public interface Writing {
    /** Shares the scene's bands out among the files, and returns the first file's, to read back. */
    Supplier<Scene> write(Scene scene, Compression compression);
  }

  protected Workspace(Store store, boolean overwrite, Execution execution) {
    this.store = store;
    this.outputs = new Outputs(overwrite);
    this.execution = execution;
  }

  public final Store store() {
    return store;
  }

  /** The outputs on this machine. Claim them under the names that {@link #localOutput} gives. */
  public final Outputs outputs() {
    return outputs;
  }

  protected final Execution execution() {
    return execution;
  }

  /** Opens files as one raster, which no output may replace. It closes with the workspace. */
  public final Scene open(List<String> files, @Nullable Double nodata) {
    Tiles tiles = Tiles.survey(store, files, nodata, execution);
    for (Tiles.Tile tile : tiles.tiles()) {
      protect(tile.file());
      tile.sidecars().forEach(this::protect);
    }
    return open(tiles);
  }

  protected final synchronized Scene open(Tiles tiles) {
    Mosaic mosaic = new Mosaic(tiles, execution.monitor());
    opened.add(mosaic);
    return new Scene(mosaic, new Recipe(tiles, List.of()));
  }

  /** Marks an input, which no output may replace. */
  protected void protect(String input) {
    outputs.protect(LocalStore.path(input));
  }

  /** The first band of a scene. Passes over the whole of it run wherever this workspace works. */
  public Band band(Scene scene) {
    return scene.raster().band(1);
  }

  /** A small input, as a file on this machine. */
  public Path localInput(String name) {
    return LocalStore.path(name);
  }

  /** Where on this machine to write a small output, for the commit to deliver it. */
  public Path localOutput(String name) {
    return LocalStore.path(name);
  }

  /** Claims rasters of so many bands each. */
  public Writing claim(List<String> names, int bands) {
    List<RasterWriter.Part> parts = new ArrayList<>();
    for (String name : names) {
      parts.add(
          RasterWriter.Part.stage(outputs, LocalStore.path(name), parts.size() * bands, bands));
    }
    return (scene, compression) -> {
      RasterWriter.write(scene.raster(), parts, compression, execution);
      List<String> first = List.of(parts.get(0).file().path().toString());
      return () -> open(Tiles.survey(store, first, null, execution));
    };
  }

  /** Gives every output its final name, and returns those names. */
  public List<String> commit() {
    closeInputs();
    return outputs.commit().stream().map(Path::toString).toList();
  }

  private synchronized void closeInputs() {
    opened.forEach(Mosaic::close);
    opened.clear();
  }

  /** Removes what was not committed. A shutdown hook may call it while the job still runs. */
  public void discard() {
    outputs.close();
  }

  @Override
  public final void close() {
    closeInputs();
    discard();
  }
}
