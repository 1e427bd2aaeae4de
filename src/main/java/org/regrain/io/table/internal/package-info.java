/** Delimited text, as people and spreadsheets save it. Not public API. */
@NullMarked
package org.regrain.io.table.internal;

import org.jspecify.annotations.NullMarked;
