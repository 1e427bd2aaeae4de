package org.regrain.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** The subcommands. Describing one to picocli takes time, so a run loads only the one it names. */
final class Commands {
  private static final List<String> NAMES =
      List.of(
          "Analyse",
          "Coarsen",
          "Variogram",
          "Predict",
          "VarianceMap",
          "Quadrats",
          "Krige",
          "Validate",
          "Simulate",
          "Design",
          "Triplet",
          "Transect");

  private Commands() {}

  static List<Class<?>> neededFor(String... arguments) {
    String first = arguments.length == 0 ? "" : arguments[0].replace("-", "");
    List<String> named =
        NAMES.stream().filter(name -> name.toLowerCase(Locale.ROOT).equals(first)).toList();
    List<Class<?>> commands = new ArrayList<>();
    for (String name : named.isEmpty() ? NAMES : named) {
      if (Commands.class.getResource(name + "Command.class") != null) {
        try {
          commands.add(Class.forName("org.regrain.cli." + name + "Command"));
        } catch (ClassNotFoundException e) {
          throw new IllegalStateException(e);
        }
      }
    }
    return commands;
  }
}
