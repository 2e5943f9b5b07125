package org.survsel.core.operation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Stream;
import org.survsel.core.cox.CoxFit;
import org.survsel.core.cox.Influence;
import org.survsel.core.likelihood.PartialLikelihood;
import org.survsel.core.likelihood.Residuals;
import org.survsel.core.numeric.Vectors;
import org.survsel.core.table.Column;
import org.survsel.core.table.ColumnType;
import org.survsel.core.table.Field;
import org.survsel.core.table.Schema;
import org.survsel.core.table.Table;

/**
 * The Cox Learner's row for each row of the input, computed as it is read. Dropped rows and aliased
 * terms have missing cells.
 */
final class ResidualTable {
  private ResidualTable() {}

  static Schema schema(List<String> terms) {
    Stream<String> numbers =
        Stream.of(
                Stream.of("linear_predictor", "martingale", "deviance"),
                terms.stream().map(term -> "schoenfeld_" + term),
                terms.stream().map(term -> "dfbeta_" + term))
            .flatMap(names -> names);
    return new Schema(
        Stream.concat(
                Stream.of(new Field("row", ColumnType.INTEGER)),
                numbers.map(name -> new Field(name, ColumnType.NUMBER)))
            .toList());
  }

  static Table of(CoxFit fit) {
    double[] linearPredictor = fit.linearPredictor();
    PartialLikelihood likelihood = fit.likelihood();
    List<IntToDoubleFunction> bySortedRow =
        new ArrayList<>(
            List.of(
                i -> linearPredictor[i],
                i -> Residuals.martingale(likelihood, i),
                i -> Residuals.deviance(likelihood, i)));
    Influence influence = fit.influence();
    int[] terms = Vectors.indices(influence == null ? 0 : fit.design().terms().size());
    if (influence != null) {
      int[] positions =
          Arrays.stream(terms).map(term -> Arrays.binarySearch(fit.terms(), term)).toArray();
      for (int j : positions) {
        bySortedRow.add(i -> j < 0 ? Double.NaN : influence.schoenfeld(i, j));
      }
      for (int j : positions) {
        bySortedRow.add(i -> j < 0 ? Double.NaN : influence.dfbeta(i, j));
      }
    }
    int[] sorted = fit.design().sample().positions();
    List<Column> columns = new ArrayList<>();
    for (Field field : schema(fit.design().termNames(terms)).fields()) {
      IntToDoubleFunction cell =
          columns.isEmpty()
              ? row -> row + 1
              : inTableOrder(bySortedRow.get(columns.size() - 1), sorted);
      columns.add(Column.computed(field.name(), field.type(), sorted.length, cell));
    }
    return new Table(columns);
  }

  private static IntToDoubleFunction inTableOrder(IntToDoubleFunction value, int[] sorted) {
    return row -> sorted[row] < 0 ? Double.NaN : value.applyAsDouble(sorted[row]);
  }
}
