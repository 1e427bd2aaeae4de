package org.regrain.cli;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.regrain.InputException;
import org.regrain.internal.Parallel;
import org.regrain.io.internal.Json;
import org.regrain.io.mosaic.internal.Inputs;
import org.regrain.io.mosaic.internal.Store;

/**
 * Runs a command on each of many files. A finished file leaves a receipt, in a hidden folder among
 * the outputs, of its own size and time and of the options. Only a receipt that still matches lets
 * a rerun skip it, so no result of other options or older data passes for new.
 */
final class Archive {
  private static final Set<String> NO_EFFECT =
      Set.of("--each", "--overwrite", "--json", "--quiet", "--threads");
  private static final int MOST_RECEIPT_BYTES = 1 << 20;

  private final SceneCommand command;
  private final String folder;
  private final Job job;
  private final Store store;
  private final String options;

  private enum Status {
    DONE,
    SKIPPED,
    FAILED
  }

  private record Outcome(String input, Status status, List<String> files, String error) {}

  Archive(SceneCommand command, String folder, Job job) {
    this.command = command;
    this.folder = folder;
    this.job = job;
    this.store = job.workspace().store();
    this.options =
        command.spec.commandLine().getParseResult().matchedOptionsSet().stream()
            .filter(option -> !NO_EFFECT.contains(option.longestName()))
            .map(
                option ->
                    option.longestName() + "=" + String.join(",", option.originalStringValues()))
            .sorted()
            .collect(Collectors.joining(" ", command.spec.name() + " ", ""));
  }

  Result run(List<String> files) {
    Map<String, String> byStem = new HashMap<>();
    for (String file : files) {
      String other = byStem.put(stem(file).toLowerCase(Locale.ROOT), file);
      if (other != null) {
        throw new InputException(
            other
                + " and "
                + file
                + " would have outputs of the same name. Run them into different folders.");
      }
    }
    List<Outcome> outcomes = new ArrayList<>();
    Parallel.inOrder(
        job.execution().withThreads(job.platform().concurrentJobs()),
        "Files",
        files.size(),
        index -> attempt(files.get(index)),
        outcomes::add);
    boolean failed = outcomes.stream().anyMatch(outcome -> outcome.status == Status.FAILED);
    return new Result(() -> text(outcomes), () -> json(outcomes), !failed);
  }

  private static String stem(String file) {
    return Inputs.fileName(file).replaceFirst("(?<=.)\\.[^.]*$", "");
  }

  private Outcome attempt(String file) {
    try {
      String receipt = store.resolve(folder, ".regrain/" + stem(file) + ".txt");
      List<String> heading = List.of(options.replace('\n', ' '), store.stamp(file));
      List<String> earlier = command.overwrite ? List.of() : finished(receipt, heading);
      return earlier.isEmpty()
          ? new Outcome(file, Status.DONE, work(file, receipt, heading), "")
          : new Outcome(file, Status.SKIPPED, earlier, "");
    } catch (InputException e) {
      String message = String.valueOf(e.getMessage());
      String named = message.contains(Inputs.fileName(file)) ? message : file + ": " + message;
      job.warn(named);
      return new Outcome(file, Status.FAILED, List.of(), named);
    }
  }

  /** The outputs that a matching receipt lists, if they are all still there. */
  private List<String> finished(String receipt, List<String> heading) {
    List<String> lines =
        store.exists(receipt)
            ? Inputs.text(receipt, store, MOST_RECEIPT_BYTES).lines().toList()
            : List.of();
    if (lines.size() <= heading.size() || !lines.subList(0, heading.size()).equals(heading)) {
      return List.of();
    }
    List<String> outputs = lines.subList(heading.size(), lines.size());
    return outputs.stream().allMatch(store::exists) ? outputs : List.of();
  }

  private List<String> work(String file, String receipt, List<String> heading) {
    List<String> outputs = new ArrayList<>();
    SceneCommand.Task task =
        new SceneCommand.Task(
            List.of(file),
            (typed, extension) -> {
              outputs.add(store.resolve(typed, stem(file) + extension));
              return outputs.get(outputs.size() - 1);
            });
    try (Job part = job.part(file, command.overwrite);
        Job record = job.part(file, true)) {
      command.run(task, part);
      String text =
          Stream.concat(heading.stream(), outputs.stream())
              .collect(Collectors.joining("\n", "", "\n"));
      record.stage(receipt).write(text);
      // Killed between the two, a new receipt must not vouch for old outputs, nor new outputs block
      // a rerun.
      (command.overwrite ? List.of(part, record) : List.of(record, part))
          .forEach(next -> next.workspace().commit());
    }
    return outputs;
  }

  private static long count(List<Outcome> outcomes, Status status) {
    return outcomes.stream().filter(outcome -> outcome.status == status).count();
  }

  private String text(List<Outcome> outcomes) {
    return (count(outcomes, Status.DONE) + " done, " + count(outcomes, Status.SKIPPED))
        + (" skipped as finished, " + count(outcomes, Status.FAILED) + " failed. Results are in ")
        + (folder + "\n")
        + outcomes.stream()
            .filter(outcome -> outcome.status == Status.FAILED)
            .map(outcome -> "Failed: " + outcome.input + "\n")
            .collect(Collectors.joining());
  }

  private static ObjectNode json(List<Outcome> outcomes) {
    ObjectNode json = Json.object();
    for (Status status : Status.values()) {
      json.put(status.name().toLowerCase(Locale.ROOT), count(outcomes, status));
    }
    ArrayNode jobs = json.putArray("jobs");
    for (Outcome outcome : outcomes) {
      ObjectNode row = jobs.addObject().put("input", outcome.input);
      row.put("status", outcome.status.name().toLowerCase(Locale.ROOT));
      row.put("error", outcome.error.isEmpty() ? null : outcome.error);
      outcome.files.forEach(row.putArray("files")::add);
    }
    return json;
  }
}
