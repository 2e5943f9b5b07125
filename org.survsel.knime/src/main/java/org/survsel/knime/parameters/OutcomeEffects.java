package org.survsel.knime.parameters;

import org.knime.node.parameters.updates.EffectPredicate;
import org.knime.node.parameters.updates.EffectPredicateProvider;
import org.knime.node.parameters.updates.ParameterReference;

/**
 * When the dialog shows each field of an outcome. A field's own rule replaces its group's, so each
 * rule here includes {@link Asked}.
 */
public final class OutcomeEffects {
  private OutcomeEffects() {}

  /** The switch of a node that otherwise takes the outcome from its model. */
  public interface Other extends ParameterReference<Boolean> {}

  interface Dated extends ParameterReference<Boolean> {}

  interface Between extends ParameterReference<Boolean> {}

  /** Whether a node's optional model port is absent. */
  public static final class WithoutModel implements EffectPredicateProvider {
    @Override
    public EffectPredicate init(PredicateInitializer values) {
      return values.getConstant(input -> input.getInPortTypes().length == 1);
    }
  }

  /** Whether the user is to name the outcome. */
  public static final class Asked implements EffectPredicateProvider {
    @Override
    public EffectPredicate init(PredicateInitializer values) {
      return values.isMissing(Other.class)
          ? values.always()
          : values.getBoolean(Other.class).isTrue().or(values.getPredicate(WithoutModel.class));
    }
  }

  static final class WithDates implements EffectPredicateProvider {
    @Override
    public EffectPredicate init(PredicateInitializer values) {
      return values.getBoolean(Dated.class).isTrue().and(values.getPredicate(Asked.class));
    }
  }

  static final class WithoutDates implements EffectPredicateProvider {
    @Override
    public EffectPredicate init(PredicateInitializer values) {
      return values.getBoolean(Dated.class).isFalse().and(values.getPredicate(Asked.class));
    }
  }

  /** An upper time takes the event column's place. */
  static final class WithEvent implements EffectPredicateProvider {
    @Override
    public EffectPredicate init(PredicateInitializer values) {
      return values.isMissing(Between.class)
          ? values.getPredicate(Asked.class)
          : values.getBoolean(Between.class).isFalse();
    }
  }

  static final class WithUpperTime implements EffectPredicateProvider {
    @Override
    public EffectPredicate init(PredicateInitializer values) {
      return values.getBoolean(Between.class).isTrue();
    }
  }
}
