package org.survsel.cli.file;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.survsel.core.table.InputException;

/** Finds the delimiter and the header of delimited text from its first lines. */
final class CsvLayout {
  private record Trial(
      CsvRecords records, List<Layout.Head> lines, @Nullable InputException failure) {
    static Trial of(CsvRecords records) throws IOException {
      List<Layout.Head> lines = new ArrayList<>();
      try {
        Layout.sample(records, lines);
        return new Trial(records, lines, null);
      } catch (InputException e) {
        return new Trial(records, lines, e);
      } catch (Records.ReadAgain e) {
        return of(records);
      }
    }

    /** The most lines that have one number of cells, other than one. */
    long agreement() {
      return lines.stream()
          .map(line -> line.cells().size())
          .filter(width -> width > 1)
          .collect(Collectors.groupingBy(width -> width, Collectors.counting()))
          .values()
          .stream()
          .max(Long::compare)
          .orElse(0L);
    }
  }

  private CsvLayout() {}

  static Layout of(TextFile text, @Nullable Character given, Consumer<String> warn)
      throws IOException {
    if (given != null && "\"#\r\n".indexOf(given) >= 0) {
      throw new InputException("A quote, a # or a line break cannot be the delimiter.");
    }
    int comments = Records.settled(text::commentLines);
    Trial best =
        given == null ? best(text, comments) : Trial.of(new CsvRecords(text, given, comments));
    if (comments > 0 && !best.lines().isEmpty() && best.lines().get(0).hasNumber()) {
      // The rows begin at once, so the last line with a # may be the header.
      Trial marked = Trial.of(new CsvRecords(text, best.records().delimiter(), comments - 1));
      if (marked.lines().size() > 1
          && !marked.lines().get(0).hasNumber()
          && marked.lines().get(0).cells().size() == best.lines().get(0).cells().size()) {
        best = marked;
      }
    }
    if (best.lines().isEmpty() && best.failure() != null) {
      throw best.failure();
    }
    Layout.Head header = Layout.header(best.lines(), warn);
    Optional<Layout> aligned =
        best.records().delimiter() == ' ' && isRagged(best.records(), header)
            ? aligned(text, header)
            : Optional.empty();
    if (aligned.isPresent()) {
      warn.accept(
          "Read the columns by their positions under the names "
              + String.join(", ", aligned.get().names())
              + ".");
      return aligned.get();
    }
    if (RowNames.areIn(best.records(), best.lines(), header)) {
      best.records().dropRowNamesAfter(header.number());
      warn.accept(
          "The header is one name short, as R writes it. The first cell of each row was taken for"
              + " the row's name, and left out.");
    }
    double lineLength =
        best.lines().stream()
            .filter(line -> line.number() > header.number())
            .mapToInt(line -> String.join(",", line.cells()).length() + 1)
            .average()
            .orElse(Double.POSITIVE_INFINITY);
    return new Layout(
        best.records(), best.records().delimiter(), header, (long) (text.length() / lineLength));
  }

  /** Names or numbers that ran together would mean that a gap between two columns was missed. */
  private static Optional<Layout> aligned(TextFile text, Layout.Head header) throws IOException {
    Optional<AlignedRecords> records = AlignedRecords.of(text, header.number());
    if (records.isEmpty()) {
      return Optional.empty();
    }
    List<Layout.Head> lines = new ArrayList<>();
    Layout.sample(records.get(), lines);
    boolean apart =
        lines.get(0).cells().stream().noneMatch(name -> name.contains("  "))
            && lines.stream()
                .skip(1)
                .flatMap(line -> line.cells().stream())
                .noneMatch(cell -> cell.matches("[-.\\d]+ +[-.\\d]+.*"));
    return apart ? Optional.of(new Layout(records.get(), ' ', lines.get(0), 0)) : Optional.empty();
  }

  private static boolean isRagged(CsvRecords records, Layout.Head header) throws IOException {
    return Records.settled(
        () -> {
          boolean[] ragged = {false};
          records.visit(
              line -> {
                ragged[0] = line.number() > header.number() && line.size() != header.cells().size();
                return !ragged[0];
              });
          return ragged[0];
        });
  }

  private static Trial best(TextFile text, int comments) throws IOException {
    List<Trial> trials = new ArrayList<>();
    // Commas come last because they are the likeliest to stand inside cells; the first best wins.
    for (char delimiter : List.of('\t', ';', '|', ',')) {
      trials.add(Trial.of(new CsvRecords(text, delimiter, comments)));
    }
    Trial best = Collections.max(trials, Comparator.comparingLong(Trial::agreement));
    if (best.agreement() == 0) {
      best = trials.get(trials.size() - 1);
    }
    if (best.lines().isEmpty() || best.lines().get(0).cells().size() == 1) {
      Trial blanks = Trial.of(new CsvRecords(text, ' ', comments));
      if (blanks.agreement() > best.agreement()) {
        return blanks;
      }
    }
    return best;
  }
}
