/** Simple and ordinary kriging of plots, at points and over blocks, and its validation. */
@NullMarked
package org.regrain.kriging;

import org.jspecify.annotations.NullMarked;
