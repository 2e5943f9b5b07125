package org.survsel.cli.csv;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.ObjIntConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.survsel.core.table.Cells;
import org.survsel.core.table.Column;
import org.survsel.core.table.ColumnType;
import org.survsel.core.table.Field;
import org.survsel.core.table.InputException;
import org.survsel.core.table.Row;
import org.survsel.core.table.Schema;
import org.survsel.core.table.Table;

/** A CSV file as a typed table. One pass finds the types, and another delivers the rows. */
public final class CsvTable {
  /** A column of the file. */
  private record Source(int position, Field field, ColumnProfile profile) {}

  private final CsvLayout layout;
  private final List<Source> sources;
  private final Set<String> used;
  private final DecimalMark mark;
  private final int rowCount;

  private CsvTable(
      CsvLayout layout, List<Source> sources, Set<String> used, DecimalMark mark, int rowCount) {
    this.layout = layout;
    this.sources = sources;
    this.used = used;
    this.mark = mark;
    this.rowCount = rowCount;
  }

  /** {@code columnsUsed} gives, for the header, the names that will be asked for. */
  public static CsvTable scan(
      Path file, CsvHints hints, Function<Schema, List<String>> columnsUsed, Consumer<String> warn)
      throws IOException {
    CsvLayout layout = CsvLayout.of(file, hints, warn);
    List<String> written = layout.names();
    List<ColumnProfile> profiles =
        Stream.generate(ColumnProfile::new).limit(written.size()).toList();
    int[] rows = new int[1];
    layout.forEachRow(
        cells -> {
          rows[0]++;
          for (int c = 0; c < profiles.size(); c++) {
            profiles.get(c).add(cells.get(c));
          }
        });
    List<String> names = respelled(written, columnsUsed.apply(untyped(written)));
    // Spreadsheets save the empty columns to the right of a table too.
    List<Integer> kept =
        IntStream.range(0, names.size())
            .filter(c -> !layout.header().cells().get(c).isEmpty() || !profiles.get(c).empty())
            .boxed()
            .toList();
    Set<String> used =
        Set.copyOf(columnsUsed.apply(untyped(kept.stream().map(names::get).toList())));
    DecimalMark mark =
        hints.decimal() == null
            ? decimalMark(names, profiles, used, layout.records().delimiter())
            : hints.decimal();
    List<Source> sources =
        kept.stream()
            .map(
                c ->
                    new Source(
                        c, new Field(names.get(c), profiles.get(c).type(mark)), profiles.get(c)))
            .toList();
    return new CsvTable(layout, sources, used, mark, rows[0]);
  }

  private static Schema untyped(List<String> names) {
    return new Schema(names.stream().map(name -> new Field(name, ColumnType.NUMBER)).toList());
  }

  /** A name that the header has in another letter case only, and only once, takes its place. */
  private static List<String> respelled(List<String> header, List<String> wanted) {
    List<String> names = new ArrayList<>(header);
    Set<String> present = Set.copyOf(header);
    for (String name : wanted.stream().filter(name -> !present.contains(name)).toList()) {
      List<String> alike = header.stream().filter(name.strip()::equalsIgnoreCase).toList();
      if (alike.size() == 1) {
        names.set(header.indexOf(alike.get(0)), name);
      }
    }
    return names;
  }

  private static DecimalMark decimalMark(
      List<String> names, List<ColumnProfile> profiles, Set<String> used, char delimiter) {
    boolean point = profiles.stream().anyMatch(profile -> profile.needs(DecimalMark.POINT));
    boolean comma = profiles.stream().anyMatch(profile -> profile.needs(DecimalMark.COMMA));
    if (point != comma) {
      return point ? DecimalMark.POINT : DecimalMark.COMMA;
    }
    for (int c = 0; c < names.size(); c++) {
      Optional<String> doubt =
          profiles.get(c).twoWays().filter(cell -> delimiter == ';' || cell.contains(","));
      if (used.contains(names.get(c))
          && (doubt.isPresent() || profiles.get(c).needs(DecimalMark.COMMA))) {
        throw new InputException(
            "Column '"
                + names.get(c)
                + "': "
                + doubt
                    .map(cell -> "'" + cell + "' can be read in two ways.")
                    .orElse("it has a decimal comma, but the file has decimal points too.")
                + " Correct the file, or give --decimal point or --decimal comma.");
      }
    }
    return DecimalMark.POINT;
  }

  public Schema schema() {
    return new Schema(sources.stream().map(Source::field).toList());
  }

  public int rowCount() {
    return rowCount;
  }

  /** The rows in order, with their index, in constant memory. */
  public void forEachRow(ObjIntConsumer<Row> action) throws IOException {
    int[] index = new int[1];
    layout.forEachRow(
        cells -> {
          requireUnchanged(index[0] < rowCount);
          action.accept(new CsvRow(cells), index[0]++);
        });
    requireUnchanged(index[0] == rowCount);
  }

  private static void requireUnchanged(boolean unchanged) {
    if (!unchanged) {
      throw new InputException("The file changed while it was read.");
    }
  }

  /**
   * The columns that are used, and the {@code further} ones. Should one be absent the others come
   * too, for the message to list.
   */
  public Table load(List<String> further) throws IOException {
    boolean complete = Set.copyOf(schema().names()).containsAll(used);
    Set<String> wanted = new HashSet<>(used);
    wanted.addAll(further);
    int[] columns =
        IntStream.range(0, sources.size())
            .filter(c -> !complete || wanted.contains(sources.get(c).field().name()))
            .toArray();
    Table.requireRoomFor((double) rowCount * columns.length);
    double[][] numbers = new double[sources.size()][];
    @Nullable String[][] texts = new String[sources.size()][];
    for (int c : columns) {
      boolean text = sources.get(c).field().type() == ColumnType.TEXT;
      numbers[c] = new double[text ? 0 : rowCount];
      texts[c] = new String[text ? rowCount : 0];
    }
    Map<String, String> shared = new HashMap<>();
    forEachRow(
        (row, index) -> {
          for (int c : columns) {
            if (texts[c].length == 0) {
              numbers[c][index] = row.number(c);
            } else {
              String text = row.text(c);
              texts[c][index] = text == null ? null : shared.computeIfAbsent(text, same -> same);
            }
          }
        });
    return new Table(
        Arrays.stream(columns)
            .mapToObj(
                c -> {
                  Field field = sources.get(c).field();
                  return field.type() == ColumnType.TEXT
                      ? Column.ofTexts(field.name(), texts[c])
                      : Column.of(field.name(), field.type(), numbers[c]);
                })
            .toList());
  }

  private final class CsvRow implements Row {
    private final List<String> cells;

    CsvRow(List<String> cells) {
      this.cells = cells;
    }

    @Override
    public double number(int column) {
      String text = text(column);
      if (text == null) {
        return Double.NaN;
      }
      if (sources.get(column).field().type() == ColumnType.BOOLEAN) {
        return text.equals("true") ? 1 : 0;
      }
      return Cells.parse(text);
    }

    @Override
    public @Nullable String text(int column) {
      Source source = sources.get(column);
      return source.profile().text(cells.get(source.position()), mark);
    }
  }
}
