package org.survsel.knime.parameters;

import java.util.regex.Pattern;
import org.survsel.core.table.Cells;
import org.survsel.core.table.InputException;

/** A list of numbers in a text field, which a flow variable can fill. */
public final class Numbers {
  private static final Pattern SEPARATOR = Pattern.compile("[,;\\s]+");

  private Numbers() {}

  public static double[] parse(String text, String option) {
    return SEPARATOR
        .splitAsStream(text)
        .filter(word -> !word.isEmpty())
        .mapToDouble(
            word -> {
              double number = Cells.parse(word);
              if (Double.isNaN(number)) {
                throw new InputException(
                    option + ": '" + word + "' is not a number. Write numbers as in 0.5, 365.");
              }
              return number;
            })
        .toArray();
  }
}
