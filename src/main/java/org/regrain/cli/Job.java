package org.regrain.cli;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import org.regrain.Execution;
import org.regrain.io.internal.Outputs;

/** One run of a command: its threads, outputs and messages. It cleans up after Ctrl-C. */
final class Job implements AutoCloseable {
  private final Execution execution;
  private final Outputs outputs;
  private final Terminal terminal;
  private final String commandLine;
  private final Deque<Runnable> closings = new ArrayDeque<>();
  private final Thread onInterrupt = new Thread(this::interrupted, "regrain-interrupt");

  Job(Execution execution, Outputs outputs, Terminal terminal, String commandLine) {
    this.execution = execution;
    this.outputs = outputs;
    this.terminal = terminal;
    this.commandLine = commandLine;
    Runtime.getRuntime().addShutdownHook(onInterrupt);
  }

  Execution execution() {
    return execution;
  }

  Outputs outputs() {
    return outputs;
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

  private void interrupted() {
    terminal.cancel();
    outputs.close();
  }

  @Override
  public void close() {
    closings.forEach(Runnable::run);
    try {
      Runtime.getRuntime().removeShutdownHook(onInterrupt);
    } catch (IllegalStateException shuttingDown) {
      // The hook is running already, and does the rest.
    }
  }
}
