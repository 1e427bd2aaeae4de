package org.regrain.io.internal;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import org.regrain.InputException;

/** Turns what the file system reports into a message with the file, the cause and the remedy. */
public final class FileFaults {
  private FileFaults() {}

  /** Refuses a path that is not a readable file. */
  public static Path requireFile(Path file) {
    if (Files.isDirectory(file)) {
      throw new InputException(file + " is a folder. Name a file.");
    }
    if (!Files.exists(file)) {
      throw new InputException(file + " does not exist. Check the name and the folder.");
    }
    if (!Files.isReadable(file)) {
      throw new InputException(file + " cannot be read: permission denied. Check its permissions.");
    }
    return file;
  }

  public static InputException reading(Path file, IOException fault) {
    return new InputException(
        file + " cannot be read: " + cause(fault) + ". Check the file, or copy it again.", fault);
  }

  public static InputException writing(Path file, IOException fault) {
    return new InputException(
        file
            + (" cannot be written: " + cause(fault))
            + ". Choose a folder that you may write to and that has free space.",
        fault);
  }

  private static String cause(IOException fault) {
    if (fault instanceof AccessDeniedException) {
      return "permission denied";
    }
    if (fault instanceof NoSuchFileException) {
      return "no such file or folder";
    }
    if (fault instanceof FileSystemException system && system.getReason() != null) {
      return system.getReason();
    }
    return fault.getMessage() == null ? fault.getClass().getSimpleName() : fault.getMessage();
  }
}
