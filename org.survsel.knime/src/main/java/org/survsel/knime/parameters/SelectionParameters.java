package org.survsel.knime.parameters;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.knime.core.data.DataColumnSpec;
import org.knime.node.parameters.NodeParameters;
import org.knime.node.parameters.NodeParametersInput;
import org.knime.node.parameters.Widget;
import org.knime.node.parameters.layout.Layout;
import org.knime.node.parameters.migration.LoadDefaultsForAbsentFields;
import org.knime.node.parameters.migration.Migration;
import org.knime.node.parameters.persistence.Persistor;
import org.knime.node.parameters.updates.Effect;
import org.knime.node.parameters.updates.ValueProvider;
import org.knime.node.parameters.updates.ValueReference;
import org.knime.node.parameters.widget.OptionalWidget;
import org.knime.node.parameters.widget.choices.ChoicesProvider;
import org.knime.node.parameters.widget.choices.StringChoicesProvider;
import org.knime.node.parameters.widget.choices.ValueSwitchWidget;
import org.knime.node.parameters.widget.text.TextInputWidget;
import org.survsel.core.operation.Algorithm;
import org.survsel.core.operation.Defaults;
import org.survsel.core.operation.Goal;
import org.survsel.core.operation.Learner;
import org.survsel.core.operation.PenaltyType;
import org.survsel.core.operation.SelectionBuilder;
import org.survsel.core.operation.TuningRule;
import org.survsel.core.table.Lists;
import org.survsel.core.table.Setting;
import org.survsel.knime.parameters.SelectionChoices.GoalWord;
import org.survsel.knime.parameters.SelectionChoices.Penalty;
import org.survsel.knime.parameters.SelectionChoices.PenaltyWord;
import org.survsel.knime.parameters.SelectionChoices.Purpose;
import org.survsel.knime.parameters.SelectionChoices.Solver;
import org.survsel.knime.parameters.SelectionChoices.Tuning;
import org.survsel.knime.parameters.SelectionChoices.TuningWord;
import org.survsel.knime.parameters.SelectionChoices.WithoutGoal;
import org.survsel.knime.parameters.SelectionEffects.Adaptive;
import org.survsel.knime.parameters.SelectionEffects.ChosenGoal;
import org.survsel.knime.parameters.SelectionEffects.ChosenPenalty;
import org.survsel.knime.parameters.SelectionEffects.ChosenTuning;
import org.survsel.knime.parameters.SelectionEffects.Concave;
import org.survsel.knime.parameters.SelectionEffects.Eas;
import org.survsel.knime.parameters.SelectionEffects.ElasticNet;
import org.survsel.knime.parameters.SelectionEffects.HasGroups;
import org.survsel.knime.parameters.SelectionEffects.HasHierarchy;
import org.survsel.knime.parameters.SelectionEffects.MayCrossValidate;
import org.survsel.knime.parameters.SelectionEffects.Mcp;
import org.survsel.knime.parameters.SelectionEffects.NoPenalty;
import org.survsel.knime.parameters.SelectionEffects.Scad;

/** Penalty and tuning. An option that is hidden has no effect. */
@LoadDefaultsForAbsentFields
@Layout(Sections.Selection.class)
public final class SelectionParameters implements NodeParameters {
  static final class Half implements OptionalWidget.DefaultValueProvider<Double> {
    @Override
    public Double computeState(NodeParametersInput input) {
      return 0.5;
    }
  }

  static final class Effects implements StringChoicesProvider {
    private Supplier<CovariateParameters.Pair[]> pairs = () -> new CovariateParameters.Pair[0];

    @Override
    public void init(StateProviderInitializer initializer) {
      initializer.computeBeforeOpenDialog();
      pairs = initializer.computeFromValueSupplier(CovariateParameters.Interactions.class);
    }

    @Override
    public List<String> choices(NodeParametersInput input) {
      return Stream.concat(
              new Columns.Any().columnChoices(input).stream().map(DataColumnSpec::getName),
              Stream.of(pairs.get()).map(pair -> pair.first + ":" + pair.second))
          .toList();
    }
  }

  @Sets(Setting.GOAL)
  @Widget(
      title = "What is the selection for?",
      description = "Decides the options under Selection that you leave as they are.")
  @Layout(Sections.Purpose.class)
  @ValueSwitchWidget
  @ValueReference(ChosenGoal.class)
  @Migration(WithoutGoal.class)
  @Persistor(GoalWord.class)
  Purpose goal;

  @Sets(Setting.PENALTY)
  @Widget(title = "Penalty", description = "How weak risk factors are removed.")
  @ValueReference(ChosenPenalty.class)
  @ValueProvider(SelectionEffects.PenaltyForGoal.class)
  @Persistor(PenaltyWord.class)
  Penalty penalty;

  @Sets(Setting.TUNING)
  @Widget(
      title = "Choose its strength by",
      advanced = true,
      description = "A stronger penalty, with a larger lambda, keeps fewer factors.")
  @ValueReference(ChosenTuning.class)
  @Effect(predicate = NoPenalty.class, type = Effect.EffectType.HIDE)
  @Persistor(TuningWord.class)
  Tuning tuning = Tuning.AUTO;

  @Widget(
      title = "Always keep",
      advanced = true,
      description = "Factors, such as the treatment, that stay in the model unpenalized.")
  @ChoicesProvider(Effects.class)
  @Effect(predicate = NoPenalty.class, type = Effect.EffectType.HIDE)
  String[] unpenalized = {};

