package org.survsel.validation;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.survsel.core.table.Column;

/** Prints tables as the docs hold them. */
final class Markdown {
  private Markdown() {}

  static void header(String title, String... names) {
    System.out.println("\n" + title + "\n");
    row((Object[]) names);
    System.out.println("|" + "---|".repeat(names.length));
  }

  static void row(Object... cells) {
    System.out.println(
        Stream.of(cells).map(String::valueOf).collect(Collectors.joining(" | ", "| ", " |")));
  }

  static String number(double value, int decimals) {
    return String.format(Locale.ROOT, "%." + decimals + "f", value);
  }

  static String seconds(double value) {
    return number(value, value < 0.1 ? 4 : (value < 1 ? 3 : 2));
  }

  /** Our figures, each with the paper's in brackets. The paper's have semicolons between. */
  static void compared(String name, List<String> ours, String paper) {
    String[] theirs = paper.isEmpty() ? new String[0] : paper.split(";", -1);
    row(
        Stream.concat(
                Stream.of(name),
                IntStream.range(0, ours.size())
                    .mapToObj(
                        c ->
                            c < theirs.length && !theirs[c].equals("-")
                                ? ours.get(c) + " [" + theirs[c] + "]"
                                : ours.get(c)))
            .toArray());
  }

  /** A column of a table of coefficients, with the paper's for each term. */
  record Estimates(String name, Fit fit, String paper) {}

  static void coefficients(String title, boolean errors, Estimates... columns) {
    header(
        title,
        Stream.concat(Stream.of("Term"), Stream.of(columns).map(Estimates::name))
            .toArray(String[]::new));
    Column terms = columns[0].fit().result().table("coefficients").column("term");
    for (int j = 0; j < terms.size(); j++) {
      List<String> ours = new ArrayList<>();
      List<String> theirs = new ArrayList<>();
      for (Estimates column : columns) {
        ours.add(estimate(column.fit(), j, errors));
        theirs.add(column.paper().split(";", -1)[j]);
      }
      compared(String.valueOf(terms.text(j)), ours, String.join(";", theirs));
    }
  }

  private static String estimate(Fit fit, int term, boolean withError) {
    double estimate = fit.column("estimate")[term];
    if (estimate == 0) {
      return "0";
    }
    return withError
        ? number(estimate, 3) + " (" + number(fit.column("std_error")[term], 3) + ")"
        : number(estimate, 4);
  }
}
