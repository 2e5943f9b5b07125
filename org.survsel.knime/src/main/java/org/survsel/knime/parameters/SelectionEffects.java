package org.survsel.knime.parameters;

import java.util.function.Supplier;
import org.knime.node.parameters.NodeParametersInput;
import org.knime.node.parameters.updates.EffectPredicate;
import org.knime.node.parameters.updates.EffectPredicateProvider;
import org.knime.node.parameters.updates.ParameterReference;
import org.knime.node.parameters.updates.StateProvider;
import org.survsel.knime.parameters.SelectionChoices.Penalty;
import org.survsel.knime.parameters.SelectionChoices.Purpose;
import org.survsel.knime.parameters.SelectionChoices.Tuning;

/** When the dialog shows each option of a selection. */
public final class SelectionEffects {
  private SelectionEffects() {}

  interface ChosenGoal extends ParameterReference<Purpose> {}

  interface ChosenPenalty extends ParameterReference<Penalty> {}

  interface ChosenTuning extends ParameterReference<Tuning> {}

  /**
   * A goal without a penalty would select nothing, so choosing one brings the penalty that suits
   * it.
   */
  static final class PenaltyForGoal implements StateProvider<Penalty> {
    private Supplier<Purpose> goal = () -> Purpose.BY_HAND;
    private Supplier<Penalty> penalty = () -> Penalty.NONE;

    @Override
    public void init(StateProviderInitializer initializer) {
      goal = initializer.computeFromValueSupplier(ChosenGoal.class);
      penalty = initializer.getValueSupplier(ChosenPenalty.class);
    }

    @Override
    public Penalty computeState(NodeParametersInput input) {
      return goal.get() != Purpose.BY_HAND && penalty.get() == Penalty.NONE
          ? Penalty.AUTO
          : penalty.get();
    }
  }

  /** Whether the penalty is one of some. */
  public abstract static class PenaltyIs implements EffectPredicateProvider {
    private final Penalty[] penalties;

    PenaltyIs(Penalty... penalties) {
      this.penalties = penalties;
    }

    @Override
    public EffectPredicate init(PredicateInitializer values) {
      return values.getEnum(ChosenPenalty.class).isOneOf(penalties);
    }
  }

  /** Whether nothing is selected. */
  public static final class NoPenalty extends PenaltyIs {
    NoPenalty() {
      super(Penalty.NONE);
    }
  }

  static final class HasGroups implements EffectPredicateProvider {
    @Override
    public EffectPredicate init(PredicateInitializer values) {
      return values
          .getEnum(ChosenGoal.class)
          .isOneOf(Purpose.BY_HAND)
          .and(not(values.getEnum(ChosenPenalty.class).isOneOf(Penalty.NONE, Penalty.EAS)));
    }
  }

  static final class HasHierarchy implements EffectPredicateProvider {
    @Override
    public EffectPredicate init(PredicateInitializer values) {
      return not(values.getEnum(ChosenGoal.class).isOneOf(Purpose.EXPLAIN))
          .and(not(values.getPredicate(NoPenalty.class)));
    }
  }

  static final class ElasticNet extends PenaltyIs {
    ElasticNet() {
      super(Penalty.ELASTIC_NET);
    }
  }

  static final class Scad extends PenaltyIs {
    Scad() {
      super(Penalty.SCAD);
    }
  }

  static final class Mcp extends PenaltyIs {
    Mcp() {
      super(Penalty.MCP);
    }
  }

  static final class Concave extends PenaltyIs {
    Concave() {
      super(Penalty.SCAD, Penalty.MCP, Penalty.HARD);
    }
  }

  static final class Adaptive extends PenaltyIs {
    Adaptive() {
      super(Penalty.ADAPTIVE, Penalty.EAS);
    }
  }

  static final class Eas extends PenaltyIs {
    Eas() {
      super(Penalty.EAS);
    }
  }

  static final class MayCrossValidate implements EffectPredicateProvider {
    @Override
    public EffectPredicate init(PredicateInitializer values) {
      return values
          .getEnum(ChosenTuning.class)
          .isOneOf(Tuning.AUTO, Tuning.CV, Tuning.CV_1SE)
          .and(not(values.getPredicate(NoPenalty.class)));
    }
  }
}
