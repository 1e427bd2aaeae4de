package org.regrain.cli;

import java.io.PrintWriter;
import java.util.List;
import java.util.concurrent.CancellationException;
import org.regrain.InputException;
import picocli.CommandLine;
import picocli.CommandLine.IExecutionExceptionHandler;
import picocli.CommandLine.IParameterExceptionHandler;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;
import picocli.CommandLine.UnmatchedArgumentException;

/** Turns whatever stopped a command into its message and exit status. */
record Faults(PrintWriter err) implements IParameterExceptionHandler, IExecutionExceptionHandler {
  private static final int FAULT = 1;
  private static final int INTERRUPTED = 130;

  @Override
  public int handleParseException(ParameterException fault, String[] arguments) {
    err.println("regrain: " + fault.getMessage());
    if (fault instanceof UnmatchedArgumentException unmatched) {
      List<String> similar = unmatched.getSuggestions();
      if (!similar.isEmpty()) {
        err.println("Did you mean " + similar.get(0) + "?");
      }
    }
    String command = fault.getCommandLine().getCommandSpec().qualifiedName();
    err.println("Run '" + command + " --help' for the options and an example.");
    return Main.BAD_INPUT;
  }

  @Override
  public int handleExecutionException(Exception fault, CommandLine command, ParseResult parsed) {
    if (fault instanceof InputException refusal) {
      err.println("regrain: " + Flags.message(refusal.notice()));
      return Main.BAD_INPUT;
    }
    if (fault instanceof CancellationException) {
      return INTERRUPTED;
    }
    if (fault.getCause() instanceof OutOfMemoryError memory) {
      throw memory;
    }
    err.println("regrain: This is a fault in Regrain, not in your input. Please report it:");
    fault.printStackTrace(err);
    return FAULT;
  }
}
