package org.survsel.core.formula;

import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.survsel.core.table.Cells;

/** The values that the user has declared to stand for a missing one. */
public record MissingCodes(List<Code> codes) {
  public static final MissingCodes NONE = new MissingCodes(List.of());

  /** A code of one column or, without one, of all. */
  public record Code(@Nullable String column, String value) {}

  /** The codes of one column, as text and as numbers: 999 also marks 999.0. */
  public record OfColumn(Set<String> texts, double[] numbers) {
    public boolean marks(double number) {
      for (double code : numbers) {
        if (code == number) {
          return true;
        }
      }
      return false;
    }

    /** The codes that need no declaring count too. */
    public boolean marks(String text) {
      return Cells.isMissingCode(text)
          || (!texts.isEmpty() && (texts.contains(text.strip()) || marks(Cells.parse(text))));
    }
  }

  public MissingCodes {
    codes = List.copyOf(codes);
  }

  public OfColumn of(String column) {
    if (codes.isEmpty()) {
      return new OfColumn(Set.of(), new double[0]);
    }
    Set<String> texts =
        codes.stream()
            .filter(code -> code.column() == null || code.column().equals(column))
            .map(code -> code.value().strip())
            .collect(Collectors.toSet());
    return new OfColumn(
        texts,
        texts.stream().mapToDouble(Cells::parse).filter(code -> !Double.isNaN(code)).toArray());
  }

  List<String> columns() {
    return codes.stream().map(Code::column).filter(Objects::nonNull).toList();
  }
}
