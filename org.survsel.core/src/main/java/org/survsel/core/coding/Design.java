package org.survsel.core.coding;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.survsel.core.formula.Formula;
import org.survsel.core.formula.Roles;
import org.survsel.core.formula.Term;
import org.survsel.core.formula.Variable;
import org.survsel.core.intake.Cohort;
import org.survsel.core.message.Task;
import org.survsel.core.message.Warnings;
import org.survsel.core.message.Wording;
import org.survsel.core.numeric.IndexSort;
import org.survsel.core.numeric.Matrices;
import org.survsel.core.numeric.Vectors;
import org.survsel.core.numeric.Workers;
import org.survsel.core.sample.Outcome;
import org.survsel.core.sample.Sample;
import org.survsel.core.sample.Study;
import org.survsel.core.table.InputException;
import org.survsel.core.table.Setting;
import org.survsel.core.table.Table;

/**
 * A table made ready for fitting: dummy-coded, standardized columns on the rows of a sample.
 *
 * @param formula as it was settled on the table
 * @param columns one array per term
 * @param levelsWithoutEvents as term names, reference levels included
 * @param chosen the effects that the search for shapes has already selected
 */
public record Design(
    Formula formula,
    Sample sample,
    List<Variable> variables,
    List<Term> terms,
    List<Scaling> scalings,
    double[][] columns,
    Set<String> levelsWithoutEvents,
    List<String> chosen) {

  /** Beside its columns, a fit holds about this many vectors. */
  private static final int WORKING_VECTORS = 16;

  /**
   * Codes complete rows. {@code shaped} has the parts of the numeric columns that are no lines.
   * {@code admit} may refuse the terms before their columns are allocated.
   */
  public static Design of(
      Cohort cohort,
      Map<String, List<Term.Part>> shaped,
      BiConsumer<List<Term>, Outcome> admit,
      Task task) {
    Warnings warnings = task.warnings();
    Workers workers = task.workers();
    Formula formula = cohort.formula();
    Sample sample = cohort.sample();
    Table table = sample.table();
    List<String> names = cohort.covariates();
    Map<String, Covariate> covariates = new LinkedHashMap<>();
    for (String name : names) {
      workers.checkCancelled();
      covariates.put(
          name, Covariate.of(table.column(name), formula, sample.rows(), shaped, warnings));
    }
    Function<String, Covariate> covariate = name -> Objects.requireNonNull(covariates.get(name));
    List<Term> terms = terms(names, formula, covariate);
    admit.accept(terms, sample.outcome());
    requireRoom(sample.outcome(), terms.size(), terms.size());
    double[] weight = sample.outcome().standing();
    double totalWeight = Vectors.sum(weight);
    double[][] columns = new double[terms.size()][];
    Scaling[] scalings = new Scaling[terms.size()];
    workers.forEach(
        terms.size(),
        8L * weight.length,
        j -> {
          for (Term.Part part : terms.get(j).parts()) {
            double[] values = covariate.apply(part.column()).values(part, sample.rows());
            columns[j] = columns[j] == null ? values : Vectors.product(columns[j], values);
          }
          scalings[j] = Scaling.standardize(columns[j], weight, totalWeight);
        });
    for (int j = 0; j < scalings.length; j++) {
      if (!Double.isFinite(scalings[j].scale())) {
        throw new InputException(
            "The values of "
                + Wording.quote(terms.get(j).name())
                + " are too large to compute with.",
            "Use a larger unit.");
      }
    }
    Set<String> eventless = inspect(covariates.values(), sample.outcome(), warnings);
    return new Design(
        formula,
        sample,
        covariates.values().stream().map(Covariate::variable).toList(),
        terms,
        List.of(scalings),
        columns,
        eventless,
        List.of());
  }

  /** Warns of row numbers and of levels without events, and returns the latter. */
  private static Set<String> inspect(
      Collection<Covariate> covariates, Outcome outcome, Warnings warnings) {
    List<String> numbered =
        covariates.stream()
            .filter(Covariate::looksLikeRowNumbers)
            .map(each -> each.column().name())
            .toList();
    if (!numbered.isEmpty()) {
      warnings.add(
          "Each row has its own number in "
              + Wording.names(numbered)
              + ". If that is an identifier, leave it out of the covariates.");
    }
    Set<String> eventless =
        covariates.stream()
            .filter(each -> each.factor() != null)
            .flatMap(each -> each.levelsWithoutEvents(outcome.event()))
            .collect(Collectors.toCollection(LinkedHashSet::new));
    if (!eventless.isEmpty()) {
      warnings.add(
          "No events in " + Wording.names(eventless) + ".",
          "Merge the level with another, or use Firth's correction in the Cox Learner.",
          Setting.FIRTH);
    }
    List<String> tiny = covariates.stream().flatMap(each -> each.tinyLevels(outcome)).toList();
    if (!tiny.isEmpty()) {
      warnings.add(
          "Only one or two subjects are in "
              + Wording.names(tiny)
              + ", so p-values and intervals for them cannot be trusted.",
          "Merge such a level with another.");
    }
    return eventless;
  }

  /** With the same terms and scalings, on a table in which some covariates have other values. */
  public Design on(Table other, Set<String> changed) {
    Sample rows = sample.on(other);
    double[][] values = columns.clone();
    for (int j = 0; j < values.length; j++) {
      Scaling scaling = scalings.get(j);
      List<Term.Part> parts = terms.get(j).parts();
      if (!scaling.constant() && parts.stream().anyMatch(part -> changed.contains(part.column()))) {
        double[] raw = rows.numbers(terms.get(j));
        values[j] = Vectors.of(raw.length, i -> (raw[i] - scaling.mean()) / scaling.scale());
      }
    }
    return new Design(
        formula, rows, variables, terms, scalings, values, levelsWithoutEvents, chosen);
  }

  /** On these of its rows, which have another outcome. */
  Design onRows(int[] positions, Outcome other) {
    return new Design(
        formula,
        sample.select(positions, other),
        variables,
        terms,
        scalings,
        Matrices.rows(columns, positions),
        levelsWithoutEvents,
        chosen);
  }

  /** With a competing cause as the event, and every other as censoring. */
  public Design forCause(int cause) {
    Outcome own =
        outcome().withEvents(Vectors.flags(outcome().rows(), i -> sample.cause()[i] == cause));
    int[] order = own.sortOrder(IndexSort.order(own.stop()), Integer::compare);
    Design sorted = onRows(order, own.select(order));
    return new Design(
        formula, sorted.sample, variables, terms, scalings, sorted.columns, Set.of(), chosen);
  }

  /** For Fine and Gray's model, in which a competing event leaves a row among those at risk. */
  public Design forSubdistribution() {
    Outcome outcome = outcome();
    boolean[] competing = sample.competing();
    Sample fineGray =
        sample.select(
            Vectors.indices(outcome.rows()),
            outcome.with(
                outcome.weight(),
                outcome
                    .study()
                    .keeping(
                        new Study.ExtendedFollowUp(
                            Vectors.of(
                                competing.length,
                                i -> competing[i] ? outcome.stop()[i] : Double.NaN),
                            Vectors.constant(competing.length, Double.POSITIVE_INFINITY)))));
    return new Design(
        formula, fineGray, variables, terms, scalings, columns, levelsWithoutEvents, chosen);
  }

  /** Imputations of one design as one, whose likelihood is the mean of theirs. */
  public static Design stack(List<Design> imputations) {
    Design first = imputations.get(0);
    if (imputations.size() == 1) {
      return first;
    }
    int n = first.outcome().rows();

    first.requireRoomFor((double) imputations.size() * (first.terms.size() + WORKING_VECTORS));
    double[][] stacked = new double[first.terms.size()][n * imputations.size()];
    for (int v = 0; v < imputations.size(); v++) {
      for (int j = 0; j < stacked.length; j++) {
        System.arraycopy(imputations.get(v).columns[j], 0, stacked[j], v * n, n);
      }
    }
    return new Design(
        first.formula,
        Sample.stack(imputations.stream().map(Design::sample).toList(), first.roles()),
        first.variables,
        first.terms,
        first.scalings,
        stacked,
        first.levelsWithoutEvents,
        first.chosen);
  }

  /**
   * Refuses a fit that holds this many vectors more than a plain Cox fit does, if they do not fit.
   */
  public void requireRoomFor(double vectors) {
    requireRoom(outcome(), terms.size(), vectors);
  }

  private static void requireRoom(Outcome outcome, int terms, double vectors) {
    // Only rows with a start need each column's means at the event times stored.
    double means = outcome.start() == null ? 0 : outcome.eventRows();
    Table.requireRoomFor(outcome.rows() * (vectors + WORKING_VECTORS) + means * terms);
  }

  public Design only(Predicate<Term> kept) {
    int[] indices = Vectors.where(terms.size(), j -> kept.test(terms.get(j)));
    return new Design(
        formula,
        sample,
        variables,
        Arrays.stream(indices).mapToObj(terms::get).toList(),
        Arrays.stream(indices).mapToObj(scalings::get).toList(),
        Matrices.columns(columns, indices),
        levelsWithoutEvents,
        chosen);
  }

  /** The same terms, as what other effects leave of their columns. */
  public Design withColumns(double[][] others) {
    return new Design(
        formula, sample, variables, terms, scalings, others, levelsWithoutEvents, chosen);
  }

  /** With a further term of these values, which are overwritten. */
  public Design withFurther(String name, double[] values) {
    double[] weight = outcome().standing();
    Scaling scaling = Scaling.standardize(values, weight, Vectors.sum(weight));
    return new Design(
        formula,
        sample,
        variables,
        Stream.concat(terms.stream(), Stream.of(new Term(List.of(new Term.Part(name, null)))))
            .toList(),
        Stream.concat(scalings.stream(), Stream.of(scaling)).toList(),
        Matrices.join(columns, new double[][] {values}),
        levelsWithoutEvents,
        chosen);
  }

  /** With this added to the offset, and with what that leaves of the dependence of the rows. */
  public Design withOffset(double[] more, Study study) {
    Outcome own = outcome();
    Outcome shifted =
        new Outcome(
            own.start(),
            own.stop(),
            own.event(),
            own.weight(),
            Vectors.plus(own.offset(), 1, more),
            own.stratum(),
            study);
    return new Design(
        formula,
        sample.select(Vectors.indices(own.rows()), shifted),
        variables,
        terms,
        scalings,
        columns,
        levelsWithoutEvents,
        chosen);
  }

  public Design withChosen(List<String> effects) {
    return new Design(
        formula, sample, variables, terms, scalings, columns, levelsWithoutEvents, effects);
  }

  public Roles roles() {
    return formula.roles();
  }

  public Outcome outcome() {
    return sample.outcome();
  }

  public List<String> termNames(int[] indices) {
    return Arrays.stream(indices).mapToObj(j -> terms.get(j).name()).toList();
  }

  /** The terms among {@code indices}, by the name of their covariate or interaction. */
  public Map<String, int[]> effects(int[] indices) {
    Map<String, int[]> effects = new LinkedHashMap<>();
    byEffect(indices).forEach(effect -> effects.put(terms.get(effect[0]).effect(), effect));
    return effects;
  }

  /** Splits term numbers, in design order, into those of each covariate or interaction. */
  public List<int[]> byEffect(int[] indices) {
    int[] bounds =
        Vectors.where(
            indices.length + 1,
            i ->
                i == 0
                    || i == indices.length
                    || !terms.get(indices[i]).effect().equals(terms.get(indices[i - 1]).effect()));
    return IntStream.range(1, bounds.length)
        .mapToObj(b -> Arrays.copyOfRange(indices, bounds[b - 1], bounds[b]))
        .toList();
  }

  private static List<Term> terms(
      List<String> names, Formula formula, Function<String, Covariate> covariate) {
    List<Term> terms = new ArrayList<>();
    names.forEach(
        name -> covariate.apply(name).parts().forEach(part -> terms.add(new Term(List.of(part)))));
    for (Formula.Interaction interaction : formula.interactions()) {
      for (Term.Part second : covariate.apply(interaction.second()).parts()) {
        for (Term.Part first : covariate.apply(interaction.first()).parts()) {
          terms.add(new Term(List.of(first, second)));
        }
      }
    }
    Set<String> seen = new HashSet<>();
    for (Term term : terms) {
      if (!seen.add(term.name())) {
        throw new InputException(
            "Two terms would be named " + Wording.quote(term.name()) + ".",
            "Rename the column of that name.");
      }
    }
    return terms;
  }
}
