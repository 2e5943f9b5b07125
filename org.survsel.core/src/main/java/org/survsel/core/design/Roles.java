package org.survsel.core.design;

import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.survsel.core.table.ColumnType;
import org.survsel.core.table.InputException;
import org.survsel.core.table.Schema;

/**
 * The columns that are not linear covariates. A role that is not used is null or empty.
 *
 * @param smooth the columns whose effect is a curve
 */
public record Roles(
    String time,
    String event,
    @Nullable String eventValue,
    @Nullable String start,
    List<String> strata,
    @Nullable String weights,
    @Nullable String offset,
    @Nullable String cluster,
    List<String> smooth) {
  public Roles {
    smooth = List.copyOf(smooth);
    strata = List.copyOf(strata);
  }

  public Roles withEventValue(String value) {
    return new Roles(time, event, value, start, strata, weights, offset, cluster, smooth);
  }

  public Roles withCluster(@Nullable String column) {
    return new Roles(time, event, eventValue, start, strata, weights, offset, column, smooth);
  }

  public Roles withSmooth(List<String> columns) {
    return new Roles(time, event, eventValue, start, strata, weights, offset, cluster, columns);
  }

  /** Every column that has a role, once. */
  public List<String> columns() {
    return Stream.concat(
            Stream.of(time, event, start, weights, offset, cluster),
            Stream.concat(strata.stream(), smooth.stream()))
        .filter(Objects::nonNull)
        .distinct()
        .toList();
  }

  /** The columns that must hold numbers. */
  public List<String> numericColumns() {
    return Stream.concat(Stream.of(time, start, weights, offset), smooth.stream())
        .filter(Objects::nonNull)
        .toList();
  }

  public void check(Schema schema) {
    columns().forEach(schema::indexOf);
    Set<String> seen = new HashSet<>(List.of(event));
    for (String name : numericColumns()) {
      if (!seen.add(name)) {
        throw new InputException(
            "Column "
                + Wording.quote(name)
                + " is chosen for two roles. Time, event, start, weights, offset and each curve"
                + " need their own column.");
      }
      if (!schema.typeOf(name).isNumeric()) {
        throw new InputException(
            "Column "
                + Wording.quote(name)
                + " must hold numbers to serve as time, start, weights, offset or a curve.");
      }
    }
    if (strata.contains(time) || strata.contains(event)) {
      throw new InputException("The time and event columns cannot be strata.");
    }
    if (eventValue == null && schema.typeOf(event) == ColumnType.TEXT) {
      throw new InputException(
          "Column "
              + Wording.quote(event)
              + " holds text. Choose the event value: the one that marks an event.");
    }
  }
}
