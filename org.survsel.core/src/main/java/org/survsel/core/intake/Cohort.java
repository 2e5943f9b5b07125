package org.survsel.core.intake;

import java.util.List;
import java.util.Objects;
import org.survsel.core.cells.SimilarLevels;
import org.survsel.core.checks.StudyWarnings;
import org.survsel.core.formula.Formula;
import org.survsel.core.formula.Roles;
import org.survsel.core.formula.WeightKind;
import org.survsel.core.numeric.Workers;
import org.survsel.core.sample.Sample;
import org.survsel.core.table.Table;

/**
 * The rows of a table that a fit uses, before its covariates are coded.
 *
 * @param formula as it was settled on the table
 */
public record Cohort(Formula formula, Sample sample) {
  public static Cohort of(
      Table given, Formula formula, Sample.Pieces pieces, List<String> warnings, Workers workers) {
    formula.check(given.schema());
    List<String> candidates = formula.covariateNames(given.schema());
    Intake intake =
        Intake.of(
            given, formula.roles(), candidates, formula.declaredCategorical()::contains, warnings);
    Table table = intake.table();
    List<String> names = intake.usable(formula, candidates, warnings);
    formula
        .roles()
        .labelColumns()
        .forEach(name -> SimilarLevels.warning(table.column(name)).ifPresent(warnings::add));
    Sample sample =
        new SampleReader(table, intake.roles(), names, warnings, workers)
            .read(formula.missing().policy(), pieces);
    warnings.addAll(StudyWarnings.of(table, formula.roles(), names, sample));
    return new Cohort(formula.settled(settled(intake.roles(), sample), names), sample);
  }

  /** A part of the rows might have whole weights alone, and must not be taken for counts. */
  private static Roles settled(Roles roles, Sample sample) {
    return roles
        .with(
            roles
                .recording()
                .withEventValues(sample.events().values())
                .withCompeting(sample.events().competing()))
        .withWeightKind(
            sample.outcome().study().sampled() ? WeightKind.SAMPLING : roles.weightKind());
  }

  public List<String> covariates() {
    return Objects.requireNonNull(formula.covariates());
  }

  /** The same rows of a table with other covariates. */
  public Cohort on(Table other) {
    return new Cohort(formula, sample.on(other));
  }
}
