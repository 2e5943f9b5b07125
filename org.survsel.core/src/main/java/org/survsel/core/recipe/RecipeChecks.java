package org.survsel.core.recipe;

import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.survsel.core.formula.Formula;
import org.survsel.core.formula.Roles;
import org.survsel.core.message.Require;
import org.survsel.core.message.Wording;
import org.survsel.core.penalty.Criterion;
import org.survsel.core.table.Schema;
import org.survsel.core.table.Setting;

/** What each estimator asks of the roles and of the table's columns. */
final class RecipeChecks {
  private RecipeChecks() {}

  static void fit(Estimator estimator, Roles roles) {
    if (estimator instanceof Estimator.Semiparametric semiparametric) {
      semiparametric.smooth().check(roles.smooth());
    } else if (estimator instanceof Estimator.Additive additive) {
      fit(additive, roles);
    } else {
      Require.that(roles.smooth().isEmpty(), "This learner fits no curves.");
    }
    Require.that(
        roles.recording().upperTime() == null || estimator instanceof Estimator.Parametric,
        "This learner needs exact times of events.",
        "With an upper time, use the Parametric Survival Learner.",
        Setting.TIME_UPPER);
    if (estimator instanceof Estimator.Cox cox) {
      fit(cox, roles);
    } else if (estimator instanceof Estimator.Parametric parametric) {
      Require.that(
          parametric.selection().criterion() != Criterion.GCV,
          "Generalized cross-validation would depend on the unit of time here.",
          "Tune by BIC or cross-validation.",
          Setting.TUNING);
    } else if (estimator instanceof Estimator.Frailty) {
      Require.that(roles.cluster() != null, "The frailty model needs a cluster column.");
    }
  }

  static void fit(Estimator estimator, Formula formula) {
    List<String> changing = formula.periods().columns();
    if (formula.missing().imputes()) {
      NumericOption.IMPUTATIONS.checked(formula.missing().imputations());
    }
    Require.that(
        (estimator instanceof Estimator.Competing) == formula.roles().recording().competes(),
        "Competing values belong to the Competing Risks Learner, which needs them.");
    Require.that(
        !(estimator instanceof Estimator.Cox plain
            && plain.predictionLimits()
            && (!changing.isEmpty() || formula.missing().imputes())),
        "Confidence limits of predictions cannot be combined with imputation or with effects that"
            + " change: their formula is that of one fit with one hazard ratio for each row.");
    Require.that(
        changing.isEmpty()
            || !(estimator instanceof Estimator.Selecting selecting
                && (selecting.selection().penalty() == PenaltyKind.EAS
                    || selecting.selection().solver() == Solver.ONE_STEP)),
        "EAS and the one-step update cannot select a change over time as a whole.",
        "Use the adaptive lasso or SCAD.",
        Setting.PENALTY);
    Require.that(
        changing.isEmpty() || !(estimator instanceof Estimator.Parametric),
        "A parametric model has no effects by period: its baseline cannot jump where they do.",
        "Use the column as strata, each of which has its own shape.",
        Setting.STRATA);
    Require.that(
        !(estimator instanceof Estimator.Additive additive)
            || Collections.disjoint(changing, additive.varying().columns()),
        "A coefficient can vary with the exposure or change with time, but not both.");
  }

  private static void fit(Estimator.Cox cox, Roles roles) {
    Require.that(
        roles.cluster() == null || cox.variance() != VarianceRule.MODEL,
        "A cluster column needs robust standard errors.",
        "Remove one of the two options.");
    Require.that(
        !cox.firth() || (roles.cluster() == null && cox.variance() != VarianceRule.ROBUST),
        "Firth's correction cannot be combined with robust standard errors or a cluster column.");
  }

  private static void fit(Estimator.Additive additive, Roles roles) {
    SelectionPlan plan = additive.selection();
    Require.that(
        roles.offset() == null,
        "The additive model has no offset: an offset is a part of the log hazard ratio, and this"
            + " model has risk differences in its place.");
    Require.that(roles.smooth().size() <= 1, "The additive model has at most one exposure.");
    Require.that(
        plan.criterion() != Criterion.GCV,
        "Generalized cross-validation needs a likelihood, which the additive model lacks.",
        "Tune by BIC or cross-validation.",
        Setting.TUNING);
    if (roles.smooth().isEmpty()) {
      Require.that(
          additive.varying().empty(),
          "Varying coefficients, a bandwidth and a basis need an exposure column.");
    } else {
      Require.that(
          plan.penalty() != PenaltyKind.EAS && plan.solver() != Solver.ONE_STEP,
          "EAS and the one-step update cannot select whole functions.",
          "Use the adaptive lasso or SCAD.",
          Setting.PENALTY);
    }
  }

  static void fit(Estimator estimator, Formula formula, Schema schema) {
    List<String> covariates = formula.covariateNames(schema);
    if (estimator instanceof Estimator.Path) {
      Require.that(!covariates.isEmpty(), "There are no covariates to select from.");
    } else if (estimator instanceof Estimator.Additive additive) {
      for (String name : additive.varying().columns()) {
        schema.indexOf(name);
        Require.that(
            covariates.contains(name),
            Wording.column(name, "is to vary, but is excluded or has another role."));
      }
    } else if (estimator instanceof Estimator.Frailty) {
      Roles roles = formula.roles();
      String cluster = String.valueOf(roles.cluster());
      Require.that(
          !covariates.contains(cluster)
              && (cluster.equals(roles.id())
                  || !roles.with(null, roles.smooth()).columns().contains(cluster)),
          Wording.column(cluster, "names the clusters and cannot have another role."));
    }
    if (estimator instanceof Estimator.Selecting selecting) {
      Set<String> effects = new HashSet<>(covariates);
      effects.addAll(formula.roles().smooth());
      formula.interactions().forEach(interaction -> effects.add(interaction.name()));
      for (String name : selecting.selection().unpenalized()) {
        Require.that(
            effects.contains(name),
            Wording.quote(name)
                + " is to stay unpenalized, but is neither a covariate nor an interaction.");
      }
    }
  }
}
