package org.regrain.io.vector.internal;

import org.regrain.Monitor;

/** Counts the features that were treated in some way, for one warning about them all. */
public final class Tally {
  private final Layer layer;
  private long count;
  private String first = "";

  public Tally(Layer layer) {
    this.layer = layer;
  }

  public void add(Feature feature) {
    if (count++ == 0) {
      first = layer.where(feature);
    }
  }

  /** Warns, as in "Skipped 2 rows with no location, first at plots.csv, line 7." */
  public void report(Monitor monitor, String verb, String reason) {
    if (count > 0) {
      String rows = count == 1 ? " row " : " rows ";
      String at = count == 1 ? ": " : ", first at ";
      monitor.warning(verb + " " + count + rows + reason + at + first + ".");
    }
  }
}
