package org.survsel.cli;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import picocli.CommandLine;
import picocli.CommandLine.Model.OptionSpec;

/** Lists a subcommand's options under headings, with the common ones first. */
final class HelpSections {
  /** The options of a subcommand that no heading names are its own, and follow the common ones. */
  private static final String OWN = "This command";

  /** So few are easier to read as one list. */
  private static final int FEW = 12;

  private record Heading(String title, String flags) {
    boolean holds(OptionSpec option) {
      return List.of(flags.split(" ")).contains(option.longestName().substring(2));
    }
  }

  private static final List<Heading> HEADINGS =
      List.of(
          new Heading(
              "Common options",
              "data model out time event event-value time-upper covariates exclude goal shapes"
                  + " missing labels times"),
          new Heading(OWN, ""),
          new Heading(
              "Covariates",
              "categorical reference reference-events interactions log spline spline-knots"
                  + " time-varying breaks imputations per"),
          new Heading("Study design", "start id cluster strata weights weight-type offset"),
          new Heading(
              "Selection by hand",
              "inference penalty tuning lambda unpenalized grouped hierarchy no-standardize alpha"
                  + " concavity gamma fraction algorithm refit subsamples"),
          new Heading(
              "How the outcome is recorded",
              "competing-value censored-value empty-event censor-time origin study-end time-unit"
                  + " date-order"),
          new Heading("Reading the file", "missing-value sheet encoding delimiter decimal"),
          new Heading(
              "Running", "level ties require-convergence seed threads timing help version"));

  private HelpSections() {}

  /** The folds of a selection tune it, and those of the Validator are its own. */
  private static String titleOf(OptionSpec given) {
    OptionSpec option =
        given.longestName().equals("--folds")
            ? Objects.requireNonNullElse(given.command().findOption("--tuning"), given)
            : given;
    return HEADINGS.stream()
        .filter(heading -> heading.holds(option))
        .map(Heading::title)
        .findFirst()
        .orElse(OWN);
  }

  static String render(CommandLine.Help help) {
    List<OptionSpec> shown =
        help.commandSpec().options().stream().filter(option -> !option.hidden()).toList();
    if (shown.size() <= FEW) {
      return help.optionList();
    }
    Map<String, List<OptionSpec>> byTitle =
        shown.stream().collect(Collectors.groupingBy(HelpSections::titleOf));
    return HEADINGS.stream()
        .map(Heading::title)
        .filter(byTitle::containsKey)
        .map(
            title ->
                String.format("%n%s:%n", title)
                    + help.optionListExcludingGroups(byTitle.get(title)))
        .collect(Collectors.joining());
  }
}
