/** Whole jobs that the fronts share, and the content of their reports. */
@NullMarked
package org.regrain.analysis.internal;

import org.jspecify.annotations.NullMarked;
