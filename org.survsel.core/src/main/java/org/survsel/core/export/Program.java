package org.survsel.core.export;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * Collects the values that several expressions share.
 *
 * @param definitions each uses only those before it
 * @param tables of baseline steps, by event time and cause
 */
record Program(List<Expression> definitions, List<double[][]> tables) {
  Program() {
    this(new ArrayList<>(), new ArrayList<>());
  }

  /** A definition that reads cells must name no other, since only the first stage sees the row. */
  Expression.Named define(Expression value) {
    definitions.add(value);
    return new Expression.Named(definitions.size() - 1);
  }

  /** The definitions that an expression names itself. */
  static IntStream namedBy(Expression expression) {
    return expression instanceof Expression.Named named
        ? IntStream.of(named.index())
        : expression.children().stream().flatMapToInt(Program::namedBy);
  }

  /**
   * The definitions that some expressions need, in groups that each use only earlier groups. The
   * {@code known} one needs none.
   */
  List<List<Integer>> stages(List<Expression> wanted, int known) {
    IntFunction<IntStream> uses = k -> k == known ? IntStream.empty() : namedBy(definitions.get(k));
    BitSet needed = new BitSet();
    wanted.stream().flatMapToInt(Program::namedBy).forEach(needed::set);
    for (int k = needed.length() - 1; k >= 0; k = needed.previousSetBit(k - 1)) {
      uses.apply(k).forEach(needed::set);
    }
    int[] depth = new int[definitions.size()];
    Map<Integer, List<Integer>> stages = new TreeMap<>();
    for (int k : needed.stream().toArray()) {
      depth[k] = 1 + uses.apply(k).map(used -> depth[used]).max().orElse(0);
      stages.computeIfAbsent(depth[k], key -> new ArrayList<>()).add(k);
    }
    return List.copyOf(stages.values());
  }
}
