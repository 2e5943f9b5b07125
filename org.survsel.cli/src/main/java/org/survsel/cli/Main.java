package org.survsel.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.survsel.cli.file.DecimalMark;
import org.survsel.core.operation.Algorithm;
import org.survsel.core.operation.Calibration;
import org.survsel.core.operation.CompetingMethod;
import org.survsel.core.operation.DateOrder;
import org.survsel.core.operation.EmptyEvent;
import org.survsel.core.operation.Goal;
import org.survsel.core.operation.InferenceMethod;
import org.survsel.core.operation.MissingValues;
import org.survsel.core.operation.PenaltyType;
import org.survsel.core.operation.Projection;
import org.survsel.core.operation.Recalibration;
import org.survsel.core.operation.ShapeChoice;
import org.survsel.core.operation.Smoothing;
import org.survsel.core.operation.SqlDialect;
import org.survsel.core.operation.SurvivalFamily;
import org.survsel.core.operation.Ties;
import org.survsel.core.operation.TimeUnit;
import org.survsel.core.operation.TuningRule;
import org.survsel.core.operation.ValidationMethod;
import org.survsel.core.operation.WeightType;
import org.survsel.core.table.InputException;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ScopeType;

/**
 * The command line. Exit status: 0 done, 2 bad input or options, 3 a requirement not met, 1
 * anything else.
 */
@Command(
    name = "survsel",
    description = "Survival regression with variable selection.",
    mixinStandardHelpOptions = true,
    scope = ScopeType.INHERIT,
    sortOptions = false,
    abbreviateSynopsis = true,
    usageHelpWidth = 100,
    versionProvider = Main.Version.class,
    footerHeading = "%nExamples:%n",
    footer = {"  survsel demo", "  survsel path --help"})
public final class Main {
  private static final int BAD_INPUT = 2;
  private static final int FAILED = 1;

  private static final List<Class<?>> SUBCOMMANDS =
      List.of(
          DemoCommand.class,
          CurvesCommand.class,
          CoxCommand.class,
          PathCommand.class,
          SemiparCommand.class,
          ProjectCommand.class,
          FrailtyCommand.class,
          ParametricCommand.class,
          ElCommand.class,
          AdditiveCommand.class,
          CompeteCommand.class,
          EffectsCommand.class,
          PredictCommand.class,
          ScoreCommand.class,
          ValidateCommand.class,
          ExportCommand.class);

  private Main() {}

  /**
   * With the subcommand that is called, or else with all. Reading their options takes as long as a
   * small fit.
   */
  static CommandLine lineFor(String... args) {
    List<Class<?>> called =
        SUBCOMMANDS.stream()
            .filter(
                type -> args.length > 0 && type.getAnnotation(Command.class).name().equals(args[0]))
            .toList();
    CommandLine line = new CommandLine(new Main());
    (called.isEmpty() ? SUBCOMMANDS : called).forEach(line::addSubcommand);
    return line;
  }

  public static void main(String[] args) {
    System.exit(
        run(
            new PrintWriter(System.out, true, UTF_8),
            new PrintWriter(System.err, true, UTF_8),
            args));
  }

  static int run(PrintWriter out, PrintWriter err, String... args) {
    CommandLine line =
        lineFor(args).setOut(out).setErr(err).setExpandAtFiles(false).setTrimQuotes(true);
    for (CommandLine subcommand : line.getSubcommands().values()) {
      CommandLine.Model.CommandSpec spec = subcommand.getCommandSpec();
      subcommand
          .getHelpSectionMap()
          .put(CommandLine.Model.UsageMessageSpec.SECTION_KEY_OPTION_LIST, HelpSections::render);
      if (spec.userObject() instanceof DataCommand command) {
        command.absentOptions().forEach(name -> spec.remove(spec.findOption(name)));
        boolean exact = !command.takesIntervals() && spec.findOption("--time-upper") != null;
        for (String name :
            Stream.concat(
                    command.withheldOptions().stream(),
                    Stream.of("--time-upper").filter(flag -> exact))
                .toList()) {
          CommandLine.Model.OptionSpec option = spec.findOption(name);
          spec.remove(option).addOption(option.toBuilder().hidden(true).build());
        }
      }
    }
    acceptWords(line, Ties.class);
    acceptWords(line, SurvivalFamily.class);
    acceptWords(line, Recalibration.class);
    acceptWords(line, ShapeChoice.class);
    acceptWords(line, EmptyEvent.class);
    acceptWords(line, SqlDialect.class);
    acceptWords(line, ExportCommand.Format.class);
    acceptWords(line, CompetingMethod.class);
    acceptWords(line, ValidationMethod.class);
    acceptWords(line, Goal.class);
    acceptWords(line, InferenceMethod.class);
    acceptWords(line, TimeUnit.class);
    acceptWords(line, DateOrder.class);
    acceptWords(line, WeightType.class);
    acceptWords(line, MissingValues.class);
    acceptWords(line, PenaltyType.class);
    acceptWords(line, TuningRule.class);
    acceptWords(line, DecimalMark.class);
    acceptWords(line, Algorithm.class);
    acceptWords(line, Smoothing.class);
    acceptWords(line, Calibration.class);
    acceptWords(line, Projection.class);
    line.setParameterExceptionHandler(
        (e, given) -> {
          err.println("Error: " + e.getMessage());
          CommandLine.UnmatchedArgumentException.printSuggestions(e, err);
          err.println("See " + e.getCommandLine().getCommandSpec().qualifiedName() + " --help.");
          return BAD_INPUT;
        });
    line.setExecutionExceptionHandler((e, command, parsed) -> explain(e, command, err));
    try {
      return line.execute(args);
    } catch (OutOfMemoryError e) {
      err.println("Error: Java ran out of memory. Give it more, as in JAVA_OPTS=-Xmx8g.");
      return FAILED;
    }
  }

  private static int explain(Exception e, CommandLine command, PrintWriter err) {
    if (e instanceof InputException refused) {
      err.println("Error: " + refused.reason().text(new FlagNames(command.getCommandSpec())));
      return BAD_INPUT;
    }
    if (e instanceof IOException || e instanceof UncheckedIOException) {
      err.println("Error: a file could not be read or written. " + e.getMessage());
    } else {
      err.println("Error: this is a fault in SurvSel. Please report it with the lines below.");
      e.printStackTrace(err);
    }
    return FAILED;
  }

  /** ELASTIC_NET is written elastic-net. */
  private static <E extends Enum<E>> void acceptWords(CommandLine line, Class<E> type) {
    Map<String, E> words = new LinkedHashMap<>();
    for (E constant : type.getEnumConstants()) {
      words.put(constant.name().toLowerCase(Locale.ROOT).replace('_', '-'), constant);
    }
    line.registerConverter(
        type,
        word ->
            Optional.ofNullable(words.get(word.toLowerCase(Locale.ROOT)))
                .orElseThrow(
                    () ->
                        new CommandLine.TypeConversionException(
                            "'"
                                + word
                                + "' is not one of "
                                + String.join(", ", words.keySet())
                                + ".")));
  }

  static final class Version implements CommandLine.IVersionProvider {
    @Override
    public String[] getVersion() {
      return new String[] {"SurvSel " + Main.class.getPackage().getImplementationVersion()};
    }
  }
}
