package org.survsel.cli.file;

import static java.nio.charset.StandardCharsets.UTF_8;

import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.survsel.core.table.Cells;
import org.survsel.core.table.ColumnType;
import org.survsel.core.table.Row;
import org.survsel.core.table.Schema;
import org.survsel.core.table.Table;

/** Writes a table as UTF-8 with commas, full precision and an empty cell for a missing value. */
public final class CsvOutput implements Closeable {
  /** A spreadsheet runs a cell that starts with one of these as a formula. */
  private static final String FORMULA_STARTS = "=+-@\t\r";

  private final CsvWriter writer;

  public CsvOutput(Path file, List<String> header) throws IOException {
    writer = CsvWriter.builder().lineDelimiter(LineDelimiter.LF).build(file, UTF_8);
    writer.writeRecord(header.stream().map(CsvOutput::guarded).toList());
  }

  public void write(Table table) {
    for (int i = 0; i < table.rowCount(); i++) {
      write(table.schema(), table.row(i));
    }
  }

  /** The row's cells, then the numbers. */
  public void write(Schema schema, Row row, double... appended) {
    List<String> cells = new ArrayList<>();
    for (int c = 0; c < schema.fields().size(); c++) {
      String text = Objects.requireNonNullElse(row.text(c), "");
      cells.add(schema.fields().get(c).type() == ColumnType.TEXT ? guarded(text) : text);
    }
    write(cells, appended);
  }

  public void write(double[] numbers) {
    write(new ArrayList<>(), numbers);
  }

  private void write(List<String> cells, double[] numbers) {
    for (double number : numbers) {
      cells.add(Double.isNaN(number) ? "" : Cells.format(number));
    }
    writer.writeRecord(cells);
  }

  private static String guarded(String text) {
    return !text.isEmpty() && FORMULA_STARTS.indexOf(text.charAt(0)) >= 0 ? "'" + text : text;
  }

  /** Takes the guard off again, so that our own files read back as they were. */
  static String unguarded(String text) {
    return text.length() > 1
            && text.charAt(0) == '\''
            && !Cells.isMissingCode(text)
            && FORMULA_STARTS.indexOf(text.charAt(1)) >= 0
        ? text.substring(1)
        : text;
  }

  @Override
  public void close() throws IOException {
    writer.close();
  }
}
