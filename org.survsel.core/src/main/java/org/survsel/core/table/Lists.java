package org.survsel.core.table;

import java.util.List;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Reads the lists that users type with commas between the items. */
public final class Lists {
  private static final Pattern SEPARATOR = Pattern.compile("[,;\\s]+");
  private static final Pattern LEADING_ZERO = Pattern.compile("[+-]?0\\d.*");
  private static final Pattern TIGHT_COMMA = Pattern.compile("\\d,\\d");
  private static final Pattern OTHER_SEPARATOR = Pattern.compile("\\d,?[;\\s]+[\\d.+-]");
  private static final Pattern THOUSANDS =
      Pattern.compile("(?<![\\d.])([1-9]\\d?),(?=(\\d{3})(?![\\d.]))");
  private static final Pattern FRACTIONS = Pattern.compile("0,[1-9]\\d*(,0,[1-9]\\d*)*");

  /** 30,365 is a month and a year, but 10,950 is more likely thirty years. */
  private static final int LARGEST_LIKELY_STEP = 40;

  private static final int MOST_COMMAS_IN_ITEM = 12;

  private Lists() {}

  /**
   * Numbers with a decimal point. Where a comma may be meant as a decimal mark or between
   * thousands, the list is refused or {@code warn} is told.
   */
  public static double[] numbers(String text, String option, Consumer<String> warn) {
    String list = text.strip();
    List<String> pieces = SEPARATOR.splitAsStream(list).filter(piece -> !piece.isEmpty()).toList();
    String advice =
        " Write numbers with a decimal point and no separator of thousands, as in 0.05, 1825.";
    for (String piece : pieces) {
      if (Double.isNaN(Cells.parse(piece))) {
        throw new InputException(option + ": '" + piece + "' is not a number." + advice);
      }
      if (LEADING_ZERO.matcher(piece).matches()) {
        throw new InputException(
            option + ": '" + piece + "' in '" + list + "' has a leading zero." + advice);
      }
    }
    if (mayMeanFewerNumbers(list)) {
      warn.accept(
          option
              + ": '"
              + list
              + "' was read as the "
              + pieces.size()
              + " numbers "
              + String.join(" and ", pieces)
              + "."
              + advice);
    }
    return pieces.stream().mapToDouble(Cells::parse).toArray();
  }

  private static boolean mayMeanFewerNumbers(String list) {
    boolean twoKindsOfSeparator =
        !list.contains(".")
            && TIGHT_COMMA.matcher(list).find()
            && OTHER_SEPARATOR.matcher(list).find();
    return twoKindsOfSeparator
        || FRACTIONS.matcher(list).matches()
        || THOUSANDS
            .matcher(list)
            .results()
            .anyMatch(
                pair ->
                    Integer.parseInt(pair.group(2))
                        > LARGEST_LIKELY_STEP * Integer.parseInt(pair.group(1)));
  }

  /**
   * Joins again what was split at every comma, where that gives an item that is {@code known}. Of
   * the readings that explain the most pieces, the one with the most items is taken.
   */
  public static List<String> rejoined(List<String> pieces, Predicate<String> known) {
    int count = pieces.size();
    if (pieces.stream().allMatch(known)) {
      return pieces;
    }
    long[] merit = new long[count + 1];
    int[] end = new int[count];
    for (int from = count - 1; from >= 0; from--) {
      merit[from] = merit[from + 1];
      end[from] = from + 1;
      for (int to = from + 1; to <= Math.min(count, from + 1 + MOST_COMMAS_IN_ITEM); to++) {
        long reading = merit[to] + (to - from) * (count + 1L) + 1;
        if (reading > merit[from] && known.test(String.join(",", pieces.subList(from, to)))) {
          merit[from] = reading;
          end[from] = to;
        }
      }
    }
    return IntStream.iterate(0, from -> from < count, from -> end[from])
        .mapToObj(from -> String.join(",", pieces.subList(from, end[from])))
        .toList();
  }

  /** Whether the text is a term of these columns, such as age, sex=m, age:dose or linear(age). */
  public static boolean isTerm(String text, Predicate<String> isColumn) {
    if (text.startsWith("linear(")
        && text.endsWith(")")
        && isColumn.test(text.substring("linear(".length(), text.length() - 1))) {
      return true;
    }
    return isColumn.test(text)
        || IntStream.range(1, text.length())
            .filter(
                at -> "=:".indexOf(text.charAt(at)) >= 0 && isColumn.test(text.substring(0, at)))
            .anyMatch(at -> text.charAt(at) == '=' || isTerm(text.substring(at + 1), isColumn));
  }
}
