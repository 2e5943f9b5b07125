package org.survsel.core.operation;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.survsel.core.figures.Drawings;
import org.survsel.core.figures.SavedReport;
import org.survsel.core.message.Require;
import org.survsel.core.message.Warnings;
import org.survsel.core.model.FittedModel;
import org.survsel.core.output.ModelTables;
import org.survsel.core.output.ScoreTables;
import org.survsel.core.report.Html;
import org.survsel.core.report.PlainText;
import org.survsel.core.report.Report;
import org.survsel.core.report.Section;
import org.survsel.core.table.InputException;
import org.survsel.core.table.Message;
import org.survsel.core.table.Table;

/** What a run returns: tables by name, warnings, a report and, from a learner, a model. */
public final class Result {
  private final @Nullable SurvivalModel model;
  private final Map<String, Table> tables;
  private final Report report;

  private final List<Message> warnings;
  private final Message.Naming naming;

  /** The report with its figures, once someone has asked for them. */
  private @Nullable Report drawn;

  Result(@Nullable FittedModel model, Map<String, Table> tables, Report report, Warnings warnings) {
    this(
        model == null ? null : new SurvivalModel(model),
        tables,
        report,
        warnings.all(),
        Message.Naming.NONE);
  }

  private Result(
      @Nullable SurvivalModel model,
      Map<String, Table> tables,
      Report report,
      List<Message> warnings,
      Message.Naming naming) {
    this.model = model;
    this.tables = new TreeMap<>(tables);
    this.warnings = warnings;
    this.naming = naming;
    this.report =
        report.with(warnings.stream().map(warning -> warning.text(naming)).distinct().toList());
  }

  /**
   * The report page without content, for a host that delivers the content itself. The host's script
   * passes the parsed {@link #reportJson} to the function {@code showReport}.
   */
  public static String reportViewer(String hostScript) {
    return Html.viewer(hostScript);
  }

  public Optional<SurvivalModel> model() {
    return Optional.ofNullable(model);
  }

  /**
   * Returns this result, or throws an {@link InputException} if it is that of a fit that has not
   * converged.
   */
  public Result requireConvergence() {
    Table summary = tables.get(ModelTables.SUMMARY);
    Require.that(
        summary == null
            || IntStream.range(0, summary.rowCount())
                .allMatch(row -> summary.column("converged").number(row) == 1),
        String.join(" ", warnings()));
    return this;
  }

  /** False if a Scorer was given a requirement that its scores do not meet. */
  public boolean meetsRequirements() {
    Table verdicts = tables.get(ScoreTables.REQUIREMENTS);
    return verdicts == null
        || IntStream.range(0, verdicts.rowCount())
            .allMatch(row -> verdicts.column("met").number(row) == 1);
  }

  /** This result with further warnings before its own, such as a caller's doubts of an option. */
  public Result withWarnings(List<String> first) {
    return new Result(
        model,
        tables,
        report,
        Stream.concat(first.stream().map(Message::of), warnings.stream()).toList(),
        naming);
  }

  /** This result with warnings that name the settings as the caller's users know them. */
  public Result naming(Message.Naming names) {
    return new Result(model, tables, report, warnings, names);
  }

  public List<String> tableNames() {
    return List.copyOf(tables.keySet());
  }

  public Table table(String name) {
    Table table = tables.get(name);
    if (table == null) {
      throw new IllegalArgumentException(
          "There is no table '" + name + "' among " + tables.keySet() + ".");
    }
    return table;
  }

  public List<String> warnings() {
    return report.warnings();
  }

  /** One page that needs no network. */
  public String reportHtml() {
    return Html.page(drawn());
  }

  /** The content for {@link #reportViewer}. Its structure is not for other use. */
  public String reportJson() {
    return Html.json(drawn());
  }

  /** The same from content that any release has given, for a host that keeps it. */
  public static String reportJson(String kept) {
    return SavedReport.drawn(kept);
  }

  /** Each figure of the report as SVG, in the report's order, by a name that suits a file. */
  public Map<String, String> figures() {
    Map<String, String> figures = new LinkedHashMap<>();
    for (Section section : drawn().sections()) {
      if (section instanceof Section.Drawn own) {
        own.figures().forEach(figure -> figures.put(figure.name(), figure.svg()));
      }
    }
    return figures;
  }

  private synchronized Report drawn() {
    if (drawn == null) {
      drawn = Drawings.of(report);
    }
    return drawn;
  }

  /** The answer, the main table and the headline figures. */
  public String reportText() {
    return PlainText.of(report);
  }
}
