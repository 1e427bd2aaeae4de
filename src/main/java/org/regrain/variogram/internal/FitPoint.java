package org.regrain.variogram.internal;

/** The semivariance at one lag vector, in the ground unit, and the pairs behind it. */
public record FitPoint(double east, double north, double gamma, double pairs) {
  public double distance() {
    return Math.hypot(east, north);
  }
}
