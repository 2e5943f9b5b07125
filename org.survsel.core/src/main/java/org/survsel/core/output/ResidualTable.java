package org.survsel.core.output;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.ObjIntConsumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.survsel.core.cox.CoxFit;
import org.survsel.core.cox.Influence;
import org.survsel.core.cox.ReadAhead;
import org.survsel.core.likelihood.PartialLikelihood;
import org.survsel.core.likelihood.Residuals;
import org.survsel.core.numeric.Vectors;
import org.survsel.core.sample.Outcome;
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
  private static final List<String> OF_EVERY_FIT =
      List.of("linear_predictor", "martingale", "deviance");

  private ResidualTable() {}

  static Schema schema(List<String> terms) {
    Stream<String> numbers =
        Stream.of(
                OF_EVERY_FIT.stream(),
                terms.stream().map(term -> "schoenfeld_" + term),
                terms.stream().map(term -> "dfbeta_" + term))
            .flatMap(names -> names);
    return new Schema(
        Stream.concat(
                Stream.of(new Field("row", ColumnType.INTEGER)),
                numbers.map(name -> new Field(name, ColumnType.NUMBER)))
            .toList());
  }

  static Table of(CoxFit.Rows fit) {
    Supplier<Influence> influence = fit.influence();
    int terms = influence == null ? 0 : fit.design().terms().size();
    List<Field> fields = schema(fit.design().termNames(Vectors.indices(terms))).fields();
    int firstOfTerms = 1 + OF_EVERY_FIT.size();
    int[] positions = fit.design().sample().positions();
    List<Column> columns = new ArrayList<>();
    columns.add(
        Column.computed(
            fields.get(0).name(), ColumnType.INTEGER, positions.length, row -> row + 1));
    int[] earlier = earlierPieces(fit);
    columns.addAll(
        new ReadAhead(
                positions,
                OF_EVERY_FIT.size(),
                ofEveryFit(fit.linearPredictor(), fit.likelihood(), earlier))
            .columns(fields.subList(1, firstOfTerms)));
    if (influence != null) {
      Influence ofPieces = influence.get();
      columns.addAll(
          new ReadAhead(positions, 2 * terms, () -> summed(ofPieces.reader(), terms, earlier))
              .columns(fields.subList(firstOfTerms, fields.size())));
    }
    return new Table(columns);
  }

  /** Where periods have cut the rows: for each piece the one before it, or -1. Else empty. */
  private static int[] earlierPieces(CoxFit.Rows fit) {
    int[] rows = fit.design().sample().rows();
    int[] earlier = new int[fit.design().formula().periods().columns().isEmpty() ? 0 : rows.length];
    Map<Integer, Integer> latest = new HashMap<>();
    Arrays.setAll(earlier, i -> Objects.requireNonNullElse(latest.put(rows[i], i), -1));
    return earlier;
  }

  private static int before(int piece, int[] earlier) {
    return earlier.length == 0 ? -1 : earlier[piece];
  }

  /** A row's dfbeta is the sum of its pieces'. Its event, if any, is in the last. */
  private static ObjIntConsumer<double[]> summed(
      ObjIntConsumer<double[]> reader, int terms, int[] earlier) {
    double[] piece = new double[2 * terms];
    return (cells, position) -> {
      reader.accept(cells, position);
      for (int i = before(position, earlier); i >= 0; i = earlier[i]) {
        reader.accept(piece, i);
        for (int j = terms; j < piece.length; j++) {
          cells[j] += piece[j];
        }
      }
    };
  }

  /** The linear predictor is that of the first piece, as the Predictor's is. */
  private static Supplier<ObjIntConsumer<double[]>> ofEveryFit(
      double[] linearPredictor, PartialLikelihood fit, int[] earlier) {
    Outcome outcome = fit.riskSets().outcome();
    return () ->
        (cells, position) -> {
          double expected = 0;
          for (int i = position; i >= 0; i = before(i, earlier)) {
            expected += fit.expected()[i] / outcome.weight()[i];
            cells[0] = linearPredictor[i];
          }
          cells[1] = (outcome.event()[position] ? 1 : 0) - expected;
          cells[2] = Residuals.deviance(outcome.event()[position], expected);
        };
  }
}
