package org.survsel.knime.parameters;

import org.knime.node.parameters.NodeParameters;
import org.knime.node.parameters.Widget;
import org.knime.node.parameters.layout.Layout;
import org.knime.node.parameters.migration.LoadDefaultsForAbsentFields;
import org.knime.node.parameters.updates.Effect;
import org.knime.node.parameters.updates.EffectPredicate;
import org.knime.node.parameters.updates.EffectPredicateProvider;
import org.knime.node.parameters.updates.ParameterReference;
import org.knime.node.parameters.updates.ValueReference;
import org.survsel.core.operation.Defaults;
import org.survsel.core.operation.LearnerOptions;
import org.survsel.core.operation.MissingValues;
import org.survsel.core.table.Setting;

/** Multiple imputation of the covariates. */
@LoadDefaultsForAbsentFields
@Layout(Sections.Covariates.class)
public final class ImputationParameters implements NodeParameters {
  interface Imputes extends ParameterReference<Boolean> {}

  /** Whether missing values are imputed. */
  public static final class Imputing implements EffectPredicateProvider {
    @Override
    public EffectPredicate init(PredicateInitializer values) {
      return values.getBoolean(Imputes.class).isTrue();
    }
  }

  @Sets(Setting.IMPUTE)
  @Widget(
      title = "Impute missing risk factors",
      description =
          "Keeps patients who lack some values, by multiple imputation. The intervals allow for the"
              + " uncertainty, and the model also predicts incomplete rows.")
  @ValueReference(Imputes.class)
  boolean impute;

  @Sets(Setting.IMPUTATIONS)
  @Widget(
      title = "Imputations",
      advanced = true,
      description = "More make the result depend less on the seed.")
  @Effect(predicate = Imputing.class, type = Effect.EffectType.SHOW)
  int count = Defaults.IMPUTATIONS;

  public LearnerOptions.Builder applyTo(LearnerOptions.Builder builder) {
    return impute ? builder.missing(MissingValues.IMPUTE).imputations(count) : builder;
  }
}
