/** Saves and opens models. */
@NullMarked
package org.regrain.io.model;

import org.jspecify.annotations.NullMarked;
