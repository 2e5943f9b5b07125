package org.survsel.knime.nodes;

import java.util.Optional;
import java.util.function.Consumer;
import org.knime.node.parameters.NodeParametersInput;
import org.knime.node.parameters.Widget;
import org.knime.node.parameters.layout.Layout;
import org.knime.node.parameters.migration.DefaultProvider;
import org.knime.node.parameters.migration.LoadDefaultsForAbsentFields;
import org.knime.node.parameters.migration.Migration;
import org.knime.node.parameters.updates.Effect;
import org.knime.node.parameters.updates.EffectPredicate;
import org.knime.node.parameters.updates.EffectPredicateProvider;
import org.knime.node.parameters.updates.ParameterReference;
import org.knime.node.parameters.updates.ValueReference;
import org.knime.node.parameters.widget.OptionalWidget;
import org.knime.node.parameters.widget.choices.ChoicesProvider;
import org.knime.node.parameters.widget.choices.Label;
import org.knime.node.parameters.widget.choices.ValueSwitchWidget;
import org.survsel.core.operation.CoxLearner;
import org.survsel.core.operation.Learner;
import org.survsel.core.operation.Variance;
import org.survsel.core.table.Setting;
import org.survsel.knime.parameters.Columns;
import org.survsel.knime.parameters.ImputationParameters;
import org.survsel.knime.parameters.LearnerInput;
import org.survsel.knime.parameters.LearnerParameters;
import org.survsel.knime.parameters.PeriodParameters;
import org.survsel.knime.parameters.Role;
import org.survsel.knime.parameters.Sections;
import org.survsel.knime.parameters.Sets;
import org.survsel.knime.parameters.ShapeParameters;
import org.survsel.knime.parameters.TieMethod;

@LoadDefaultsForAbsentFields
final class CoxLearnerParameters extends LearnerParameters {
  enum Errors {
    @Label(
        value = "Automatic",
        description = "Robust with clusters, sampling weights or repeated events, as in R.")
    AUTO,
    @Label(value = "Model-based", description = "Right when the model is.")
    MODEL,
    @Label(
        value = "Robust",
        description = "The sandwich estimate, which does not rely on the model.")
    ROBUST
  }

  interface Firth extends ParameterReference<Boolean> {}

  static final class WithFirth implements EffectPredicateProvider {
    @Override
    public EffectPredicate init(PredicateInitializer values) {
      return values.getBoolean(Firth.class).isTrue();
    }
  }

  @Sets(Setting.FIRTH)
  @Widget(
      title = "Firth's correction",
      description = "Gives finite, less biased estimates when events are few or a level has none.")
  @Layout(Sections.Model.class)
  @ValueReference(Firth.class)
  boolean firth;

  @Widget(
      title = "Standard errors",
      advanced = true,
      description = "How the uncertainty of the estimates is computed.")
  @Layout(Sections.Model.class)
  @ValueSwitchWidget
  @Effect(predicate = WithFirth.class, type = Effect.EffectType.HIDE)
  Errors variance = Errors.AUTO;

  @Sets(Setting.CLUSTER)
  @Widget(
      title = "Cluster column",
      advanced = true,
      description =
          "Rows with the same value, such as one patient's or one hospital's, may be correlated."
              + " The standard errors allow for it.")
  @Layout(Sections.Design.class)
  @ChoicesProvider(Columns.Any.class)
  @OptionalWidget(defaultProvider = Columns.NoneYet.class)
  Optional<String> cluster = Optional.empty();

  ShapeParameters shapes = new ShapeParameters();

  PeriodParameters periods = new PeriodParameters();
  ImputationParameters imputation = new ImputationParameters();

  @Widget(
      title = "Random seed",
      advanced = true,
      description = "The same seed and data give the same imputations.")
  @Layout(Sections.Covariates.class)
  @Effect(predicate = ImputationParameters.Imputing.class, type = Effect.EffectType.SHOW)
  long seed = Learner.DEFAULT_SEED;

  Role.Strata strata = new Role.Strata();
  Role.Start start = new Role.Start();
  Role.Id id = new Role.Id();
  Role.Weights weights = new Role.Weights();
  Role.Offset offset = new Role.Offset();

  @Widget(
      title = "Allow confidence limits for predictions",
      description =
          "Keeps the mean of each risk set in the model. Single patients' covariates can be worked"
              + " out from these, so share such a model as you would the data.")
  @Layout(Sections.Output.class)
  boolean predictionLimits;

  @Widget(
      title = "Residuals for each term",
      advanced = true,
      description =
          "Adds Schoenfeld and dfbeta columns to the residuals. In a loop they differ between folds"
              + " that lack a level.")
  @Layout(Sections.Output.class)
  boolean termResiduals;

  /** A node that was saved without the option writes every event time. */
  static final class EveryTime implements DefaultProvider<Boolean> {
    @Override
    public Boolean getDefault() {
      return true;
    }
  }

  @Widget(
      title = "Baseline at every event time",
      advanced = true,
      description =
          "Otherwise the Baseline table has at most 10,000 rows for each stratum, which is faster"
              + " with very large tables. Predictions always use every event time.")
  @Layout(Sections.Output.class)
  @Migration(EveryTime.class)
  boolean fullBaseline;

  @Widget(title = TieMethod.TITLE, description = TieMethod.DESCRIPTION)
  @Layout(Sections.Fitting.class)
  @ValueSwitchWidget
  TieMethod ties = TieMethod.EFRON;

  CoxLearnerParameters() {}

  CoxLearnerParameters(NodeParametersInput input) {
    guessOutcome(input);
  }

  @Override
  public Learner learner(LearnerInput input, Consumer<String> warn) {
    return CoxLearner.builder(
            imputation
                .applyTo(
                    periods.applyTo(
                        shapes.applyTo(
                            options(
                                input, cluster.orElse(null), strata, start, id, weights, offset),
                            false),
                        warn))
                .ties(ties.ties())
                .build())
        .firth(firth)
        .seed(seed)
        .variance(firth ? Variance.AUTO : Variance.valueOf(variance.name()))
        .cluster(Columns.optional(cluster, "cluster"))
        .predictionLimits(predictionLimits)
        .termResiduals(termResiduals)
        .fullBaseline(fullBaseline)
        .build();
  }
}
