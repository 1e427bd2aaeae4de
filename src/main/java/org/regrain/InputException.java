package org.regrain;

/**
 * Input that a job cannot use: a damaged file, an impossible size, too few plots. The message is
 * for the person who supplied it, and names the file or parameter, the cause and the remedy.
 */
public final class InputException extends RuntimeException {
  private static final long serialVersionUID = 1;

  /** A refusal with the given message. */
  public InputException(String message) {
    super(message);
  }

  /** A refusal with the given message, caused by a fault in a lower layer. */
  public InputException(String message, Throwable cause) {
    super(message, cause);
  }
}
