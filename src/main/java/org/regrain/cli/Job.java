package org.regrain.cli;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;
import org.regrain.Execution;
import org.regrain.analysis.internal.Platform;
import org.regrain.analysis.internal.Workspace;
import org.regrain.io.internal.Outputs;

/** One run of a command: its threads, files and messages. It cleans up after Ctrl-C. */
final class Job implements AutoCloseable {
  private final Platform platform;
  private final Execution execution;
  private final Workspace workspace;
  private final Terminal terminal;
  private final String commandLine;
  private final Deque<Runnable> closings = new ArrayDeque<>();
  private final Thread onInterrupt = new Thread(this::interrupted, "regrain-interrupt");
  private final CompletableFuture<Boolean> ended = new CompletableFuture<>();
  private volatile @Nullable Runnable finishing;

  Job(
      Platform platform,
      Execution execution,
      Terminal terminal,
      boolean overwrite,
      String commandLine) {
    this.platform = platform;
    this.execution = execution.withMonitor(terminal);
    this.workspace = platform.workspace(overwrite, this.execution);
    this.terminal = terminal;
    this.commandLine = commandLine;
    try {
      Runtime.getRuntime().addShutdownHook(onInterrupt);
    } catch (IllegalStateException shuttingDown) {
      throw new CancellationException("The job was interrupted.");
    }
  }

  /** A job within this one, on one file, with outputs and warnings of its own. */
  Job part(String file, boolean overwrite) {
    return new Job(platform, execution, terminal.about(file), overwrite, commandLine);
  }

  Platform platform() {
    return platform;
  }

  Execution execution() {
    return execution;
  }

  Workspace workspace() {
    return workspace;
  }

  Outputs outputs() {
    return workspace.outputs();
  }

  /** Claims a small output, on whichever file system its name refers to. */
  Outputs.Staged stage(String name) {
    return outputs().stage(workspace.localOutput(name));
  }

  /** Has an input closed when the job ends. */
  void onEnd(Runnable closing) {
    closings.push(closing);
  }

  /** The command as typed, for reports. */
  String commandLine() {
    return commandLine;
  }

  /** Tells of a choice made for the user, such as the default band. {@code --quiet} hides it. */
  void note(String message) {
    terminal.note(message);
  }

  void warn(String message) {
    terminal.warning(message);
  }

  /** The warnings so far. */
  List<String> warnings() {
    return terminal.warnings();
  }

  /**
   * From now on Ctrl-C gives a signal and waits, where it would cancel. The job must then end soon,
   * and its outputs are kept. The exit status is still that of the interrupt.
   */
  void finishOnInterrupt(Runnable signal, String message) {
    finishing =
        () -> {
          terminal.note("regrain: Interrupted. " + message);
          signal.run();
        };
  }

  private void interrupted() {
    Runnable finish = finishing;
    if (finish != null) {
      finish.run();
      ended.join();
    } else {
      terminal.cancel();
    }
    workspace.discard();
  }

  @Override
  public void close() {
    try {
      closings.forEach(Runnable::run);
    } finally {
      ended.complete(true);
    }
    workspace.close();
    try {
      Runtime.getRuntime().removeShutdownHook(onInterrupt);
    } catch (IllegalStateException shuttingDown) {
      // The hook is running already, and does the rest.
    }
  }
}
