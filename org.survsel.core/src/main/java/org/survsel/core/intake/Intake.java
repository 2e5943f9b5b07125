package org.survsel.core.intake;

import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.survsel.core.cells.CellChecks;
import org.survsel.core.cells.Subtables;
import org.survsel.core.cells.TextColumns;
import org.survsel.core.formula.MissingCodes;
import org.survsel.core.formula.Recording;
import org.survsel.core.formula.Roles;
import org.survsel.core.formula.Variable;
import org.survsel.core.message.Warnings;
import org.survsel.core.sample.EventCoding;
import org.survsel.core.table.Column;
import org.survsel.core.table.Table;

/**
 * A table as its owner has it, turned into plain columns: codes are missing cells, times are
 * lengths, and labels are distinct. Rows and names stay as they are.
 *
 * @param roles with what the table has settled about its dates and causes
 */
public record Intake(Table table, Roles roles) {
  /** {@code categorical} are the covariates that are declared so. */
  public static Intake of(
      Table original,
      Roles given,
      List<String> covariates,
      Predicate<String> categorical,
      Warnings warnings) {
    EventColumn event = EventColumn.of(original, given, warnings);
    Table table = Subtables.with(original, List.of(event.status()));
    Recording recording = EventCoding.withCauses(event.status(), event.recording());
    Roles roles = given.with(recording);
    Set<String> used = new LinkedHashSet<>(roles.columns());
    used.add(roles.event());
    used.addAll(covariates);
    Set<String> labels = new HashSet<>(roles.labelColumns());
    Set<String> numeric = new HashSet<>(roles.numericColumns());
    Map<String, Column> plain = new HashMap<>();
    for (String name : used) {
      // An event column that is text only for its codes must be seen with them.
      Column raw =
          name.equals(roles.event())
                  && recording.empty() != Recording.Empty.CENSORED
                  && roles.hasEventColumn()
              ? original.column(name)
              : table.column(name);
      MissingCodes.OfColumn codes = recording.missingCodes().of(name);
      Column column = TextColumns.withoutCodes(raw, codes);
      if (!numeric.contains(name) && (labels.contains(name) || categorical.test(name))) {
        column = TextColumns.asLabels(column);
      } else if (!roles.isTime(name)
          && (numeric.contains(name) || TextColumns.isNumbersWithCodes(raw, codes))) {
        column = TextColumns.asNumbers(column);
      }
      plain.put(name, column);
    }
    Function<String, Column> column = name -> Objects.requireNonNull(plain.get(name));
    plain.put(
        roles.event(),
        EventCoding.withoutUnlisted(column.apply(roles.event()), recording, warnings));
    FollowUpTimes times = FollowUpTimes.of(column, roles, warnings);
    times.columns().forEach(each -> plain.put(each.name(), each));
    roles.numericColumns().forEach(name -> CellChecks.requireNoWords(column.apply(name)));
    return new Intake(
        new Table(
            table.columns().stream().map(each -> plain.getOrDefault(each.name(), each)).toList()),
        roles.with(
            recording.withTimes(recording.censorTime(), recording.upperTime(), times.dating())));
  }

  /** For a model's rows, whose covariates it knows the kinds of. */
  public static Intake of(Table table, Roles roles, List<Variable> variables, Warnings warnings) {
    Set<String> categorical =
        variables.stream()
            .filter(Variable::categorical)
            .map(Variable::column)
            .collect(Collectors.toSet());
    Intake intake =
        of(
            table,
            roles,
            variables.stream().map(Variable::column).toList(),
            categorical::contains,
            warnings);
    for (Variable variable : variables) {
      if (!variable.categorical()) {
        CellChecks.requireNoWords(intake.table().column(variable.column()));
      }
    }
    return intake;
  }
}
