/**
 * What a survey's spacing, extent and support do to its mean, variance and integral scale (Skøien
 * and Blöschl 2006). Lengths are in the unit of the model's ranges.
 */
@NullMarked
package org.regrain.triplet;

import org.jspecify.annotations.NullMarked;
