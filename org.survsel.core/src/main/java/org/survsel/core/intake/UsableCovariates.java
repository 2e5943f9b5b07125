package org.survsel.core.intake;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.survsel.core.cells.Identifiers;
import org.survsel.core.cells.TextColumns;
import org.survsel.core.formula.Formula;
import org.survsel.core.message.Require;
import org.survsel.core.message.Warnings;
import org.survsel.core.message.Wording;
import org.survsel.core.table.Column;
import org.survsel.core.table.Table;

/** The covariates that can enter a model. The others are left out if that is allowed. */
final class UsableCovariates {
  private static final String CONVERT =
      " To use one, turn it into a number first, such as the year or an age.";

  private enum Reason {
    EMPTY("having no values", ""),
    DATES("holding dates or periods", CONVERT),
    TEXT("holding identifiers or free text", ""),
    NUMBERING(
        "only numbering the rows or subjects", " To use one, choose the covariates one by one.");

    private final String cause;
    private final String advice;

    Reason(String cause, String advice) {
      this.cause = cause;
      this.advice = advice;
    }

    String note(List<String> names) {
      return "Left out of the covariates, for "
          + cause
          + ": "
          + Wording.names(names)
          + "."
          + advice;
    }
  }

  private UsableCovariates() {}

  static List<String> of(Table table, Formula formula, List<String> covariates, Warnings warnings) {
    List<String> usable = new ArrayList<>();
    Map<Reason, List<String>> leftOut = new EnumMap<>(Reason.class);
    for (String name : covariates) {
      reasonAgainst(table.column(name), formula)
          .map(reason -> leftOut.computeIfAbsent(reason, first -> new ArrayList<>()))
          .orElse(usable)
          .add(name);
    }
    leftOut.forEach((reason, names) -> warnings.note(reason.note(names)));
    return usable;
  }

  private static Optional<Reason> reasonAgainst(Column column, Formula formula) {
    String name = column.name();
    if (TextColumns.holdsDates(column) && !formula.isDeclaredCategorical(name)) {
      Require.that(
          formula.mayLeaveOut(name),
          Wording.column(name, "holds dates or periods, which are no categories." + CONVERT));
      return Optional.of(Reason.DATES);
    }
    if (!formula.mayLeaveOut(name)) {
      return Optional.empty();
    }
    if (TextColumns.isEmpty(column)) {
      return Optional.of(Reason.EMPTY);
    }
    if (Identifiers.inText(column)) {
      return Optional.of(Reason.TEXT);
    }
    return formula.mayBeIdentifier(name) && Identifiers.byNameAndValues(column)
        ? Optional.of(Reason.NUMBERING)
        : Optional.empty();
  }
}
