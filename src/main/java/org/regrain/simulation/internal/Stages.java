package org.regrain.simulation.internal;

import java.util.function.BiConsumer;
import java.util.function.Predicate;
import org.regrain.Execution;
import org.regrain.Monitor;

/** Executions for the parts of a longer job, which are cancelled with it. */
public final class Stages {
  private Stages() {}

  /** One whose progress shows as a share of the named step, from a start. */
  public static Execution part(Execution whole, String step, double start, double share) {
    return relayed(
        whole,
        (own, done) -> whole.monitor().progress(step, start + share * done),
        message -> true);
  }

  /** One that shows no progress. */
  public static Execution silent(Execution whole) {
    return relayed(whole, (step, done) -> {}, message -> true);
  }

  /** One that passes on only some warnings, because the job has given the others already. */
  public static Execution warningIf(Execution whole, Predicate<String> isNew) {
    return relayed(whole, whole.monitor()::progress, isNew);
  }

  private static Execution relayed(
      Execution whole, BiConsumer<String, Double> progress, Predicate<String> passes) {
    return whole.withMonitor(
        new Monitor() {
          @Override
          public void progress(String step, double fraction) {
            progress.accept(step, fraction);
          }

          @Override
          public void warning(String message) {
            if (passes.test(message)) {
              whole.monitor().warning(message);
            }
          }

          @Override
          public boolean isCancelled() {
            return whole.monitor().isCancelled();
          }
        });
  }
}
