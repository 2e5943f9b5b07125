package org.survsel.core.report;

import java.util.List;
import org.survsel.core.additive.AdditiveFit;
import org.survsel.core.formula.Labels;
import org.survsel.core.message.Wording;

/** The page of the Additive Hazards Learner. */
public final class AdditiveReport {
  private AdditiveReport() {}

  public static LearnerPage of(AdditiveFit fit) {
    String title = "Additive hazards regression";
    if (fit.functions().isEmpty()) {
      return PathReport.of(fit.path(), title, List.of(), List.of());
    }
    Labels labels = fit.path().model().labels();
    String column = fit.functions().get(0).name();
    String exposure = labels.column(column);
    List<String> dropped =
        fit.functions().stream()
            .filter(function -> !function.selected())
            .map(function -> labels.column(function.name()))
            .toList();
    Section curves =
        new Section.Charts(
            "Rate differences by " + exposure,
            "Extra events per unit of time, with pointwise "
                + Digits.percent(fit.path().model().provenance().level())
                + " bands. The curve of "
                + exposure
                + " is its own effect against an average row; the others are per unit of their"
                + " term. The dots below show where the data lie."
                + (dropped.isEmpty() ? "" : " Not selected: " + Wording.list(dropped) + "."),
            fit.functions().stream()
                .filter(AdditiveFit.Function::selected)
                .map(
                    function ->
                        CurveCharts.of(
                            labels.column(function.name()),
                            labels.withUnit(column),
                            "Rate difference",
                            function.values(),
                            fit.spread()))
                .toList());
    return PathReport.of(
        fit.path(),
        title,
        List.of(
            new Report.Fact(
                "Functions kept",
                (fit.functions().size() - dropped.size()) + " of " + fit.functions().size())),
        List.of(curves));
  }
}
