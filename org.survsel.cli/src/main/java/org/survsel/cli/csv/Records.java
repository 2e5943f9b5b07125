package org.survsel.cli.csv;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import java.io.FilterReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.Reader;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Predicate;
import org.survsel.core.table.InputException;

/** The records of a CSV file that are not empty, with the spaces around each cell removed. */
record Records(Path file, Charset charset, char delimiter) {
  /** The parser takes a quote that is never closed in silence. It then swallows this mark too. */
  private static final String END = "\uffff";

  /** {@code number} is the line of the file on which the record starts. */
  record Line(long number, List<String> cells) {
    int filled() {
      return (int) cells.stream().filter(cell -> !cell.isEmpty()).count();
    }
  }

  /** Reads until the visitor returns false. */
  void visit(Predicate<Line> visitor) throws IOException {
    long line = 1;
    try (CsvReader<CsvRecord> records =
        CsvReader.builder().fieldSeparator(delimiter).ofCsvRecord(open())) {
      for (CsvRecord record : records) {
        line = record.getStartingLineNumber();
        if (record.getField(0).equals(END)) {
          return;
        }
        if (record.getField(record.getFieldCount() - 1).endsWith("\n" + END)) {
          break;
        }
        Line cleaned = new Line(line, record.getFields().stream().map(Records::clean).toList());
        if (cleaned.cells().stream().anyMatch(cell -> !cell.isEmpty()) && !visitor.test(cleaned)) {
          return;
        }
      }
    } catch (CsvParseException e) {
      throw new InputException(
          "After line " + line + " a cell or row is too long. Is a closing quote missing?", e);
    } catch (UncheckedIOException e) {
      if (e.getCause() instanceof CharacterCodingException) {
        throw new InputException(
            "The file is not text in " + charset + ". Give its --encoding.", e);
      }
      throw e;
    }
    throw new InputException("Line " + line + " opens a quote that is never closed.");
  }

  private Reader open() throws IOException {
    return new FilterReader(
        new InputStreamReader(Files.newInputStream(file), charset.newDecoder())) {
      private final Reader tail = new StringReader("\n" + END);

      @Override
      public int read(char[] buffer, int offset, int length) throws IOException {
        int count = in.read(buffer, offset, length);
        if (count > 0 && buffer[offset] == '\ufeff') {
          // A byte-order mark before a quote would hide the quote.
          System.arraycopy(buffer, offset + 1, buffer, offset, count - 1);
          return count > 1 ? count - 1 : read(buffer, offset, length);
        }
        return count < 0 ? tail.read(buffer, offset, length) : count;
      }
    };
  }

  private static String clean(String cell) {
    int from = 0;
    int to = cell.length();
    while (from < to && isSpace(cell.charAt(from))) {
      from++;
    }
    while (from < to && isSpace(cell.charAt(to - 1))) {
      to--;
    }
    // After a space the parser takes quotes for text.
    boolean quoted =
        from > 0 && to - from > 1 && cell.charAt(from) == '"' && cell.charAt(to - 1) == '"';
    return CsvOutput.unguarded(
        quoted ? cell.substring(from + 1, to - 1) : cell.substring(from, to));
  }

  private static boolean isSpace(char c) {
    return c <= ' ' || (c > 127 && (Character.isSpaceChar(c) || c == '\u200b' || c == '\ufeff'));
  }
}
