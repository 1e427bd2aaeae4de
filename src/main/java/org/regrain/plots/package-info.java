/** Values measured at scattered places. */
@NullMarked
package org.regrain.plots;

import org.jspecify.annotations.NullMarked;
