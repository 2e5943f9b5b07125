package org.survsel.core.formula;

import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.survsel.core.message.Wording;
import org.survsel.core.table.ColumnType;
import org.survsel.core.table.InputException;
import org.survsel.core.table.Schema;

/**
 * Which columns enter a model, and how.
 *
 * @param covariates null for every column without another role
 * @param referenceEvents a default reference level with fewer events gives way to the commonest
 *     level
 */
public record Formula(
    Roles roles,
    @Nullable List<String> covariates,
    LeftOut leftOut,
    List<String> excluded,
    List<String> categorical,
    List<Reference> references,
    List<Interaction> interactions,
    OnMissing missing,
    Periods periods,
    int referenceEvents,
    Shapes shapes) {

  /** Which covariates are left out with a note. */
  public enum LeftOut {
    NOTHING,
    /** Those that would be refused: without values, or with dates or free text. */
    UNUSABLE,
    /** Also those that only number the rows or the subjects. */
    IDENTIFIERS_TOO
  }

  /** The level of a categorical column that the others are compared with. */
  public record Reference(String column, String level) {}

  /** The product of two covariates. */
  public record Interaction(String first, String second) {
    public String name() {
      return first + ":" + second;
    }
  }

  public Formula {
    covariates = covariates == null ? null : List.copyOf(covariates);
    excluded = List.copyOf(excluded);
    categorical = List.copyOf(categorical);
    references = List.copyOf(references);
    interactions = List.copyOf(interactions);
  }

  /** Every column without a role but the excluded ones, each as its type says. */
  public static Formula of(Roles roles, List<String> excluded) {
    return new Formula(
        roles,
        null,
        LeftOut.IDENTIFIERS_TOO,
        excluded,
        List.of(),
        List.of(),
        List.of(),
        OnMissing.DROP,
        Periods.NONE,
        1,
        Shapes.LINES);
  }

  /** With nothing left to the table: the covariates are listed, and the roles are those found. */
  public Formula settled(Roles found, List<String> names) {
    return new Formula(
        found,
        names,
        LeftOut.NOTHING,
        List.of(),
        names.stream().filter(categorical::contains).toList(),
        references,
        interactions,
        missing,
        periods,
        referenceEvents,
        shapes);
  }

  /** Every column that is named, in whatever way. */
  public List<String> columns(Schema schema) {
    return Stream.of(
            roles.columns(),
            covariateNames(schema),
            excluded,
            categorical,
            shapes.fixed(),
            roles.recording().missingCodes().columns(),
            references.stream().map(Reference::column).toList(),
            interactions.stream().flatMap(pair -> Stream.of(pair.first(), pair.second())).toList())
        .flatMap(List::stream)
        .distinct()
        .toList();
  }

  /** Columns that are not used, but may show that a row is not one subject. */
  public List<String> columnsInspected(Schema schema) {
    return roles.inspected(covariateNames(schema), schema);
  }

  public Formula withRoles(Roles other) {
    return new Formula(
        other,
        covariates,
        leftOut,
        excluded,
        categorical,
        references,
        interactions,
        missing,
        periods,
        referenceEvents,
        shapes);
  }

  public Formula with(Periods other) {
    return new Formula(
        roles,
        covariates,
        leftOut,
        excluded,
        categorical,
        references,
        interactions,
        missing,
        other,
        referenceEvents,
        shapes);
  }

  /** With further reference levels, and another rule for the rest. */
  public Formula withReferences(List<Reference> more, int events) {
    return new Formula(
        roles,
        covariates,
        leftOut,
        excluded,
        categorical,
        Stream.concat(references.stream(), more.stream()).toList(),
        interactions,
        missing,
        periods,
        events,
        shapes);
  }

  /** Of these covariates alone, under other roles. */
  public Formula only(List<String> names, Roles other) {
    return new Formula(
        other,
        names,
        LeftOut.NOTHING,
        List.of(),
        categorical.stream().filter(names::contains).toList(),
        references.stream().filter(each -> names.contains(each.column())).toList(),
        interactions.stream()
            .filter(pair -> names.contains(pair.first()) && names.contains(pair.second()))
            .toList(),
        missing,
        periods.columns().stream().anyMatch(names::contains)
            ? new Periods(
                periods.columns().stream().filter(names::contains).toList(), periods.breaks())
            : Periods.NONE,
        0,
        new Shapes(
            shapes.auto(),
            shapes.log().stream().filter(names::contains).toList(),
            shapes.spline().stream().filter(names::contains).toList(),
            shapes.knots()));
  }

  public Formula withCategorical(List<String> more) {
    return new Formula(
        roles,
        covariates,
        leftOut,
        excluded,
        Stream.concat(categorical.stream(), more.stream()).toList(),
        references,
        interactions,
        missing,
        periods,
        referenceEvents,
        shapes);
  }

  public Formula with(OnMissing policy) {
    return new Formula(
        roles,
        covariates,
        leftOut,
        excluded,
        categorical,
        references,
        interactions,
        policy,
        periods,
        referenceEvents,
        shapes);
  }

  /** With these columns among the covariates, if those are listed. */
  public Formula including(List<String> columns) {
    return new Formula(
        roles,
        covariates == null ? null : Stream.concat(covariates.stream(), columns.stream()).toList(),
        leftOut,
        excluded,
        categorical,
        references,
        interactions,
        missing,
        periods,
        referenceEvents,
        shapes);
  }

  /** With these columns, which an option names, safe from being taken for identifiers. */
  public Formula keeping(List<String> named) {
    if (named.stream().noneMatch(this::mayBeIdentifier)) {
      return this;
    }
    return new Formula(
        roles,
        covariates,
        LeftOut.UNUSABLE,
        excluded,
        categorical,
        references,
        interactions,
        missing,
        periods,
        referenceEvents,
        shapes);
  }

  public List<String> covariateNames(Schema schema) {
    Set<String> left = new HashSet<>(excluded);
    left.addAll(roles.smooth());
    left.add(roles.id());
    if (covariates == null) {
      left.addAll(roles.columns());
    }
    return (covariates == null ? schema.names() : covariates)
        .stream().distinct().filter(name -> !left.contains(name)).toList();
  }

  /** Text and booleans are categorical; numbers are when listed so or given a reference level. */
  public boolean isCategorical(String column, ColumnType type) {
    return !type.isNumeric() || isDeclaredCategorical(column);
  }

  public boolean isDeclaredCategorical(String column) {
    return categorical.contains(column)
        || (!references.isEmpty() && referenceOf(column).isPresent());
  }

  public Set<String> declaredCategorical() {
    return Stream.concat(categorical.stream(), references.stream().map(Reference::column))
        .collect(Collectors.toSet());
  }

  /** Whether the column is left out if its values are those of an identifier. */
  public boolean mayBeIdentifier(String column) {
    if (leftOut != LeftOut.IDENTIFIERS_TOO) {
      return false;
    }
    ColumnName name = ColumnName.of(column);
    // In a table without a header every column has a made-up name.
    boolean headless = name == ColumnName.ROW_NAMES && roles.time().matches("(column_|Column)\\d+");
    return (name.identifies() || name.numbersRows()) && !headless && mayLeaveOut(column);
  }

  public boolean mayLeaveOut(String column) {
    return leftOut != LeftOut.NOTHING
        && !isDeclaredCategorical(column)
        && !periods.columns().contains(column)
        && !shapes.fixed().contains(column)
        && (interactions.isEmpty()
            || interactions.stream()
                .noneMatch(pair -> pair.first().equals(column) || pair.second().equals(column)));
  }

  public Optional<String> referenceOf(String column) {
    return references.stream()
        .filter(reference -> reference.column().equals(column))
        .map(Reference::level)
        .findFirst();
  }

  /** The level of a categorical variable that has no term of its own. */
  public String referenceOf(Variable variable) {
    return referenceOf(variable.column())
        .map(level -> Variable.levelName(variable.type(), level))
        .orElse(variable.levels().get(0));
  }

  /** The reference level of each categorical variable, written as sex=f. */
  public List<String> referenceLevels(List<Variable> variables) {
    return variables.stream()
        .filter(Variable::categorical)
        .map(each -> each.column() + "=" + referenceOf(each))
        .toList();
  }

  /** Every check that needs no rows. */
  public void check(Schema schema) {
    roles.check(schema);
    excluded.forEach(schema::indexOf);
    categorical.forEach(schema::indexOf);
    roles.recording().missingCodes().columns().forEach(schema::indexOf);
    Set<String> names = new LinkedHashSet<>(covariateNames(schema));
    for (String name : names) {
      schema.indexOf(name);
      if (name.equals(roles.event()) || roles.isTime(name)) {
        throw new InputException(
            Wording.column(name, "is part of the outcome and cannot be a covariate too."));
      }
    }
    for (String name : periods.columns()) {
      requireCovariate(schema, names, name, "is to change with time");
    }
    shapes.fixed().forEach(name -> requireCovariate(schema, names, name, "has a shape"));
    Set<String> referenced = new HashSet<>();
    for (Reference reference : references) {
      requireCovariate(schema, names, reference.column(), "has a reference level");
      if (!referenced.add(reference.column())) {
        throw new InputException(
            Wording.column(reference.column(), "has two reference levels.").mendedBy("Keep one."));
      }
    }
    Set<Set<String>> pairs = new HashSet<>();
    for (Interaction interaction : interactions) {
      requireCovariate(schema, names, interaction.first(), "is in an interaction");
      requireCovariate(schema, names, interaction.second(), "is in an interaction");
      if (interaction.first().equals(interaction.second())) {
        throw new InputException(
            "The interaction "
                + Wording.quote(interaction.name())
                + " needs two different columns.");
      }
      if (!pairs.add(Set.of(interaction.first(), interaction.second()))) {
        throw new InputException(
            "The interaction " + Wording.quote(interaction.name()) + " is listed twice.");
      }
    }
  }

  private static void requireCovariate(
      Schema schema, Set<String> names, String column, String use) {
    schema.indexOf(column);
    if (!names.contains(column)) {
      throw new InputException(
          Wording.column(column, use + " but is not a covariate.")
              .mendedBy("Add it to the covariates."));
    }
  }
}
