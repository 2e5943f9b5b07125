package org.survsel.knime.parameters;

import java.util.List;
import org.knime.core.data.DataTableSpec;
import org.survsel.core.table.Lists;

/** A list of terms in a text field, which a flow variable can fill. */
public final class Names {
  private Names() {}

  /** A comma within a column's name or a level separates nothing. */
  public static List<String> parse(String text, DataTableSpec spec) {
    return Lists.rejoined(
            List.of(text.split(",", -1)), term -> Lists.isTerm(term.strip(), spec::containsName))
        .stream()
        .map(String::strip)
        .filter(name -> !name.isEmpty())
        .toList();
  }
}
