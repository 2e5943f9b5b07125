package org.survsel.core.output;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.survsel.core.message.Wording;
import org.survsel.core.model.Provenance;
import org.survsel.core.numeric.Vectors;
import org.survsel.core.penalty.Selection;
import org.survsel.core.penalty.Solution;
import org.survsel.core.recipe.InferenceRule;
import org.survsel.core.recipe.LearnerKind;
import org.survsel.core.recipe.Recipe;
import org.survsel.core.selection.AnalysisPlan;
import org.survsel.core.selection.PathFit;

/** The output tables of the Penalized Path. */
public final class PathTables {

  private record PathRow(double lambda, String term, double estimate) {}

  private record TuningRow(
      Solution solution,
      PathFit.Point point,
      double criterion,
      double standardError,
      boolean chosen) {}

  private static final Layout<PathRow> PATH_LAYOUT =
      new Layout<PathRow>()
          .number("lambda", PathRow::lambda)
          .text("term", PathRow::term)
          .number("estimate", PathRow::estimate);

  private static final Layout<TuningRow> TUNING_LAYOUT =
      new Layout<TuningRow>()
          .number("lambda", row -> row.solution().lambda())
          .integer("nonzero", row -> row.point().terms().length)
          .number("criterion", TuningRow::criterion)
          .flag("chosen", TuningRow::chosen)
          .number("criterion_std_error", TuningRow::standardError)
          .number("log_likelihood", row -> row.point().logLikelihood())
          .number("fraction", row -> row.solution().fraction());

  private PathTables() {}

  public static TableSet<PathFit> of(Recipe recipe, AnalysisPlan extras) {
    return shared(recipe, extras, (PathFit fit) -> fit)
        .withSummary(summary(fit -> fit))
        .with("path", PATH_LAYOUT, PathTables::path)
        .with("tuning", TUNING_LAYOUT, PathTables::tuning);
  }

  /** The coefficients of any learner that selects and, on request, its inference. */
  static <F> TableSet<F> shared(Recipe recipe, AnalysisPlan extras, Function<F, PathFit> path) {
    boolean frequencies = extras.subsamples() > 0 || recipe.estimator().kind() == LearnerKind.PATH;
    TableSet<F> tables =
        new TableSet<F>()
            .with(
                ModelTables.COEFFICIENTS,
                ModelTables.coefficients(recipe, frequencies, (ModelTables.TermRow row) -> row),
                path.andThen(fit -> ModelTables.TermRow.of(fit.model(), fit)));
    return extras.inference() == InferenceRule.NONE
        ? tables
        : tables.with(
            InferenceTable.NAME,
            InferenceTable.withNote(
                InferenceTable.layout(
                    recipe.formula().missing().imputes(),
                    (InferenceTable.InferredEffect line) -> line)),
            path.andThen(fit -> InferenceTable.lines(fit.inference())));
  }

  /** The summary of any learner that selects. */
  static <R> Layout<R> summary(Function<R, PathFit> of) {
    Function<R, Optional<Provenance.Tuned>> tuned =
        row -> Optional.ofNullable(of.apply(row).model().provenance().tuning());
    return ModelTables.summary((R row) -> of.apply(row).model())
        .number("lambda", row -> of.apply(row).selection().solution().lambda())
        .number("fraction", row -> of.apply(row).selection().solution().fraction())
        .text("penalty", row -> tuned.apply(row).map(Provenance.Tuned::name).orElse("none"))
        .text("tuning", row -> tuned.apply(row).map(each -> Wording.word(each.rule())).orElse(""));
  }

  private static List<TuningRow> tuning(PathFit fit) {
    Selection selection = fit.selection();
    return Layout.rows(
        fit.points().size(),
        l ->
            new TuningRow(
                selection.path().solutions().get(l),
                fit.points().get(l),
                selection.values()[l],
                selection.standardErrors()[l],
                l == selection.chosen()));
  }

  private static List<PathRow> path(PathFit fit) {
    List<PathFit.Point> points = fit.points();
    List<String> names =
        fit.model().coefficients().stream().map(each -> each.term().name()).toList();
    double[] firstRow = new double[points.size() + 1];
    for (int l = 0; l < points.size(); l++) {
      firstRow[l + 1] = firstRow[l] + points.get(l).terms().length;
    }
    return Layout.rows(
        (int) firstRow[points.size()],
        row -> {
          int l = Vectors.countAtMost(firstRow, row) - 1;
          PathFit.Point point = points.get(l);
          int k = row - (int) firstRow[l];
          return new PathRow(point.lambda(), names.get(point.terms()[k]), point.estimates()[k]);
        });
  }
}
