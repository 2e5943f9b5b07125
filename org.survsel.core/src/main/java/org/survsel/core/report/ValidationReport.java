package org.survsel.core.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.survsel.core.formula.Variable;
import org.survsel.core.message.Wording;
import org.survsel.core.metrics.Metric;
import org.survsel.core.metrics.Score;
import org.survsel.core.model.Baseline;
import org.survsel.core.model.Coefficient;
import org.survsel.core.model.FitStatistics;
import org.survsel.core.model.FittedModel;
import org.survsel.core.model.Provenance;
import org.survsel.core.numeric.Vectors;
import org.survsel.core.recipe.PenaltyKind;
import org.survsel.core.recipe.Recipe;
import org.survsel.core.recipe.SelectionPlan;
import org.survsel.core.table.Table;
import org.survsel.core.validation.Validation;

/** The page of the Survival Validator: all that a reviewer asks about a prediction model. */
public final class ValidationReport {
  private static final int MAX_ROWS = 100;

  private ValidationReport() {}

  public static Report of(Validation validation) {
    FittedModel model = validation.model();
    Validation.Part all = validation.parts().get(0);
    List<Section> sections = new ArrayList<>(List.of(scores(validation)));
    if (!validation.comparison().isEmpty()) {
      sections.add(
          ScoreSections.comparison(
              validation.comparison(),
              ScoreSections.OTHER,
              " Both recipes were repeated on the same folds. The intervals take those fits as"
                  + " fixed, so they are too narrow where the fits vary much."));
    }
    String by = validation.plan().scoring().by();
    SiteSections sites = new SiteSections(validation);
    if (by != null) {
      sections.add(
          ScoreSections.subgroups(
              "Each site, by the model of the others",
              by,
              model.labels(),
              validation.parts().stream()
                  .skip(1)
                  .map(part -> part.apparent().with(part.validated()))
                  .toList()));
      sections.addAll(sites.sections());
    }
    sections.addAll(
        ScoreSections.of(validation.agreement(), model.roles(), "From held-out predictions. "));
    sections.addAll(
        List.of(
            flow(validation),
            missingValues(validation),
            recipe(validation),
            terms(validation),
            baseline(validation)));
    sections.add(MethodsText.ofValidation(validation, sites.pooled()));
    FitStatistics counts = model.statistics();
    String headline = all.validated().get(0).metric().label();
    return new Report(
        "Validation",
        List.of(
            "The whole analysis of "
                + counts.headcount().text()
                + " was checked by "
                + MethodsText.validation(validation)
                + ".",
            ScoreSections.ranking("In new subjects, expect that the model", all.validated())
                + sites.sentence()
                + ScoreSections.verdict(validation.comparison(), ScoreSections.OTHER),
            ScoreSections.calibration(all.validated(), model.roles())),
        ModelSections.subtitle(model, validation.sample().events()),
        List.of(
            new Report.Fact("Subjects", Long.toString(counts.headcount().subjects())),
            new Report.Fact("Events", Long.toString(counts.headcount().events())),
            new Report.Fact(
                "Events for each candidate term",
                Digits.fixed(
                    counts.headcount().events() / (double) Math.max(1, model.coefficients().size()),
                    1)),
            new Report.Fact(
                headline + " on the training rows",
                ScoreSections.value(all.apparent().scores().get(0))),
            new Report.Fact(headline + ", validated", ScoreSections.value(all.validated().get(0)))),
        sections);
  }

  private static Section scores(Validation validation) {
    Validation.Part all = validation.parts().get(0);
    List<List<String>> rows = new ArrayList<>();
    for (int m = 0; m < all.validated().size(); m++) {
      Score own = all.apparent().scores().get(m);
      Score validated = all.validated().get(m);
      if (own.metric() != Metric.NULL_BRIER
          && !(Double.isNaN(own.value()) && Double.isNaN(validated.value()))) {
        rows.add(
            List.of(
                own.metric().label(),
                Digits.number(own.time()),
                ScoreSections.value(own.value(), validated),
                ScoreSections.value(validated),
                ScoreSections.limits(validated)));
      }
    }
    return new Section.Grid(
        "Scores",
        "Apparent scores are those of the training rows. Validated ones, by "
            + MethodsText.validation(validation)
            + ", are what to expect on new rows. "
            + (validation.plan().scoring().by() == null
                ? ""
                : "Validated concordances and AUCs compare subjects of one site only, and apparent"
                    + " ones all subjects, so either can be the higher. ")
            + ScoreSections.guide(all.validated()),
        List.of("Score", "Time", "Apparent", "Validated", "95% interval"),
        rows);
  }

  private static Section flow(Validation validation) {
    FitStatistics counts = validation.model().statistics();
    return new Section.Grid(
        "Rows",
        "",
        List.of("Step", "Count"),
        List.of(
            List.of("Rows in the table", "" + validation.sample().tableRows()),
            List.of("Dropped: incomplete, or of zero weight or length", "" + counts.rowsDropped()),
            List.of("Rows used", "" + counts.rows()),
            List.of("Subjects", "" + counts.headcount().subjects()),
            List.of("Events", "" + counts.headcount().events()),
            List.of("Candidate terms", "" + validation.model().coefficients().size())));
  }

