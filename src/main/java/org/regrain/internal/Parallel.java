package org.regrain.internal;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.IntConsumer;
import java.util.function.IntFunction;
import org.regrain.Execution;

/**
 * Runs numbered tasks on several threads and hands over their results in order, so that sums do not
 * depend on the number of threads. It reports progress and stops when cancelled.
 */
public final class Parallel {
  /** Enough waiting results to keep every thread busy, and few enough to bound the memory. */
  private static final int PENDING_PER_THREAD = 2;

  private Parallel() {}

  /** Runs tasks 0 to count - 1, each of which keeps its own result. */
  public static void forEach(Execution execution, String step, int count, IntConsumer task) {
    IntFunction<Boolean> run =
        index -> {
          task.accept(index);
          return true;
        };
    inOrder(execution, step, count, run, done -> {});
  }

  /** Runs tasks 0 to count - 1, and gives their results to the sink on the calling thread. */
  public static <T> void inOrder(
      Execution execution, String step, int count, IntFunction<T> task, Consumer<T> sink) {
    int threads = Math.min(execution.threads(), count);
    if (threads <= 1) {
      for (int index = 0; index < count; index++) {
        execution.checkCancelled();
        sink.accept(task.apply(index));
        execution.monitor().progress(step, (index + 1.0) / count);
      }
      return;
    }
    ExecutorService pool = Executors.newFixedThreadPool(threads, Parallel::daemon);
    Deque<Future<T>> pending = new ArrayDeque<>();
    try {
      int submitted = 0;
      for (int done = 0; done < count; done++) {
        execution.checkCancelled();
        while (submitted < count && pending.size() < PENDING_PER_THREAD * threads) {
          int index = submitted++;
          pending.add(pool.submit(() -> task.apply(index)));
        }
        sink.accept(result(pending.remove()));
        execution.monitor().progress(step, (done + 1.0) / count);
      }
    } finally {
      // No interrupts: one would close a file channel that other jobs may share.
      pending.forEach(future -> future.cancel(false));
      finish(pool);
    }
  }

  private static Thread daemon(Runnable work) {
    Thread thread = new Thread(work, "regrain-worker");
    thread.setDaemon(true);
    return thread;
  }

  private static <T> T result(Future<T> future) {
    try {
      return future.get();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new CancellationException("The job was interrupted.");
    } catch (ExecutionException e) {
      if (e.getCause() instanceof RuntimeException cause) {
        throw cause;
      }
      if (e.getCause() instanceof Error cause) {
        throw cause;
      }
      throw new IllegalStateException(e);
    }
  }

  /** Waits for running tasks, so that none touches a file after the caller has closed it. */
  private static void finish(ExecutorService pool) {
    pool.shutdown();
    try {
      pool.awaitTermination(1, TimeUnit.HOURS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }
}
