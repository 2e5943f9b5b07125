package org.survsel.core.intake;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.survsel.core.cells.CellChecks;
import org.survsel.core.cells.SimilarLevels;
import org.survsel.core.checks.FewAtRisk;
import org.survsel.core.checks.OutcomeLeakage;
import org.survsel.core.checks.StudyWarnings;
import org.survsel.core.formula.Formula;
import org.survsel.core.formula.Roles;
import org.survsel.core.formula.WeightKind;
import org.survsel.core.message.Task;
import org.survsel.core.message.Warnings;
import org.survsel.core.sample.Sample;
import org.survsel.core.table.ColumnType;
import org.survsel.core.table.InputException;
import org.survsel.core.table.Table;

/**
 * The rows of a table that a fit uses, before its covariates are coded.
 *
 * @param formula as it was settled on the table
 */
public record Cohort(Formula formula, Sample sample) {
  /** With {@code imputable} the caller's user could have chosen to impute. */
  public static Cohort of(
      Table given, Formula formula, Sample.Pieces pieces, boolean imputable, Task task) {
    formula.check(given.schema());
    try {
      return read(given, formula, pieces, imputable, task);
    } catch (InputException e) {
      throw OpenQuestions.beside(e, given, formula);
    }
  }

  private static Cohort read(
      Table given, Formula formula, Sample.Pieces pieces, boolean imputable, Task task) {
    Warnings warnings = task.warnings();
    List<String> candidates = formula.covariateNames(given.schema());
    Intake intake =
        Intake.of(
            given, formula.roles(), candidates, formula.declaredCategorical()::contains, warnings);
    Table table = intake.table();
    List<String> names = UsableCovariates.of(table, formula, candidates, warnings);

    names.stream()
        .filter(name -> !formula.isDeclaredCategorical(name))
        .map(table::column)
        .filter(column -> column.type() == ColumnType.TEXT)
        .forEach(column -> CellChecks.requireCategories(column, warnings));
    formula
        .roles()
        .labelColumns()
        .forEach(name -> SimilarLevels.check(table.column(name), warnings));
    Sample sample =
        new SampleReader(table, intake.roles(), names, task)
            .read(formula.missing().policy(), imputable, pieces);
    if (!task.repeated()) {
      StudyWarnings.check(sample, formula.roles(), names, warnings);
      OutcomeLeakage.check(sample, formula.roles(), names, warnings);
      FewAtRisk.inStrata(sample, warnings);
    }
    return new Cohort(
        ReferenceLevels.settled(
            formula.settled(settled(intake.roles(), sample), names), sample, warnings),
        sample);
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

  /** Warns again, where a model's training table is read, if a row is not one subject. */
  public void checkRows(Warnings warnings) {
    StudyWarnings.checkRows(sample, formula.roles(), covariates(), warnings);
  }

  public List<String> covariates() {
    return Objects.requireNonNull(formula.covariates());
  }

  /** The same rows of a table with other covariates. */
  public Cohort on(Table other) {
    return new Cohort(formula, sample.on(other));
  }

  /** The columns that an imputation fills or draws on: the covariates, and those with a curve. */
  public List<String> predictors() {
    return Stream.concat(covariates().stream(), formula.roles().smooth().stream()).toList();
  }

  /** Those of them that lack a value in some row. */
  public Set<String> incomplete() {
    return predictors().stream()
        .filter(
            name ->
                formula.missing().imputes()
                    && Arrays.stream(sample.rows())
                        .anyMatch(sample.table().column(name)::isMissing))
        .collect(Collectors.toSet());
  }
}
