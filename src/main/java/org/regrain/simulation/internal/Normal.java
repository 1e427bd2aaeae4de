package org.regrain.simulation.internal;

import java.util.SplittableRandom;
import org.apache.commons.math3.special.Erf;

/** The standard normal distribution, and independent streams of random numbers. */
public final class Normal {
  private static final double ROOT_TWO = Math.sqrt(2);

  private Normal() {}

  /** Φ(score). */
  public static double probability(double score) {
    return Erf.erfc(-score / ROOT_TWO) / 2;
  }

  /** Φ⁻¹(probability). */
  public static double quantile(double probability) {
    return ROOT_TWO * Erf.erfInv(2 * probability - 1);
  }

  /** The stream of one numbered piece of work. Nearby seeds and numbers give unrelated streams. */
  public static SplittableRandom stream(long seed, long number) {
    long mixed = new SplittableRandom(seed).nextLong();
    return new SplittableRandom(mixed ^ new SplittableRandom(~number).split().nextLong()).split();
  }
}
