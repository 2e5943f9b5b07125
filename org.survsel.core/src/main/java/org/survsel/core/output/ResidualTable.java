package org.survsel.core.output;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ObjIntConsumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.survsel.core.cox.CoxFit;
import org.survsel.core.cox.Influence;
import org.survsel.core.design.ReadAhead;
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

  static Table of(CoxFit fit) {
    Supplier<Influence> influence = fit.influence();
    int terms = influence == null ? 0 : fit.design().terms().size();
    List<Field> fields = schema(fit.design().termNames(Vectors.indices(terms))).fields();
    int firstOfTerms = 1 + OF_EVERY_FIT.size();
    int[] positions = fit.design().sample().positions();
    List<Column> columns = new ArrayList<>();
    columns.add(
        Column.computed(
            fields.get(0).name(), ColumnType.INTEGER, positions.length, row -> row + 1));
    columns.addAll(
        new ReadAhead(
                positions, OF_EVERY_FIT.size(), ofEveryFit(fit.linearPredictor(), fit.likelihood()))
            .columns(fields.subList(1, firstOfTerms)));
    if (influence != null) {
      columns.addAll(
          new ReadAhead(positions, 2 * terms, influence.get()::reader)
              .columns(fields.subList(firstOfTerms, fields.size())));
    }
    return new Table(columns);
  }

  private static Supplier<ObjIntConsumer<double[]>> ofEveryFit(
      double[] linearPredictor, PartialLikelihood fit) {
    return () ->
        (cells, position) -> {
          cells[0] = linearPredictor[position];
          cells[1] = Residuals.martingale(fit, position);
          cells[2] = Residuals.deviance(fit, position);
        };
  }
}
