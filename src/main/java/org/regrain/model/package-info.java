/** Variogram models, and the supports that values are averaged over. */
@NullMarked
package org.regrain.model;

import org.jspecify.annotations.NullMarked;
