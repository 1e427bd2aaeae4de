/**
 * Where to add plots, so that the mean of every block is known well enough (Hernández and Emery
 * 2009).
 */
@NullMarked
package org.regrain.design;

import org.jspecify.annotations.NullMarked;
