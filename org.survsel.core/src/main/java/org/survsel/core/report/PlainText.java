package org.survsel.core.report;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A report's headline figures and first table, for a terminal. */
public final class PlainText {
  private static final int MAX_ROWS = 40;

  private PlainText() {}

  public static String of(Report report) {
    List<String> lines =
        new ArrayList<>(
            List.of(
                report.title(),
                report.subtitle(),
                report.facts().stream()
                    .map(fact -> fact.label() + ": " + fact.value())
                    .collect(Collectors.joining(" | "))));
    report.sections().stream()
        .filter(Section.Grid.class::isInstance)
        .map(Section.Grid.class::cast)
        .findFirst()
        .ifPresent(grid -> addTable(grid, lines));
    // Control characters in a name could rewrite the terminal.
    return lines.stream()
        .map(line -> line.replaceAll("\\p{Cc}", " ").stripTrailing() + "\n")
        .collect(Collectors.joining());
  }

  private static void addTable(Section.Grid grid, List<String> lines) {
    lines.add("");
    List<List<String>> rows =
        Stream.concat(Stream.of(grid.header()), grid.rows().stream().limit(MAX_ROWS)).toList();
    int[] widths =
        IntStream.range(0, grid.header().size())
            .map(c -> rows.stream().mapToInt(row -> row.get(c).length()).max().orElse(0))
            .toArray();
    for (List<String> row : rows) {
      lines.add(
          IntStream.range(0, widths.length)
              .mapToObj(
                  c -> {
                    String padding = " ".repeat(widths[c] - row.get(c).length());
                    return c == 0 ? row.get(c) + padding : padding + row.get(c);
                  })
              .collect(Collectors.joining("  ")));
    }
    if (grid.rows().size() > MAX_ROWS) {
      lines.add("... and more in the tables");
    }
    if (!grid.note().isEmpty()) {
      lines.addAll(List.of("", grid.note()));
    }
  }
}
