package org.survsel.cli.file;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.survsel.core.table.Column;
import org.survsel.core.table.ColumnType;
import org.survsel.core.table.InputException;
import org.survsel.core.table.Schema;
import org.survsel.core.table.Table;

/** Delimited text or a workbook, as a typed table. */
public final class TableFile {
  private final Layout layout;
  private final Header header;
  private final @Nullable DecimalMark givenMark;
  private final Consumer<String> warn;

  private TableFile(Layout layout, @Nullable DecimalMark givenMark, Consumer<String> warn) {
    this.layout = layout;
    this.header = new Header(layout.names());
    this.givenMark = givenMark;
    this.warn = warn;
  }

  /** Reads the first lines. */
  public static TableFile open(Path file, Hints hints, Consumer<String> warn) throws IOException {
    if (!FileKind.isZip(file)) {
      if (hints.sheet() != null) {
        throw new InputException("The file is no .xlsx workbook, so it has no --sheet.");
      }
      Layout layout =
          CsvLayout.of(new TextFile(file, hints.encoding(), warn), hints.delimiter(), warn);
      return new TableFile(layout, hints.decimal(), warn);
    }
    Workbook book = Workbook.open(file, hints.sheet(), Workbook.MOST_UNPACKED_BYTES, warn);
    List<Layout.Head> lines = new ArrayList<>();
    Layout.sample(book, lines);
    List<Layout.Head> uncommented =
        lines.stream().dropWhile(line -> line.cells().get(0).startsWith("#")).toList();
    boolean headed = !uncommented.isEmpty() && !uncommented.get(0).hasNumber();
    return new TableFile(
        new Layout(book, ',', Layout.header(headed ? uncommented : lines, warn), 0),
        DecimalMark.POINT,
        warn);
  }

  public Header header() {
    return header;
  }

  /**
   * What a run asks of a file. The functions are given its header.
   *
   * @param inspected columns that come too, but are never a reason to refuse the file
   * @param excluded columns that are named, but whose cells do not matter
   */
  public record Request(
      Function<Schema, List<String>> used,
      Function<Schema, List<String>> inspected,
      List<String> excluded,
      List<MissingCode> codes) {
    public static Request of(Function<Schema, List<String>> used, List<MissingCode> codes) {
      return new Request(used, schema -> List.of(), List.of(), codes);
    }
  }

  /** The names under which the columns are delivered. Two that are needed must differ. */
  private List<String> names(Request request) {
    List<String> used = request.used().apply(header.distinct());
    Set<String> needed = new HashSet<>(used);
    request.excluded().forEach(needed::remove);
    return Header.untyped(header.names(used, needed::contains)).names();
  }

  /** In one pass. If a column is absent, the header alone comes, for the message to list. */
  public Table load(Request request) throws IOException {
    List<String> names = names(request);
    boolean[] first = header.firstOfName();
    Schema offered =
        Header.untyped(
            IntStream.range(0, first.length).filter(c -> first[c]).mapToObj(names::get).toList());
    Set<String> used = new HashSet<>(request.used().apply(offered));
    if (!used.stream().allMatch(offered::contains)) {
      return new Table(offered.names().stream().map(Column::ofNumbers).toList());
    }
    Set<String> wanted = new HashSet<>(used);
    wanted.addAll(request.inspected().apply(offered));
    request.excluded().forEach(used::remove);
    Scan scan = Scan.of(layout, names, wanted, request.codes());
    DecimalMark mark = decimalMark(scan, names, used);
    List<Column> columns = new ArrayList<>();
    for (int c : present(scan)) {
      String name = names.get(c);
      if (wanted.contains(name)) {
        Column column = scan.cells(c).column(name, mark);
        columns.add(column);
        if (column.type() == ColumnType.TEXT && used.contains(name)) {
          scan.cells(c)
              .joinedSpellings(mark)
              .ifPresent(
                  pair ->
                      warn.accept(
                          "Column '"
                              + name
                              + "' has values that differ only in spaces, such as "
                              + pair
                              + ". They count as the same."));
        }
      }
    }
    return new Table(columns);
  }

  /** Every column, row by row. One pass finds the types, and the result makes another. */
  public RowStream stream(Request request) throws IOException {
    List<String> names = names(request);
    Scan scan = Scan.of(layout, names, Set.of(), request.codes());
    Set<String> used = new HashSet<>(request.used().apply(Header.untyped(names)));
    return new RowStream(layout, scan, present(scan), names, decimalMark(scan, names, used));
  }

  /** Spreadsheets save the empty columns to the right of a table too. */
  private int[] present(Scan scan) {
    List<String> cells = layout.header().cells();
    return IntStream.range(0, cells.size())
        .filter(c -> !cells.get(c).isEmpty() || !scan.profile(c).empty())
        .toArray();
  }

  private DecimalMark decimalMark(Scan scan, List<String> names, Set<String> used) {
    if (givenMark != null) {
      return givenMark;
    }
    List<ColumnProfile> profiles =
        IntStream.range(0, names.size()).mapToObj(scan::profile).toList();
    boolean point = profiles.stream().anyMatch(profile -> profile.needs(DecimalMark.POINT));
    boolean comma = profiles.stream().anyMatch(profile -> profile.needs(DecimalMark.COMMA));
    if (point != comma) {
      return point ? DecimalMark.POINT : DecimalMark.COMMA;
    }
    for (int c = 0; c < names.size(); c++) {
      Optional<String> doubt =
          profiles.get(c).twoWays().filter(cell -> layout.delimiter() == ';' || cell.contains(","));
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
}
