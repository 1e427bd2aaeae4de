package org.regrain.kriging.internal;

/** Something to estimate: a footprint, and where its centre lies on flat ground. */
public record Site(Footprint footprint, double x, double y) {}
