package org.survsel.core.testing;

import java.util.Random;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.junit.jupiter.params.provider.Arguments;
import org.survsel.core.numeric.Vectors;
import org.survsel.core.operation.AdditiveHazards;
import org.survsel.core.operation.FrailtyLearner;
import org.survsel.core.operation.LearnerOptions;
import org.survsel.core.operation.PenalizedPath;
import org.survsel.core.operation.PenaltyType;
import org.survsel.core.operation.Result;
import org.survsel.core.operation.SelectionBuilder;
import org.survsel.core.operation.SemiparametricCox;
import org.survsel.core.operation.TuningRule;
import org.survsel.core.table.Column;
import org.survsel.core.table.Table;

/** The learners that select. Curves are of the column "age", and frailties of the column "ward". */
public enum Selecting {
  PATH,
  SEMIPARAMETRIC,
  FRAILTY,
  ADDITIVE,
  VARYING;

  /** Gives the table the two columns, as functions of each row's subject. */
  public static Table completed(Table table) {
    Random random = new Random(1);
    double[] age = random.doubles(table.rowCount() + 1).toArray();
    double[] subject =
        table.schema().contains("id")
            ? Tables.numbers(table, "id")
            : Vectors.of(table.rowCount(), i -> i + 1);
    return Tables.with(
        table,
        Column.ofNumbers("age", Vectors.of(subject.length, i -> age[(int) subject[i]])),
        Column.ofNumbers("ward", Vectors.of(subject.length, i -> subject[i] % 10)));
  }

  public boolean additive() {
    return this == ADDITIVE || this == VARYING;
  }

  /** With SCAD and the automatic tuning. */
  public Result run(LearnerOptions.Builder options, Table table) {
    return run(options, null, builder -> {}, table);
  }

  /** A frailty has its own clusters, whatever {@code cluster} is. */
  public Result run(
      LearnerOptions.Builder options,
      String cluster,
      Consumer<SelectionBuilder<?>> settings,
      Table table) {
    LearnerOptions built = options.build();
    return Run.of(
        switch (this) {
          case PATH -> set(PenalizedPath.builder(built), settings).cluster(cluster).build();
          case SEMIPARAMETRIC ->
              set(SemiparametricCox.builder(built), settings)
                  .smooth("age")
                  .cluster(cluster)
                  .build();
          case FRAILTY -> set(FrailtyLearner.builder(built, "ward"), settings).build();
          case ADDITIVE -> set(AdditiveHazards.builder(built), settings).cluster(cluster).build();
          case VARYING ->
              set(AdditiveHazards.builder(built), settings)
                  .exposure("age")
                  .cluster(cluster)
                  .build();
        },
        table);
  }

  private static <B extends SelectionBuilder<B>> B set(
      B builder, Consumer<SelectionBuilder<?>> settings) {
    settings.accept(builder.penalty(PenaltyType.SCAD));
    return builder;
  }

  /** Each learner with each tuning rule that it has. */
  public static Stream<Arguments> withEveryRule() {
    return Stream.of(values())
        .flatMap(
            learner ->
                Stream.of(TuningRule.values())
                    .filter(rule -> rule != TuningRule.GCV || !learner.additive())
                    .map(rule -> Arguments.of(learner, rule)));
  }
}
