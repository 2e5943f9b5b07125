package org.survsel.core.cells;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.survsel.core.formula.Variable;
import org.survsel.core.message.Warnings;
import org.survsel.core.message.Wording;
import org.survsel.core.table.Column;
import org.survsel.core.table.ColumnType;

/** Finds levels that are probably one, written in two ways. */
public final class SimilarLevels {
  private static final Pattern IGNORED = Pattern.compile("[\\s\\p{Z}\\p{Cf}]+|\\.[\\s\\p{Z}]*$");

  private SimilarLevels() {}

  /** The text without its letter case, spaces, final full stop, Unicode form and width. */
  public static String essence(String level) {
    return IGNORED
        .matcher(Normalizer.normalize(level, Normalizer.Form.NFKC))
        .replaceAll("")
        .toLowerCase(Locale.ROOT);
  }

  public static void check(Column column, Warnings warnings) {
    boolean text = column.type() == ColumnType.TEXT;
    Map<String, String> first = new HashMap<>();
    List<String> pairs = new ArrayList<>();
    for (String level : TextColumns.values(column)) {
      String other =
          first.putIfAbsent(
              text ? essence(level) : Variable.levelName(column.type(), level), level);
      if (other != null) {
        pairs.add(
            Stream.of(other, level)
                .sorted()
                .map(Wording::quote)
                .collect(Collectors.joining(" and ")));
      }
    }
    Collections.sort(pairs);
    if (!pairs.isEmpty()) {
      warnings.add(
          Wording.column(
              column.name(),
              "has values that differ only in how they are written: "
                  + Wording.list(pairs)
                  + (text
                      ? ". They count as different until you spell them alike."
                      : ". They count as the same.")));
    }
  }
}
