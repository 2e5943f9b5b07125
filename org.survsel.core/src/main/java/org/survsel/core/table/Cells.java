package org.survsel.core.table;

import com.fasterxml.jackson.core.io.NumberOutput;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** How numbers are read from text and written as text, the same in every locale and JVM. */
public final class Cells {
  private static final Pattern DECIMAL =
      Pattern.compile("[+-]?+(\\d++\\.?+\\d*+|\\.\\d++)([eE][+-]?+\\d++)?+");
  private static final Pattern INFINITY = Pattern.compile("(?i)[+-]?inf(inity)?");
  private static final double LARGEST_EXACT_INTEGER = 0x1p53;

  /** In square brackets and any case these are missing values, as is "not" and a further word. */
  private static final List<String> BRACKETED =
      List.of(
          "no data",
          "no_data",
          "na",
          "n/a",
          "unknown",
          "unavailable",
          "missing",
          "pending",
          "discrepancy",
          "completed",
          "redacted");

  /** As cancer registries write them. A range such as [10-20) is a level. */
  private static final Pattern BRACKETED_CODE =
      Pattern.compile("(?i)\\[(not[ _][a-z _]+|" + String.join("|", BRACKETED) + ")]");

  /** What spreadsheets write for a formula that fails, in English, German, French and Spanish. */
  private static final Set<String> ERRORS =
      Set.of(
          "#n/a",
          "#div/0!",
          "#value!",
          "#num!",
          "#null!",
          "#ref!",
          "#name?",
          "#spill!",
          "#calc!",
          "#field!",
          "#blocked!",
          "#connect!",
          "#busy!",
          "#unknown!",
          "#getting_data",
          "#error!",
          "#nv",
          "#wert!",
          "#zahl!",
          "#bezug!",
          "#valeur!",
          "#nombre!",
          "#nom?",
          "#n/d",
          "#\u00a1valor!",
          "#\u00a1ref!",
          "#\u00a1div/0!");

  /** As programs write a missing value, whatever its type. */
  private static final Set<String> NO_VALUE = Set.of("", "na", "n/a", "<na>", "nan", "null", "\\n");

  private static final Set<String> NO_NUMBER =
      Set.of(".", "-", "--", "\u2013", "\u2014", "?", "n.a.", "none", "missing");

  /** Codes of events and levels are mostly these, and are asked for in every row. */
  private static final List<String> DIGITS =
      List.of("0", "1", "2", "3", "4", "5", "6", "7", "8", "9");

  private Cells() {}

  /** Texts in lower case that stand for a missing value. A later release may know more. */
  public static List<String> missingWords(boolean amongNumbers) {
    return Stream.of(
            Stream.of("'--"),
            ERRORS.stream(),
            NO_VALUE.stream(),
            BRACKETED.stream().map(word -> "[" + word + "]"),
            NO_NUMBER.stream().filter(word -> amongNumbers))
        .flatMap(words -> words)
        .sorted()
        .toList();
  }

  /** Whether the text stands for a missing value in any column, as [Not Available] and #REF! do. */
  public static boolean isMissingCode(String text) {
    return text.equals("'--")
        || (text.startsWith("#") && ERRORS.contains(text.toLowerCase(Locale.ROOT)))
        || (text.startsWith("[") && BRACKETED_CODE.matcher(text).matches());
  }

  /** Whether it does so in a column of numbers. Among words, "none" or "-" may be a level. */
  public static boolean isMissingNumber(String text) {
    return NO_NUMBER.contains(stripped(text).toLowerCase(Locale.ROOT)) || isMissingLevel(text);
  }

  /** Whether it does so where it is none of a model's levels, as NA does. */
  public static boolean isMissingLevel(String text) {
    return NO_VALUE.contains(stripped(text).toLowerCase(Locale.ROOT))
        || isMissingCode(stripped(text));
  }

  /** Blanks, line breaks, and the spaces of Unicode that cannot be seen. */
  public static boolean isSpace(char c) {
    return c <= ' ' || (c > 127 && (Character.isSpaceChar(c) || c == '\u200b' || c == '\ufeff'));
  }

  /** Without the spaces around it. */
  public static String stripped(String text) {
    int from = 0;
    int to = text.length();
    while (from < to && isSpace(text.charAt(from))) {
      from++;
    }
    while (from < to && isSpace(text.charAt(to - 1))) {
      to--;
    }
    return text.substring(from, to);
  }

  /** The shortest text that reads back as the same double; whole numbers have no fraction. */
  public static String format(double value) {
    if (value == Math.rint(value) && Math.abs(value) <= LARGEST_EXACT_INTEGER) {
      return value >= 0 && value < DIGITS.size()
          ? DIGITS.get((int) value)
          : Long.toString((long) value);
    }
    if (Double.isInfinite(value)) {
      return value > 0 ? "Inf" : "-Inf";
    }
    return NumberOutput.toString(value, true);
  }

  /** The value of a decimal number or of Inf, and NaN for any other text. */
  public static double parse(String text) {
    if (DECIMAL.matcher(text).matches()) {
      return Double.parseDouble(text);
    }
    if (INFINITY.matcher(text).matches()) {
      return text.startsWith("-") ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY;
    }
    return Double.NaN;
  }
}
