package org.regrain.io.mosaic.internal;

import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Consumer;
import org.regrain.Monitor;
import org.regrain.grid.Raster;
import org.regrain.io.raster.internal.RasterFile;

/**
 * Opens the files of a mosaic as they are needed, and keeps only the last few open. Thread-safe.
 */
final class OpenFiles implements AutoCloseable {
  private static final int MOST_KEPT = 8;

  private final Tiles tiles;
  private final Monitor monitor;
  private final Map<String, Handle> open = new LinkedHashMap<>(2 * MOST_KEPT, 0.75f, true);

  private static final class Handle {
    final RasterFile file;
    int users;

    Handle(RasterFile file) {
      this.file = file;
    }
  }

  OpenFiles(Tiles tiles, Monitor monitor) {
    this.tiles = tiles;
    this.monitor = monitor;
  }

  void use(String name, Consumer<Raster> action) {
    Handle handle = acquire(name);
    try {
      action.accept(handle.file);
    } finally {
      release(handle);
    }
  }

  private synchronized Handle acquire(String name) {
    int sharers = Math.min(MOST_KEPT, tiles.tiles().size());
    Handle handle =
        open.computeIfAbsent(
            name,
            key -> new Handle(Tiles.open(tiles.store(), key, tiles.nodata(), monitor, sharers)));
    handle.users++;
    return handle;
  }

  private synchronized void release(Handle handle) {
    handle.users--;
    for (Iterator<Handle> oldest = open.values().iterator();
        open.size() > MOST_KEPT && oldest.hasNext(); ) {
      Handle next = oldest.next();
      if (next.users == 0) {
        next.file.close();
        oldest.remove();
      }
    }
  }

  @Override
  public synchronized void close() {
    open.values().forEach(handle -> handle.file.close());
    open.clear();
  }
}
