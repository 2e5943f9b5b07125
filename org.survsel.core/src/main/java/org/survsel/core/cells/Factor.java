package org.survsel.core.cells;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntPredicate;
import org.survsel.core.formula.Variable;
import org.survsel.core.numeric.IndexSort;
import org.survsel.core.numeric.Vectors;
import org.survsel.core.table.Column;
import org.survsel.core.table.ColumnType;

/** A categorical column on the rows used: its levels, and each row's position among them. */
public record Factor(Variable variable, int[] codes) {

  /** Numbers sort by value, and text by character code, which no locale changes. */
  public static Factor of(Column column, int[] rows) {
    int[] codes;
    List<String> levels;
    if (column.type() == ColumnType.TEXT) {
      Map<String, Integer> seen = new HashMap<>();
      int[] inOrderSeen = new int[rows.length];
      for (int i = 0; i < rows.length; i++) {
        inOrderSeen[i] = seen.computeIfAbsent(column.text(rows[i]), text -> seen.size());
      }
      levels = seen.keySet().stream().sorted().toList();
      int[] position = new int[levels.size()];
      for (int k = 0; k < position.length; k++) {
        position[Objects.requireNonNull(seen.get(levels.get(k)))] = k;
      }
      codes = Vectors.select(position, inOrderSeen);
    } else {
      codes = IndexSort.denseRanks(Subtables.numbers(column, rows));
      levels = Arrays.stream(examples(codes)).mapToObj(i -> column.text(rows[i])).toList();
    }
    return new Factor(new Variable(column.name(), column.type(), levels), codes);
  }

  /** For each code from 0 up, one position that has it. */
  public static int[] examples(int[] codes) {
    int[] examples = new int[Vectors.max(codes) + 1];
    for (int i = 0; i < codes.length; i++) {
      examples[codes[i]] = i;
    }
    return examples;
  }

  public List<String> levels() {
    return variable.levels();
  }

  public int[] counts(IntPredicate counted) {
    int[] counts = new int[levels().size()];
    for (int i = 0; i < codes.length; i++) {
      counts[codes[i]] += counted.test(i) ? 1 : 0;
    }
    return counts;
  }
}
