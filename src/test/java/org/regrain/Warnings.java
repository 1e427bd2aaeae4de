package org.regrain;

import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;

/** A monitor that keeps its warnings. */
public final class Warnings implements Monitor {
  private final List<String> all = new CopyOnWriteArrayList<>();

  @Override
  public void warning(String message) {
    all.add(message);
  }

  public List<String> all() {
    return all;
  }

  public Execution execution() {
    return Execution.defaults().withMonitor(this);
  }
}
