/** Change of support: predicts and maps the variance at other sizes. */
@NullMarked
package org.regrain.support;

import org.jspecify.annotations.NullMarked;
