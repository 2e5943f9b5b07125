package org.survsel.cli.file;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.function.ObjIntConsumer;
import org.jspecify.annotations.Nullable;
import org.survsel.core.table.Field;
import org.survsel.core.table.InputException;
import org.survsel.core.table.Row;
import org.survsel.core.table.Schema;

/** The rows of a file whose types are known, in constant memory. */
public final class RowStream {
  private final Layout layout;
  private final Scan scan;
  private final int[] positions;
  private final DecimalMark mark;
  private final Schema schema;

  RowStream(Layout layout, Scan scan, int[] positions, List<String> names, DecimalMark mark) {
    this.layout = layout;
    this.scan = scan;
    this.positions = positions;
    this.mark = mark;
    schema =
        new Schema(
            Arrays.stream(positions)
                .mapToObj(c -> new Field(names.get(c), scan.profile(c).type(mark)))
                .toList());
  }

  public Schema schema() {
    return schema;
  }

  public int rowCount() {
    return scan.rows();
  }

  /** In order, with their index. A row is valid during its call alone. */
  public void forEachRow(ObjIntConsumer<Row> action) throws IOException {
    int[] index = new int[1];
    PlainNumber number = new PlainNumber();
    layout.forEachRow(
        line -> {
          requireUnchanged(index[0] < rowCount());
          action.accept(new FileRow(line, number), index[0]++);
        });
    requireUnchanged(index[0] == rowCount());
  }

  private static void requireUnchanged(boolean unchanged) {
    if (!unchanged) {
      throw new InputException("The file changed while it was read.");
    }
  }

  private final class FileRow implements Row {
    private final RecordCells line;
    private final PlainNumber plain;

    FileRow(RecordCells line, PlainNumber plain) {
      this.line = line;
      this.plain = plain;
    }

    /** Whether the cell is a number that needs no rewriting. */
    private boolean isPlain(int c) {
      return line.scan(c, plain)
          && (plain.shape() == 0
              || (mark == DecimalMark.POINT && PlainNumber.mark(plain.shape()) == mark))
          && !scan.profile(c).isCode(plain.value());
    }

    @Override
    public double number(int column) {
      int c = positions[column];
      return isPlain(c) ? plain.value() : scan.profile(c).number(text(column), mark);
    }

    @Override
    public @Nullable String text(int column) {
      int c = positions[column];
      return isPlain(c) ? line.text(c) : scan.profile(c).text(line.text(c), mark);
    }
  }
}
