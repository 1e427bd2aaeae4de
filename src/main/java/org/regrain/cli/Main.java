package org.regrain.cli;

import java.io.PrintWriter;
import java.nio.charset.Charset;
import java.util.List;
import java.util.function.Function;
import org.regrain.InputException;
import org.regrain.crs.Length;
import org.regrain.crs.Size;
import org.regrain.workspace.internal.Platform;
import org.regrain.workspace.internal.Workspace;
import picocli.AutoComplete.GenerateCompletion;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Model.UsageMessageSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.TypeConversionException;

/** The {@code regrain} command. It exits with 0 on success, 2 on bad input, and 1 on a fault. */
@Command(
    name = "regrain",
    description = "Tells what happens to spatial data when the pixel or plot size changes.",
    synopsisSubcommandLabel = "COMMAND",
    footer = {
      "%nExample:",
      "  regrain analyse scene.tif --to 60,120,250 -o out",
      "%nRun 'regrain COMMAND --help' for a command's options."
    })
public final class Main {
  static final int BAD_INPUT = 2;

  @Option(
      names = {"-h", "--help"},
      usageHelp = true,
      description = "Show this help.")
  boolean help;

  @Option(
      names = {"-V", "--version"},
      versionHelp = true,
      description = "Show the version.")
  boolean version;

  final Platform platform;

  private Main(Platform platform) {
    this.platform = platform;
  }

  /** Runs one command, and exits with its status. */
  public static void main(String[] arguments) {
    // Otherwise picocli searches every jar for Groovy, and loads java.sql and java.time.
    System.setProperty("picocli.disable.closures", "true");
    System.setProperty("picocli.converters.excludes", "java\\.(sql|time)\\..*");
    System.exit(run(Workspace.LOCAL, arguments));
  }

  /** Runs one command, and returns its status. Like the platform's type, this is internal. */
  public static int run(Platform platform, String... arguments) {
    Charset charset = Charset.defaultCharset();
    return run(
        platform,
        new PrintWriter(System.out, true, charset),
        new PrintWriter(System.err, true, charset),
        arguments);
  }

  static int run(PrintWriter out, PrintWriter err, String... arguments) {
    return run(Workspace.LOCAL, out, err, arguments);
  }

  static int run(Platform platform, PrintWriter out, PrintWriter err, String... arguments) {
    if (arguments.length == 1 && List.of("--version", "-V").contains(arguments[0])) {
      out.println("regrain " + version());
      return delivered(0, out, err);
    }
    CommandLine line = new CommandLine(new Main(platform));
    for (Class<?> command : Commands.neededFor(arguments)) {
      if (platform.offers(command.getAnnotation(Command.class).name())) {
        line.addSubcommand(command);
      }
    }
    if (arguments.length > 0 && arguments[0].equals("generate-completion")) {
      line.addSubcommand(new GenerateCompletion());
    }
    // No lambdas for picocli: they would keep its classes out of the launcher's shared archive.
    Faults faults = new Faults(err);
    line.getHelpSectionMap().put(UsageMessageSpec.SECTION_KEY_OPTION_LIST, new HelpGroups());
    line.setHelpSectionMap(line.getHelpSectionMap());
    line.getCommandSpec().version("regrain " + version());
    line.registerConverter(Size.class, new Converter<>(Size::parse))
        .registerConverter(Length.class, new Converter<>(Length::parse))
        .setCaseInsensitiveEnumValuesAllowed(true)
        .setExpandAtFiles(false)
        .setOut(out)
        .setErr(err)
        .setParameterExceptionHandler(faults)
        .setExecutionExceptionHandler(faults);
    try {
      if (arguments.length == 0) {
        line.usage(err);
        return BAD_INPUT;
      }
      return delivered(line.execute(arguments), out, err);
    } catch (OutOfMemoryError e) {
      err.println(
          "regrain: This job needs more than the "
              + (Runtime.getRuntime().maxMemory() >> 20)
              + " MB that Java may use. Allow more, as in JAVA_OPTS=-Xmx4g, or use fewer --threads.");
      return BAD_INPUT;
    } finally {
      out.flush();
      err.flush();
    }
  }

  private static int delivered(int status, PrintWriter out, PrintWriter err) {
    if (status == 0 && out.checkError()) {
      err.println(
          "regrain: The result could not be written to standard output. Check where it goes.");
      return BAD_INPUT;
    }
    return status;
  }

  static String version() {
    String version = Main.class.getPackage().getImplementationVersion();
    return version == null ? "(unpackaged)" : version;
  }

  /** Reads an option's value, and words a refusal in flags. */
  private record Converter<T>(Function<String, T> parser) implements ITypeConverter<T> {
    @Override
    public T convert(String text) {
      try {
        return parser.apply(text);
      } catch (InputException e) {
        throw new TypeConversionException(Flags.message(e.notice()));
      }
    }
  }
}
