package org.regrain.geoserver;

import org.geotools.coverage.grid.GridCoverage2D;

/** The parameters that several processes share. */
final class Inputs {
  /** The ends of every range of lengths, wide enough for degrees and for millimetres. */
  static final double SHORTEST = 1e-9;

  static final double LONGEST = 1e9;

  static final Input<GridCoverage2D> COVERAGE =
      Input.of("data", GridCoverage2D.class, "The raster, at its native resolution.").required();

  static final Input<Double> FACTOR =
      Input.number(
          "factor",
          0.001,
          100_000,
          "The new cell size in input cells a side; need not be whole. Give this or size.");

  static final Input<Double> SIZE =
      Input.number(
          "size",
          SHORTEST,
          LONGEST,
          "The side of the new cells, in the unit of the raster's CRS. Give this or factor.");

  static final Input<Integer> BAND =
      Input.whole("band", 1, 65_535, "The band to use, counted from 1; the first by default.");

  static final Input<Boolean> ALPHA =
      Input.of(
          "alpha",
          Boolean.class,
          "Whether the last band is a mask, with 0 for missing; by default as its file says.");

  static final Input<Integer> THREADS =
      Input.whole(
          "threads", 1, 1024, "The threads to use: by default, and at most, the server's limit.");

  private Inputs() {}
}
