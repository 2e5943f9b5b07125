package org.survsel.core.output;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.survsel.core.message.Wording;
import org.survsel.core.metrics.Evaluation;
import org.survsel.core.metrics.Score;
import org.survsel.core.model.Coefficient;
import org.survsel.core.model.ModelIdentity;
import org.survsel.core.numeric.Vectors;
import org.survsel.core.sample.Outcome;
import org.survsel.core.sample.Sample;
import org.survsel.core.table.Cells;
import org.survsel.core.table.Column;
import org.survsel.core.table.ColumnType;
import org.survsel.core.table.Field;
import org.survsel.core.table.Schema;
import org.survsel.core.table.Table;
import org.survsel.core.validation.PooledScore;
import org.survsel.core.validation.Validation;

/** The output tables of the Survival Validator. */
public final class ValidationTables {
  private static final String PREDICTIONS = "predictions";

  private record ValidatedScore(
      Evaluation.Part part, Score apparent, Score validated, String model) {}

  private record TermRow(Coefficient coefficient, double frequency) {}

  private static final TableSet<Validation> FIXED =
      ScoreTables.ofAgreement(Validation::agreement)
          .with(
              "validation",
              new Layout<ValidatedScore>()
                  .text("metric", line -> line.apparent().metric().key())
                  .number("time", line -> line.apparent().time())
                  .number("apparent", line -> line.apparent().value())
                  .number("validated", line -> line.validated().value())
                  .number("lower", line -> line.validated().lower())
                  .number("upper", line -> line.validated().upper())
                  .text("group", line -> line.part().name())
                  .integer("n", line -> line.part().headcount().subjects())
                  .integer("events", line -> line.part().headcount().events())
                  .text("model", ValidatedScore::model),
              ValidationTables::scores)
          .with(
              "stability",
              new Layout<TermRow>()
                  .text("term", row -> row.coefficient().term().name())
                  .number("selection_frequency", TermRow::frequency)
                  .flag("selected", row -> row.coefficient().selected()),
              validation ->
                  Layout.rows(
                      validation.frequencies().length,
                      j ->
                          new TermRow(
                              validation.model().coefficients().get(j),
                              validation.frequencies()[j])));

  private static final Layout<PooledScore> POOLED =
      new Layout<PooledScore>()
          .text("metric", each -> each.metric().key())
          .number("time", PooledScore::time)
          .integer("sites", each -> each.sites().size())
          .contrast("estimate", PooledScore::mean)
          .number("prediction_lower", each -> each.ofNewSite().lower())
          .number("prediction_upper", each -> each.ofNewSite().upper())
          .text("scale", each -> Wording.word(each.scale()))
          .number("tau_squared", each -> each.analysis().between())
          .number("i_squared", each -> each.analysis().share())
          .number("p_value", each -> each.analysis().pValue());

  private ValidationTables() {}

  private static TableSet<Validation> fixed(boolean compares, boolean sites) {
    TableSet<Validation> tables = sites ? FIXED.with("pooled", POOLED, PooledScore::of) : FIXED;
    return compares ? ScoreTables.withComparison(tables, Validation::comparison) : tables;
  }

  private static List<ValidatedScore> scores(Validation validation) {
    String model = ModelIdentity.of(validation.model());
    List<ValidatedScore> rows = new ArrayList<>();
    for (Validation.Part part : validation.parts()) {
      for (int m = 0; m < part.validated().size(); m++) {
        rows.add(
            new ValidatedScore(
                part.apparent(), part.apparent().scores().get(m), part.validated().get(m), model));
      }
    }
    return rows;
  }

  private static Schema predictionSchema(double[] times) {
    return new Schema(
        Stream.concat(
                Stream.of(
                    new Field("row", ColumnType.INTEGER), new Field("time", ColumnType.NUMBER),
                    new Field("event", ColumnType.INTEGER),
                        new Field("linear_predictor", ColumnType.NUMBER)),
                Arrays.stream(times)
                    .mapToObj(time -> new Field("risk_" + Cells.format(time), ColumnType.NUMBER)))
            .toList());
  }

  /** Without times, the columns of the predictions are not yet known. */
  public static Map<String, Schema> schemas(double[] times, boolean compares, boolean sites) {
    Map<String, Schema> schemas = new HashMap<>(fixed(compares, sites).schemas());
    if (times.length > 0) {
      schemas.put(PREDICTIONS, predictionSchema(times));
    }
    return schemas;
  }

  public static Map<String, Table> of(Validation validation) {
    Sample sample = validation.sample();
    Outcome outcome = sample.outcome();
    List<double[]> values =
        new ArrayList<>(
            List.of(
                outcome.stop(),
                Vectors.of(outcome.rows(), i -> sample.cause()[i]),
                validation.heldOut().score()));
    IntStream.range(0, validation.times().length)
        .forEach(t -> values.add(validation.heldOut().risks(t)));
    int[] position = sample.positions();
    List<Column> columns = new ArrayList<>();
    for (Field field : predictionSchema(validation.times()).fields()) {
      int c = columns.size();
      columns.add(
          Column.of(
              field.name(),
              field.type(),
              Vectors.of(
                  position.length,
                  row ->
                      c == 0
                          ? row + 1
                          : (position[row] < 0 ? Double.NaN : values.get(c - 1)[position[row]]))));
    }
    Map<String, Table> tables =
        new HashMap<>(
            fixed(!validation.comparison().isEmpty(), validation.plan().scoring().by() != null)
                .of(validation));
    tables.put(PREDICTIONS, new Table(columns));
    return tables;
  }
}