  private static Section missingValues(Validation validation) {
    Table table = validation.sample().table();
    FittedModel model = validation.model();
    List<List<String>> rows = new ArrayList<>();
    for (String name :
        Stream.concat(
                model.roles().plainColumns().stream(),
                model.variables().stream().map(Variable::column))
            .distinct()
            .toList()) {
      int missing = Vectors.where(table.rowCount(), table.column(name)::isMissing).length;
      if (missing > 0) {
        rows.add(
            List.of(
                model.labels().column(name),
                "" + missing,
                Digits.fixed(100.0 * missing / table.rowCount(), 1) + "%"));
      }
    }
    return new Section.Grid(
        "Missing values",
        rows.isEmpty()
            ? "There are none."
            : (rows.size() > MAX_ROWS
                ? "The first " + MAX_ROWS + " of " + rows.size() + " columns."
                : ""),
        List.of("Column", "Missing", "Share"),
        rows.stream().limit(MAX_ROWS).toList());
  }

  private static Section recipe(Validation validation) {
    Recipe recipe = validation.model().requireRecipe();
    Provenance.Tuned tuned = validation.model().provenance().tuning();
    List<List<String>> rows = new ArrayList<>();
    rows.add(List.of("Model", recipe.estimator().description()));
    rows.add(
        List.of(
            "Candidates",
            Wording.list(
                validation
                    .model()
                    .labels()
                    .columns(
                        validation.model().variables().stream().map(Variable::column).toList()))));
    rows.add(List.of("Incomplete rows", MethodsText.missing(recipe.formula().missing())));
    if (tuned != null) {
      SelectionPlan plan = recipe.selection();
      rows.add(
          List.of(
              "Penalty",
              MethodsText.penalty(tuned)
                  + (tuned.penalty() == PenaltyKind.SUBSET
                      ? ", its size "
                      : ", lambda " + Digits.number(tuned.lambda()) + " ")
                  + MethodsText.tuning(tuned, plan)));
      rows.add(
          List.of("Categories", plan.grouped() ? "selected whole" : "selected level by level"));
      rows.add(
          List.of(
              "Always kept",
              plan.unpenalized().isEmpty()
                  ? "none"
                  : Wording.list(validation.model().labels().columns(plan.unpenalized()))));
    }
    rows.add(
        List.of(
            "Seeds",
            recipe.seed() + " for the model, " + validation.plan().seed() + " for the resamples"));
    return new Section.Grid(
        "The recipe", "All of it is repeated in each resample.", List.of("Step", "Choice"), rows);
  }

  private static Section terms(Validation validation) {
    FittedModel model = validation.model();
    double[] frequencies = validation.frequencies();
    List<Coefficient> all = model.coefficients();
    int[] shown =
        IntStream.range(0, all.size())
            .boxed()
            .filter(j -> all.get(j).selected() || frequencies[j] > 0)
            .sorted(
                Comparator.comparing((Integer j) -> !all.get(j).selected())
                    .thenComparingDouble(j -> -frequencies[j]))
            .limit(Math.max(MAX_ROWS, model.selected().size()))
            .mapToInt(Integer::intValue)
            .toArray();
    return new Section.Grid(
        "The model, and how firm its terms are",
        "The linear predictor is the sum of each estimate times its term less the centre"
            + (model.roles().smooth().isEmpty()
                ? "."
                : ", plus the curves that the learner's report shows.")
            + ModelSections.cut(
                shown.length,
                Vectors.where(all.size(), j -> all.get(j).selected() || frequencies[j] > 0).length,
                "terms that were ever selected",
                "stability"),
        List.of("Term", "Estimate", "Centre", "Selected in resamples"),
        Arrays.stream(shown)
            .mapToObj(
                j ->
                    List.of(
                        model.labels().term(all.get(j).term()),
                        all.get(j).selected() ? Digits.number(all.get(j).estimate()) : "",
                        all.get(j).selected() ? Digits.number(all.get(j).centre()) : "",
                        Digits.share(frequencies[j])))
            .toList());
  }

  private static Section baseline(Validation validation) {
    FittedModel model = validation.model();
    List<List<String>> rows = new ArrayList<>();
    for (int s = 0; s < Math.min(MAX_ROWS, model.baselines().size()); s++) {
      Baseline baseline = model.baselines().get(s);
      String label = model.stratumLabel(s);
      rows.add(
          Stream.concat(
                  Stream.of(label.isEmpty() ? "All" : label),
                  Arrays.stream(validation.times())
                      .mapToObj(time -> Digits.number(baseline.survival(time))))
              .toList());
    }
    boolean simple = model.isPowerOfBaseline() && !model.inputs().competing();
    return new Section.Grid(
        "Baseline survival",
        simple
            ? "A row's survival is this value to the power of exp(linear predictor)."
                + ModelSections.cut(MAX_ROWS, model.baselines().size(), "strata", "")
            : "This kind of model needs its file to predict.",
        Stream.concat(
                Stream.of("Stratum"),
                Arrays.stream(validation.times()).mapToObj(time -> "Time " + Digits.number(time)))
            .toList(),
        simple ? rows : List.of());
  }
}
