/** What every job shares: how it runs, how it reports, and how it refuses bad input. */
@NullMarked
package org.regrain;

import org.jspecify.annotations.NullMarked;
