package org.regrain.variogram.internal;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import org.regrain.variogram.Lag;

/** Running sums of pairs in each lag class: for all directions, then for each sector. */
public final class LagSums implements Serializable {
  private static final long serialVersionUID = 1;

  private final LagClasses classes;
  private final long[] pairs;
  private final double[] weights;
  private final double[] distances;
  private final double[] squares;
  private final boolean[] thinned;

  public LagSums(LagClasses classes) {
    this.classes = classes;
    int size = classes.size() * (1 + classes.sectors());
    pairs = new long[size];
    weights = new double[size];
    distances = new double[size];
    squares = new double[size];
    thinned = new boolean[size];
  }

  /** Adds one pair. */
  public void add(double east, double north, double difference) {
    add(east, north, 1, difference * difference, 1, false);
  }

  /**
   * Adds pairs that share a lag vector, unless it is in no class.
   *
   * @param sumOfSquares the sum of their squared differences
   * @param weight the weight of each in the class's means
   * @param sampled whether they stand for other pairs too
   */
  public void add(
      double east, double north, long count, double sumOfSquares, double weight, boolean sampled) {
    double distance = Math.sqrt(east * east + north * north);
    int index = classes.indexOf(distance);
    if (index < 0) {
      return;
    }
    for (int sector = -1; sector < classes.sectors(); sector++) {
      if (sector < 0 || classes.inSector(sector, east, north, distance)) {
        int slot = (sector + 1) * classes.size() + index;
        pairs[slot] += count;
        weights[slot] += weight * count;
        distances[slot] += weight * count * distance;
        squares[slot] += weight * sumOfSquares;
        thinned[slot] |= sampled;
      }
    }
  }

  /** Adds other sums over the same classes to these, and returns these. */
  public LagSums merge(LagSums other) {
    for (int slot = 0; slot < pairs.length; slot++) {
      pairs[slot] += other.pairs[slot];
      weights[slot] += other.weights[slot];
      distances[slot] += other.distances[slot];
      squares[slot] += other.squares[slot];
      thinned[slot] |= other.thinned[slot];
    }
    return this;
  }

  public LagClasses classes() {
    return classes;
  }

  /** The classes that have pairs, over all directions. */
  public List<Lag> lags() {
    return lags(-1);
  }

  /** The classes that have pairs in one sector. */
  public List<Lag> lags(int sector) {
    List<Lag> lags = new ArrayList<>();
    for (int index = 0; index < classes.size(); index++) {
      int slot = (sector + 1) * classes.size() + index;
      if (weights[slot] > 0) {
        lags.add(
            new Lag(
                classes.from(index),
                classes.to(index),
                distances[slot] / weights[slot],
                squares[slot] / weights[slot] / 2,
                pairs[slot],
                thinned[slot]));
      }
    }
    return List.copyOf(lags);
  }
}
