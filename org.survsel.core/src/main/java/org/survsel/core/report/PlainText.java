package org.survsel.core.report;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.survsel.core.numeric.Vectors;

/** A report's answer, first table and headline figures, for a terminal. */
public final class PlainText {
  private static final int MAX_ROWS = 40;
  private static final int WIDTH = 100;

  private PlainText() {}

  public static String of(Report report) {
    List<String> lines = new ArrayList<>(List.of(report.title(), ""));
    lines.addAll(wrapped(String.join(" ", report.answer())));
    report.sections().stream()
        .filter(Section.Grid.class::isInstance)
        .map(Section.Grid.class::cast)
        .findFirst()
        .filter(grid -> !grid.rows().isEmpty())
        .ifPresent(grid -> addTable(grid, lines));
    lines.addAll(
        List.of(
            "",
            report.facts().stream()
                .map(fact -> fact.label() + ": " + fact.value())
                .collect(Collectors.joining(" | ")),
            report.subtitle()));
    // Control characters in a name could rewrite the terminal.
    return lines.stream()
        .map(line -> line.replaceAll("\\p{Cc}", " ").stripTrailing() + "\n")
        .collect(Collectors.joining());
  }

  private static List<String> wrapped(String text) {
    List<String> lines = new ArrayList<>();
    int from = 0;
    while (text.length() - from > WIDTH && text.lastIndexOf(' ', from + WIDTH) > from) {
      int space = text.lastIndexOf(' ', from + WIDTH);
      lines.add(text.substring(from, space));
      from = space + 1;
    }
    lines.add(text.substring(from));
    return lines;
  }

  private static void addTable(Section.Grid grid, List<String> lines) {
    lines.add("");
    List<List<String>> rows =
        Stream.concat(Stream.of(grid.header()), grid.rows().stream().limit(MAX_ROWS)).toList();
    int[] widths =
        IntStream.range(0, grid.header().size())
            .map(c -> rows.stream().mapToInt(row -> row.get(c).length()).max().orElse(0))
            .toArray();
    boolean[] words =
        Vectors.flags(
            widths.length,
            c -> c == 0 || grid.rows().stream().noneMatch(row -> row.get(c).matches("[-<\\d].*")));
    for (List<String> row : rows) {
      lines.add(
          IntStream.range(0, widths.length)
              .mapToObj(
                  c -> {
                    String padding = " ".repeat(widths[c] - row.get(c).length());
                    return words[c] ? row.get(c) + padding : padding + row.get(c);
                  })
              .collect(Collectors.joining("  ")));
    }
    if (grid.rows().size() > MAX_ROWS) {
      lines.add("... and " + (grid.rows().size() - MAX_ROWS) + " more lines in the report");
    }
    if (!grid.note().isEmpty()) {
      lines.add("");
      lines.addAll(wrapped(grid.note()));
    }
  }
}
