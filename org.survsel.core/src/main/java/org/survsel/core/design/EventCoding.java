package org.survsel.core.design;

import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.survsel.core.table.ColumnType;
import org.survsel.core.table.InputException;

/**
 * Which value of the event column marks an event.
 *
 * @param description the counts of the event value and of all others, for the user to check
 */
public record EventCoding(String value, String description) {

  /** Only 0/1 and boolean columns have a default: any other guess could reverse every result. */
  static EventCoding of(Factor column, @Nullable String chosen) {
    Variable variable = column.variable();
    int[] counts = column.counts(i -> true);
    IntFunction<String> counted =
        level ->
            Wording.quote(variable.levels().get(level))
                + " ("
                + Wording.count(counts[level], "row")
                + ")";
    String all = Wording.list(IntStream.range(0, counts.length).mapToObj(counted).toList());
    boolean hasDefault =
        variable.type() == ColumnType.BOOLEAN || Set.of("0", "1").containsAll(variable.levels());
    if (chosen == null && !hasDefault) {
      throw new InputException(
          "Column "
              + Wording.quote(variable.column())
              + " holds "
              + all
              + ". Choose the event value: the one that marks an event.");
    }
    String value = Variable.levelName(variable.type(), chosen == null ? "1" : chosen);
    int position = variable.levels().indexOf(value);
    if (position < 0) {
      throw new InputException(
          "There are no events: no usable row has "
              + Wording.quote(value)
              + " in column "
              + Wording.quote(variable.column())
              + ". It holds "
              + all
              + ".");
    }
    String others =
        Wording.list(
            IntStream.range(0, counts.length)
                .filter(level -> level != position)
                .mapToObj(counted)
                .toList());
    return new EventCoding(
        value,
        "Events: "
            + variable.column()
            + " = "
            + counted.apply(position)
            + ". Censored: "
            + (others.isEmpty() ? "none" : others)
            + ".");
  }
}
