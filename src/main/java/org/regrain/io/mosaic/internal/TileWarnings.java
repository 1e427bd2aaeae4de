package org.regrain.io.mosaic.internal;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.regrain.Monitor;

/** Tiles share their faults, so each warning is passed on for one file only. Thread-safe. */
final class TileWarnings {
  private final Monitor monitor;
  private final Map<String, String> firstFiles = new ConcurrentHashMap<>();

  TileWarnings(Monitor monitor) {
    this.monitor = monitor;
  }

  /** The monitor to read one file with. */
  Monitor about(String file) {
    return new Monitor() {
      @Override
      public void warning(String message) {
        String first = firstFiles.computeIfAbsent(message.replace(file, ""), kind -> file);
        monitor.warning(
            first.equals(file)
                ? message
                : "More files of the mosaic get the same warning as " + first + ".");
      }

      @Override
      public void progress(String step, double fraction) {
        monitor.progress(step, fraction);
      }

      @Override
      public boolean isCancelled() {
        return monitor.isCancelled();
      }
    };
  }
}
