package org.survsel.core.intake;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.survsel.core.cells.CellChecks;
import org.survsel.core.cells.Identifiers;
import org.survsel.core.cells.TextColumns;
import org.survsel.core.formula.Formula;
import org.survsel.core.formula.Roles;
import org.survsel.core.message.Require;
import org.survsel.core.message.Warnings;
import org.survsel.core.message.Wording;
import org.survsel.core.numeric.Vectors;
import org.survsel.core.sample.EventCoding;
import org.survsel.core.table.Column;
import org.survsel.core.table.ColumnType;
import org.survsel.core.table.InputException;
import org.survsel.core.table.Message;
import org.survsel.core.table.Setting;
import org.survsel.core.table.Table;

/** Lets one message name all that a table leaves to be decided, so that the second try can work. */
public final class OpenQuestions {
  private static final int MOST = 6;
  private static final double MANY_EMPTY = 0.1;

  private OpenQuestions() {}

  /** The refusal, with the other faults that the table would meet next. */
  public static InputException beside(InputException first, Table table, Formula formula) {
    Roles roles = formula.roles();
    Warnings unheard = new Warnings();
    List<Runnable> checks = new ArrayList<>();
    if (roles.hasEventColumn()
        && table.rowCount() > 0
        && !TextColumns.isEmpty(EventColumn.raw(table, roles))) {
      checks.add(
          () ->
              EventCoding.requireEventValue(
                  EventColumn.present(TextColumns.asNumbers(EventColumn.raw(table, roles))),
                  roles.recording()));
      checks.add(() -> EventColumn.checkEmpty(table, roles, unheard));
      // Without the event value nobody knows whether any other row is censored.
      Column status = EventColumn.raw(table, roles);
      int empty = Vectors.where(status.size(), status::isMissing).length;
      checks.add(
          () ->
              Require.that(
                  !first.reason().settings().contains(Setting.EVENT_VALUE)
                      || roles.recording().empty() != null
                      || MANY_EMPTY * status.size() > empty,
                  Wording.column(status.name(), "is empty in " + Wording.count(empty, "row") + ".")
                      .mendedBy(
                          "Say whether an empty cell means censored or missing.",
                          Setting.EMPTY_EVENT)));
    }
    Function<String, Column> plain =
        name ->
            TextColumns.withoutCodes(table.column(name), roles.recording().missingCodes().of(name));
    if (roles.recording().dating() == null) {
      checks.add(() -> CellChecks.requireNoWords(TextColumns.asNumbers(plain.apply(roles.time()))));
    }
    formula.covariateNames(table.schema()).stream()
        .filter(name -> !formula.isDeclaredCategorical(name))
        .map(plain)
        .filter(
            column ->
                TextColumns.asNumbers(column).type() == ColumnType.TEXT
                    && !TextColumns.holdsDates(column)
                    && !Identifiers.inText(column))
        .forEach(column -> checks.add(() -> CellChecks.requireCategories(column, unheard)));
    List<Message> others =
        checks.stream()
            .flatMap(OpenQuestions::fault)
            .filter(
                other ->
                    !other.cause().equals(first.reason().cause())
                        && !(other.settings().equals(first.reason().settings())
                            && other.columns().equals(first.reason().columns())))
            .limit(MOST)
            .toList();
    return others.isEmpty() ? first : new InputException(first.reason().beside(others));
  }

  private static Stream<Message> fault(Runnable check) {
    try {
      check.run();
      return Stream.empty();
    } catch (InputException e) {
      return Stream.of(e.reason());
    }
  }
}
