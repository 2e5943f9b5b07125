package org.survsel.core.effects;

import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.survsel.core.formula.Formula;
import org.survsel.core.formula.OnMissing;
import org.survsel.core.formula.Periods;
import org.survsel.core.formula.Shapes;
import org.survsel.core.formula.Term;
import org.survsel.core.model.Coefficient;
import org.survsel.core.model.FittedModel;
import org.survsel.core.recipe.Estimator;
import org.survsel.core.recipe.Recipe;
import org.survsel.core.recipe.SelectionPlan;

/** The recipes that a model's own leads to. */
record DerivedRecipes(FittedModel model, List<Term.Part> shaped) {
  DerivedRecipes(FittedModel model) {
    this(
        model,
        Term.partsOf(model.coefficients().stream().map(Coefficient::term).toList()).stream()
            .filter(part -> part.shape() != null)
            .toList());
  }

  /** With the family that was chosen, so that all ratios are of one kind. */
  Recipe own() {
    Recipe recipe = model.requireRecipe();
    return recipe.with(recipe.estimator().settledOn(model.hazard().family()));
  }

  /** The covariates, and the columns to which the estimator gives a curve. */
  List<String> columns() {
    return Stream.concat(
            Objects.requireNonNull(own().formula().covariates()).stream(),
            model.roles().smooth().stream())
        .toList();
  }

  private Recipe with(Formula formula, Estimator estimator) {
    return own().with(formula, estimator);
  }

  Recipe forExposure(String exposure) {
    return with(own().formula(), own().estimator().keeping(List.of(exposure)));
  }

  /** The same with so few imputations that a bootstrap can afford them. */
  Recipe forResamples(String exposure, int imputations) {
    OnMissing missing = own().formula().missing();
    Recipe full = forExposure(exposure);
    return missing.imputes()
        ? with(
            full.formula()
                .with(
                    new OnMissing(missing.policy(), Math.min(imputations, missing.imputations()))),
            full.estimator())
        : full;
  }

  /**
   * Curves of the estimator's own have no covariance in a model, so natural splines take their
   * place.
   */
  private Estimator withoutCurves(SelectionPlan plan) {
    return own().estimator().ofLinearTerms(plan);
  }

  /** Of these columns, in the forms that the model has given them. */
  private Formula formula(
      List<String> columns,
      List<Formula.Reference> more,
      List<Formula.Interaction> interactions,
      OnMissing missing) {
    Formula formula = own().formula();
    Function<Predicate<Term.Part>, Stream<String>> having =
        wanted -> shaped.stream().filter(wanted).map(Term.Part::column);
    List<String> changing = formula.periods().columns().stream().filter(columns::contains).toList();
    return new Formula(
        model.roles().with(model.roles().cluster(), List.of()),
        columns,
        Formula.LeftOut.NOTHING,
        List.of(),
        formula.categorical().stream().filter(columns::contains).toList(),
        Stream.concat(
                formula.references().stream().filter(each -> columns.contains(each.column())),
                more.stream())
            .toList(),
        interactions,
        missing,
        changing.isEmpty() ? Periods.NONE : new Periods(changing, formula.periods().breaks()),
        0,
        new Shapes(
            false,
            having
                .apply(part -> part.shape() != null && part.shape().log() != null)
                .filter(columns::contains)
                .toList(),
            Stream.concat(having.apply(part -> part.order() > 0), model.roles().smooth().stream())
                .filter(columns::contains)
                .toList(),
            formula.shapes().knots()));
  }

  /** One column alone, within the model's strata. */
  Recipe crude(String column) {
    return with(
        formula(List.of(column), List.of(), List.of(), OnMissing.DROP),
        withoutCurves(SelectionPlan.none()));
  }

  /**
   * With a column of groups and its product with the exposure, in place of any that the exposure
   * has with the groups' source.
   */
  Recipe forSubgroups(String exposure, String source, Formula.Reference groups, boolean replaces) {
    Formula.Interaction product = new Formula.Interaction(exposure, groups.column());
    List<String> columns =
        Stream.concat(
                columns().stream().filter(name -> !replaces || !name.equals(source)),
                Stream.of(groups.column()))
            .toList();
    UnaryOperator<String> renamed =
        name -> replaces && name.equals(source) ? groups.column() : name;
    List<Formula.Interaction> others =
        own().formula().interactions().stream()
            .filter(pair -> !Set.of(pair.first(), pair.second()).equals(Set.of(exposure, source)))
            .map(
                pair ->
                    new Formula.Interaction(
                        renamed.apply(pair.first()), renamed.apply(pair.second())))
            .toList();
    SelectionPlan plan = own().selection();
    Set<String> effects =
        Stream.concat(columns.stream(), others.stream().map(Formula.Interaction::name))
            .collect(Collectors.toSet());
    return with(
        formula(
            columns,
            List.of(groups),
            Stream.concat(others.stream(), Stream.of(product)).toList(),
            own().formula().missing()),
        withoutCurves(plan.keeping(plan.unpenalized().stream().filter(effects::contains).toList()))
            .keeping(List.of(exposure, groups.column(), product.name())));
  }
}
