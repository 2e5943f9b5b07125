package org.survsel.cli.file;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.survsel.core.table.ColumnType;
import org.survsel.core.table.Field;
import org.survsel.core.table.InputException;
import org.survsel.core.table.Lists;
import org.survsel.core.table.Schema;

/** The names of a file's columns, as options are matched against them. */
public final class Header {
  private final List<String> written;
  private final Set<String> folded;

  Header(List<String> written) {
    this.written = written;
    folded = written.stream().map(Header::fold).collect(Collectors.toSet());
  }

  private static String fold(String name) {
    return name.strip().toLowerCase(Locale.ROOT);
  }

  /** In any letter case. */
  public boolean has(String name) {
    return folded.contains(fold(name));
  }

  /** Names that were split at every comma, with those whole again that hold one. */
  public List<String> columns(List<String> pieces) {
    return Lists.rejoined(pieces, this::has);
  }

  /** The same for terms, such as site=Lung, NOS or a:b. */
  public List<String> terms(List<String> pieces) {
    return Lists.rejoined(pieces, text -> Lists.isTerm(text, this::has));
  }

  /**
   * Splits a:b or a=b at the mark that has a column before it and, if there is such a one, after it
   * too.
   */
  public void split(String text, char mark, String flag, BiConsumer<String, String> use) {
    int at =
        IntStream.range(1, text.length() - 1)
            .filter(i -> text.charAt(i) == mark)
            .boxed()
            .min(
                Comparator.comparing((Integer i) -> !has(text.substring(0, i)))
                    .thenComparing(i -> !has(text.substring(i + 1))))
            .orElseThrow(
                () ->
                    new InputException(
                        flag + " needs the form a" + mark + "b, which '" + text + "' is not."));
    use.accept(text.substring(0, at), text.substring(at + 1));
  }

  /** The first column of each name. */
  Schema distinct() {
    return untyped(written.stream().distinct().toList());
  }

  static Schema untyped(List<String> names) {
    return new Schema(names.stream().map(name -> new Field(name, ColumnType.NUMBER)).toList());
  }

  /**
   * A name that is wanted in another letter case, which fits one column only, takes its place. A
   * repeated name gets a number, unless it is {@code needed}.
   */
  List<String> names(List<String> wanted, Predicate<String> needed) {
    List<String> names = new ArrayList<>(written);
    Set<String> present = new HashSet<>(written);
    for (String name :
        wanted.stream().filter(name -> !present.contains(name) && has(name)).toList()) {
      List<String> alike = written.stream().filter(name.strip()::equalsIgnoreCase).toList();
      if (alike.size() == 1) {
        names.set(written.indexOf(alike.get(0)), name);
      }
    }
    Map<String, Integer> seen = new HashMap<>();
    for (int c = 0; c < names.size(); c++) {
      String name = names.get(c);
      int count = seen.merge(name, 1, Integer::sum);
      if (count > 1 && !needed.test(name)) {
        names.set(c, name + " (" + count + ")");
      }
    }
    return names;
  }

  /** Whether no earlier column has this one's name. */
  boolean[] firstOfName() {
    Set<String> seen = new HashSet<>();
    boolean[] first = new boolean[written.size()];
    for (int c = 0; c < first.length; c++) {
      first[c] = seen.add(written.get(c));
    }
    return first;
  }
}
