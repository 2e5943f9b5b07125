package org.survsel.cli.file;

import java.io.BufferedReader;
import java.io.IOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;

/**
 * Columns that stand under their names, as programs print them. A cell may hold blanks, or be
 * empty.
 *
 * @param bounds the position at which each column begins
 */
record AlignedRecords(TextFile text, long headerLine, int[] bounds) implements Records {

  /** Empty unless the lines leave a blank strip between any two names. */
  static Optional<AlignedRecords> of(TextFile text, long headerLine) throws IOException {
    BitSet used = new BitSet();
    BitSet named = new BitSet();
    boolean numbered = true;
    try (BufferedReader reader = new BufferedReader(text.open((int) headerLine - 1, false))) {
      String line = reader.readLine();
      for (boolean header = true; line != null; header = false, line = reader.readLine()) {
        if (line.indexOf('\t') >= 0 || line.indexOf('"') >= 0) {
          return Optional.empty();
        }
        numbered &= header || line.isBlank() || Character.isDigit(line.strip().charAt(0));
        for (int at = 0; at < line.length(); at++) {
          if (line.charAt(at) != ' ') {
            used.set(at);
            named.set(at, header || named.get(at));
          }
        }
      }
    }
    List<int[]> strips = new ArrayList<>();
    for (int from = used.nextSetBit(0);
        from >= 0;
        from = used.nextSetBit(used.nextClearBit(from))) {
      strips.add(new int[] {from, used.nextClearBit(from)});
    }
    return bounds(strips, named, numbered)
        .map(bounds -> new AlignedRecords(text, headerLine, bounds));
  }

  /**
   * A strip without a name joins the neighbour that is one blank away. A first one that has none,
   * or holds numbers, has the rows' names.
   */
  private static Optional<int[]> bounds(List<int[]> strips, BitSet named, boolean numbered) {
    List<Integer> bounds = new ArrayList<>();
    int pending = -1;
    for (int k = 0; k < strips.size(); k++) {
      int[] strip = strips.get(k);
      boolean closeBefore = k > 0 && strip[0] - strips.get(k - 1)[1] == 1;
      boolean closeAfter = k + 1 < strips.size() && strips.get(k + 1)[0] - strip[1] == 1;
      if (!named.get(strip[0], strip[1]).isEmpty()) {
        bounds.add(pending < 0 ? strip[0] : pending);
        pending = -1;
      } else if (pending < 0) {
        if (k > 0 && closeBefore == closeAfter) {
          return Optional.empty();
        }
        pending = closeAfter && (k > 0 || !numbered) ? strip[0] : -1;
      }
    }
    return bounds.size() < 2 || pending >= 0
        ? Optional.empty()
        : Optional.of(bounds.stream().mapToInt(Integer::intValue).toArray());
  }

  @Override
  public void visit(Predicate<RecordCells> visitor) throws IOException {
    RecordCells line = new RecordCells();
    try (BufferedReader reader = new BufferedReader(text.open((int) headerLine - 1, false))) {
      long number = headerLine;
      for (String row = reader.readLine(); row != null; row = reader.readLine()) {
        line.begin(number++);
        for (int c = 0; c < bounds.length; c++) {
          line.add(
              row.substring(
                      Math.min(row.length(), bounds[c]),
                      c + 1 < bounds.length ? Math.min(row.length(), bounds[c + 1]) : row.length())
                  .strip());
        }
        if (line.filled() > 0 && !visitor.test(line)) {
          return;
        }
      }
    }
  }
}
