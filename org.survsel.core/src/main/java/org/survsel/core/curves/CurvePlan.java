package org.survsel.core.curves;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.survsel.core.formula.Roles;
import org.survsel.core.message.Require;
import org.survsel.core.table.Cells;
import org.survsel.core.table.Schema;
import org.survsel.core.table.Setting;

/**
 * The options of the Survival Curves.
 *
 * @param by the columns whose combinations of values are the groups
 * @param categorical numeric columns that are groups however many values they have
 * @param times those that are tabulated; empty for every time at which a row stops
 * @param from the curves are those of the subjects who have reached this time
 */
public record CurvePlan(
    Roles roles,
    List<String> by,
    List<String> categorical,
    double[] times,
    double from,
    double level) {

  public CurvePlan {
    Require.that(
        roles.strata().isEmpty() || !roles.recording().competes(),
        "Gray's test has no strata here.",
        "Fit Fine and Gray's model with them.");
    Require.that(
        roles.recording().upperTime() == null || (roles.start() == null && from == 0),
        "Turnbull's curve needs rows that are followed from time 0.",
        "With late entry, use the Parametric Survival Learner.");
    Require.that(
        from >= 0 && Double.isFinite(from),
        "The curves cannot start at a negative time.",
        "Give 0 or more.",
        Setting.FROM);
    Require.that(
        Arrays.stream(times).allMatch(time -> time >= from),
        "A time lies before " + Cells.format(from) + ", where the curves start.",
        "Give later times, or start earlier.",
        Setting.TIMES,
        Setting.FROM);
  }

  public List<String> columnsUsed() {
    return Stream.concat(roles.columns().stream(), by.stream()).distinct().toList();
  }

  /** Other columns, which may show that a row is not one subject. */
  public List<String> columnsInspected(Schema schema) {
    return roles.inspected(by, schema);
  }
}
