package org.regrain.analysis.internal;

import org.regrain.Execution;
import org.regrain.io.mosaic.internal.Store;

/** Where the command line runs: on this machine, or on a cluster. */
public interface Platform {
  /** The file system that names refer to. */
  Store store();

  /** Whether it can run the command of this name. */
  boolean offers(String command);

  /** How many jobs it takes to keep it busy. */
  int concurrentJobs();

  Workspace workspace(boolean overwrite, Execution execution);
}
