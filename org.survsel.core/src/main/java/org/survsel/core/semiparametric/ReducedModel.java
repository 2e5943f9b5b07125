package org.survsel.core.semiparametric;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.survsel.core.message.Wording;
import org.survsel.core.splines.AnovaBasis;
import org.survsel.core.table.InputException;

/** A smaller smooth part: what remains of each effect of a basis. */
public record ReducedModel(List<Form> forms) {
  /** How an effect is kept. An interaction is smooth or dropped. */
  public enum Form {
    DROPPED,
    LINEAR,
    SMOOTH
  }

  /** Fewer effects first, then fewer curves. */
  static final Comparator<ReducedModel> BY_SIZE =
      Comparator.<ReducedModel>comparingLong(model -> -model.count(Form.DROPPED))
          .thenComparingLong(model -> model.count(Form.SMOOTH));

  static ReducedModel full(AnovaBasis basis) {
    return new ReducedModel(Collections.nCopies(basis.effects().size(), Form.SMOOTH));
  }

  /** From names such as age, linear(age) and age:dose. */
  static ReducedModel of(AnovaBasis basis, List<String> names) {
    List<String> known = IntStream.range(0, basis.effects().size()).mapToObj(basis::name).toList();
    List<Form> forms = new ArrayList<>(Collections.nCopies(known.size(), Form.DROPPED));
    for (String name : names) {
      int linear = known.stream().map(each -> "linear(" + each + ")").toList().indexOf(name);
      int effect =
          linear >= 0
              ? linear
              : Math.max(
                  known.indexOf(name), known.indexOf(name.replaceFirst("(.*):(.*)", "$2:$1")));
      if (effect < 0) {
        throw new InputException(
            "The model has no smooth term "
                + Wording.quote(name)
                + ". Its smooth terms are "
                + Wording.names(known)
                + ".");
      }
      forms.set(effect, linear >= 0 ? Form.LINEAR : Form.SMOOTH);
    }
    return new ReducedModel(forms);
  }

  private long count(Form form) {
    return forms.stream().filter(form::equals).count();
  }

  /** The models one step smaller. A column stays smooth as long as it is in an interaction. */
  List<ReducedModel> reductions(AnovaBasis basis) {
    List<AnovaBasis.Effect> effects = basis.effects();
    Set<Integer> bound =
        IntStream.range(0, forms.size())
            .filter(e -> forms.get(e) != Form.DROPPED)
            .mapToObj(effects::get)
            .filter(AnovaBasis.Effect::interaction)
            .flatMap(pair -> Stream.of(pair.first(), pair.second()))
            .collect(Collectors.toSet());
    List<ReducedModel> smaller = new ArrayList<>();
    for (int e = 0; e < forms.size(); e++) {
      if (forms.get(e) != Form.DROPPED && !bound.contains(e)) {
        List<Form> next = new ArrayList<>(forms);
        next.set(
            e,
            forms.get(e) == Form.SMOOTH && !effects.get(e).interaction()
                ? Form.LINEAR
                : Form.DROPPED);
        smaller.add(new ReducedModel(next));
      }
    }
    return smaller;
  }

  String kept(AnovaBasis basis) {
    return names(
        e -> forms.get(e) != Form.DROPPED,
        e -> forms.get(e) == Form.LINEAR ? "linear(" + basis.name(e) + ")" : basis.name(e));
  }

  String dropped(AnovaBasis basis) {
    return names(
        e -> forms.get(e) != Form.SMOOTH,
        e -> forms.get(e) == Form.LINEAR ? "curvature(" + basis.name(e) + ")" : basis.name(e));
  }

  private String names(IntPredicate listed, IntFunction<String> name) {
    return IntStream.range(0, forms.size())
        .filter(listed)
        .mapToObj(name)
        .collect(Collectors.joining(","));
  }
}
