package org.survsel.core.fitting;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.survsel.core.coding.Design;
import org.survsel.core.inference.ChiSquare;
import org.survsel.core.inference.Estimates;
import org.survsel.core.inference.Imputations;
import org.survsel.core.inference.JointEstimate;
import org.survsel.core.inference.SmoothContrasts;
import org.survsel.core.message.Task;
import org.survsel.core.model.FittedModel;
import org.survsel.core.selection.Inference;

/**
 * The regression of one kind of event, with what its findings are made from. Each piece of further
 * work is done once.
 *
 * @param name empty unless the model has competing risks
 * @param estimates of each imputation, in the order of the terms of {@code estimated}
 * @param shrunken whether a penalty pulls on them
 * @param inference empty unless a selection was asked for it
 * @param proportionality the tests of proportional hazards, if the regression has its own
 */
public record CauseFit(
    String name,
    FittedModel model,
    Imputations<Design> designs,
    Design estimated,
    Imputations<Estimates> estimates,
    boolean shrunken,
    Function<Task, Optional<Inference>> inference,
    Function<Task, Stability> stability,
    Function<Task, Optional<List<ChiSquare>>> proportionality,
    Function<Task, SmoothContrasts> smoothContrasts) {
  /** For each term, the share of so many subsamples that selected it. */
  public record Stability(int subsamples, double[] frequencies) {
    public static final Stability NONE = new Stability(0, new double[0]);
  }

  /** Of linear terms that are not selected. */
  public static CauseFit unselected(
      FittedModel model,
      Imputations<Design> designs,
      Imputations<Estimates> estimates,
      Function<Task, Optional<List<ChiSquare>>> proportionality) {
    return new CauseFit(
        "",
        model,
        designs,
        designs.first(),
        estimates,
        false,
        task -> Optional.empty(),
        task -> Stability.NONE,
        proportionality,
        task -> SmoothContrasts.NONE);
  }

  public CauseFit named(String cause) {
    return new CauseFit(
        cause,
        model,
        designs,
        estimated,
        estimates,
        shrunken,
        inference,
        stability,
        proportionality,
        smoothContrasts);
  }

  /** Those of the model itself. */
  public JointEstimate ownEstimates() {
    return JointEstimate.of(model, estimated, estimates, !shrunken);
  }
}
