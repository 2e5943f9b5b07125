package org.survsel.core.selection;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Set;
import java.util.stream.Collectors;
import org.survsel.core.coding.Design;
import org.survsel.core.formula.Term;
import org.survsel.core.inference.Estimates;
import org.survsel.core.numeric.Progress;
import org.survsel.core.numeric.Vectors;
import org.survsel.core.numeric.Workers;
import org.survsel.core.penalty.Loss;
import org.survsel.core.recipe.SelectionPlan;

/** Estimates some terms of a design without a penalty, under any loss. */
public final class Refit {
  private Refit() {}

  /** The result's estimable terms are those of {@code terms} that are not aliased. */
  public static Estimates of(Design design, Loss loss, int[] terms, Workers workers) {
    Set<Term> wanted =
        Arrays.stream(terms).mapToObj(design.terms()::get).collect(Collectors.toSet());
    SelectionPlan none = SelectionPlan.none();
    Design part = design.only(wanted::contains);
    none.admit(part.terms(), design.outcome());
    Estimates found =
        SelectedModel.of(
                TermSelection.of(part, loss, none, 0, workers, Progress.NONE),
                new ArrayList<>(),
                workers)
            .estimates();
    return new Estimates(
        Vectors.select(terms, found.estimable()),
        Vectors.select(terms, found.selected()),
        found.beta(),
        found.covariance(),
        found.infinite(),
        null);
  }
}