  @Sets(Setting.GROUPED)
  @Widget(
      title = "Select the levels of a category together",
      advanced = true,
      description = "Keeps or drops a categorical column as a whole.")
  @Effect(predicate = HasGroups.class, type = Effect.EffectType.SHOW)
  boolean grouped;

  @Sets(Setting.HIERARCHY)
  @Widget(
      title = "Keep an interaction only with its main effects",
      advanced = true,
      description = "The selection then does not depend on how a column is centred.")
  @Effect(predicate = HasHierarchy.class, type = Effect.EffectType.SHOW)
  boolean hierarchy;

  @Widget(
      title = "Share of lasso (alpha)",
      advanced = true,
      description = "From 0, which is ridge, to 1, which is the lasso.")
  @Effect(predicate = ElasticNet.class, type = Effect.EffectType.SHOW)
  double alpha = Defaults.ALPHA;

  @Widget(
      title = "Concavity of SCAD (a)",
      advanced = true,
      description = "Effects above a times lambda are not shrunk. Above 2.")
  @Effect(predicate = Scad.class, type = Effect.EffectType.SHOW)
  double scadConcavity;

  @Widget(
      title = "Concavity of MCP (a)",
      advanced = true,
      description = "Effects above a times lambda are not shrunk. Above 1.")
  @Effect(predicate = Mcp.class, type = Effect.EffectType.SHOW)
  double mcpConcavity = Defaults.MCP_CONCAVITY;

  @Widget(
      title = "Algorithm",
      advanced = true,
      description = "These penalties have local optima, and each algorithm may find another.")
  @ValueSwitchWidget
  @Effect(predicate = Concave.class, type = Effect.EffectType.SHOW)
  Solver algorithm = Solver.PATH;

  @Widget(
      title = "Power of the weights (gamma)",
      advanced = true,
      description = "A larger power spares strong effects more.")
  @Effect(predicate = Adaptive.class, type = Effect.EffectType.SHOW)
  double gamma = Defaults.GAMMA;

  @Widget(
      title = "Fixed fraction (s)",
      advanced = true,
      description =
          "Takes the solution at this point of the path, from 0 (empty) to 1 (unpenalized), without"
              + " tuning.")
  @OptionalWidget(defaultProvider = Half.class)
  @Effect(predicate = Eas.class, type = Effect.EffectType.SHOW)
  Optional<Double> fraction = Optional.empty();

  @Widget(
      title = "Lambdas",
      advanced = true,
      description = "Values to try, with commas between. Empty for a grid from the data.")
  @TextInputWidget(placeholder = "A grid from the data")
  @Effect(predicate = NoPenalty.class, type = Effect.EffectType.HIDE)
  String lambdas = "";

  @Widget(
      title = "Cross-validation folds",
      advanced = true,
      description = "Each fold gets its share of the events.")
  @Effect(predicate = MayCrossValidate.class, type = Effect.EffectType.SHOW)
  int folds = Defaults.FOLDS;

  @Widget(
      title = "Standardize before penalizing",
      advanced = true,
      description =
          "Makes the selection independent of units. Estimates are always reported on the data's"
              + " own scale.")
  @Effect(predicate = NoPenalty.class, type = Effect.EffectType.HIDE)
  boolean standardize = true;

  @Widget(
      title = "Random seed",
      advanced = true,
      description = "The same seed and data give the same result.")
  long seed = Learner.DEFAULT_SEED;

  public SelectionParameters() {
    this(Purpose.EXPLAIN, Defaults.SCAD_CONCAVITY);
  }

  /** A learner that starts without a goal starts without a penalty. */
  public SelectionParameters(Purpose goal, double scadConcavity) {
    this.goal = goal;
    this.scadConcavity = scadConcavity;
    this.penalty = goal == Purpose.BY_HAND ? Penalty.NONE : Penalty.AUTO;
  }

  /** With a goal, or with a penalty that was chosen by hand. */
  public boolean selects() {
    return penalty != Penalty.NONE;
  }

  boolean hasGoal() {
    return selects() && goal != Purpose.BY_HAND;
  }

  public <B> B applyTo(Consumer<String> warn, SelectionBuilder<B> builder) {
    if (penalty != Penalty.AUTO || goal == Purpose.BY_HAND) {
      builder.penalty(
          penalty == Penalty.AUTO ? PenaltyType.SCAD : PenaltyType.valueOf(penalty.name()));
    }
    switch (penalty) {
      case ELASTIC_NET -> builder.alpha(alpha);
      case SCAD -> builder.concavity(scadConcavity);
      case MCP -> builder.concavity(mcpConcavity);
      case ADAPTIVE, EAS -> builder.gamma(gamma);
      default -> {}
    }
    if (Set.of(Penalty.SCAD, Penalty.MCP, Penalty.HARD).contains(penalty)) {
      builder.algorithm(Algorithm.valueOf(algorithm.name()));
    }
    if (penalty == Penalty.EAS) {
      fraction.ifPresent(builder::fraction);
    }
    if (selects()) {
      builder.tuning(TuningRule.valueOf(tuning.name()));
      builder.unpenalized(List.of(unpenalized));
      builder.hierarchy(hierarchy || goal == Purpose.EXPLAIN);
      if (goal == Purpose.BY_HAND) {
        builder.grouped(grouped && penalty != Penalty.EAS);
      } else {
        builder.goal(Goal.valueOf(goal.name()));
      }
      builder.lambdas(Lists.numbers(lambdas, "Lambdas", warn));
      builder.folds(folds);
      builder.standardize(standardize);
    }
    return builder.seed(seed);
  }
}
