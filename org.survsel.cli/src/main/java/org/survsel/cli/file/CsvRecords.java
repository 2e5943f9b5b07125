package org.survsel.cli.file;

import de.siegmar.fastcsv.reader.AbstractBaseCsvCallbackHandler;
import de.siegmar.fastcsv.reader.CommentStrategy;
import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.FieldMismatchStrategy;
import java.io.IOException;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.survsel.core.table.Cells;
import org.survsel.core.table.InputException;

/** The records of delimited text. A blank as the delimiter stands for any run of blanks. */
final class CsvRecords implements Records {
  private static final int LONGEST_CELL = 1 << 24;

  private final TextFile text;
  private final char delimiter;
  private final int linesSkipped;
  private boolean spacesAroundQuotes;

  /** Below this line, the first cell is the name of its row. */
  private long rowNamesAfter = Long.MAX_VALUE;

  private boolean firstQuoted;

  CsvRecords(TextFile text, char delimiter, int linesSkipped) {
    this.text = text;
    this.delimiter = delimiter;
    this.linesSkipped = linesSkipped;
  }

  void dropRowNamesAfter(long line) {
    rowNamesAfter = line;
  }

  /** Whether the last record that was read began with a quote. */
  boolean firstQuoted() {
    return firstQuoted;
  }

  char delimiter() {
    return delimiter;
  }

  private final class Filler extends AbstractBaseCsvCallbackHandler<RecordCells> {
    private final RecordCells line = new RecordCells();
    private final List<String> cellsOverLines = new ArrayList<>();
    private boolean begun;

    @Override
    protected void handleBegin(long number) {
      line.begin(number + linesSkipped);
      cellsOverLines.clear();
      begun = false;
    }

    @Override
    protected void handleField(int index, char[] chars, int offset, int length, boolean quoted) {
      if (length > 0 || quoted || delimiter != ' ') {
        firstQuoted = begun ? firstQuoted : quoted;
        if (begun || line.number() <= rowNamesAfter) {
          line.add(chars, offset, length);
        }
        begun = true;
      }
      for (int at = offset; quoted && at < offset + length; at++) {
        if (chars[at] == '\n' || chars[at] == '\r') {
          cellsOverLines.add(new String(chars, offset, length));
          break;
        }
      }
    }

    @Override
    protected RecordCells buildRecord() {
      cellsOverLines.forEach(cell -> requireNoRowsIn(cell, line));
      return line;
    }
  }

  /** Two stray quotes in one column make a valid cell of all the rows between them. */
  private void requireNoRowsIn(String cell, RecordCells line) {
    List<String> parts = cell.lines().filter(part -> !part.isBlank()).toList();
    String separator = Pattern.quote(String.valueOf(delimiter)) + (delimiter == ' ' ? "+" : "");
    List<String> pieces =
        parts.stream().flatMap(part -> Stream.of(part.split(separator, -1))).toList();
    int delimiters = pieces.size() - parts.size();
    if (delimiters > 0
        && delimiters == (cell.split("[\r\n]+", -1).length - 1) * (line.size() - 1L)
        && pieces.stream().anyMatch(piece -> !Double.isNaN(Cells.parse(piece)))) {
      throw new InputException(
          "Line "
              + line.number()
              + " opens a quote that takes the next rows into one cell. Remove the stray quotes.");
    }
  }

  @Override
  public void visit(Predicate<RecordCells> visitor) throws IOException {
    Filler filler = new Filler();
    // Whatever we rely on is set, whether or not it is the library's default. Text after a closing
    // quote is refused without a setting, since the library is removing the one that allows it.
    try (Reader reader = text.open(linesSkipped, delimiter == ' ');
        CsvReader<RecordCells> lines =
            CsvReader.builder()
                .fieldSeparator(delimiter)
                .quoteCharacter('"')
                .commentStrategy(CommentStrategy.NONE)
                .skipEmptyLines(true)
                .extraFieldStrategy(FieldMismatchStrategy.IGNORE)
                .missingFieldStrategy(FieldMismatchStrategy.IGNORE)
                .allowUnclosedQuote(false)
                .trimWhitespacesAroundQuotes(spacesAroundQuotes)
                .maxBufferSize(LONGEST_CELL)
                .build(filler, reader)) {
      for (RecordCells line : lines) {
        if (line.filled() > 0 && !visitor.test(line)) {
          return;
        }
      }
    } catch (CsvParseException e) {
      throw explained(e, filler.line.number());
    } catch (UncheckedIOException e) {
      throw text.explained(Objects.requireNonNull(e.getCause()));
    } catch (IOException e) {
      throw text.explained(e);
    }
  }

  private RuntimeException explained(CsvParseException e, long line) {
    Throwable cause = Objects.requireNonNullElse(e.getCause(), e);
    if (cause instanceof InputException own) {
      return own;
    }
    String message = String.valueOf(cause.getMessage());
    if (!message.contains("after closing quote")) {
      return new InputException(
          "Line "
              + line
              + (message.contains("Unclosed")
                  ? " opens a quote that is never closed."
                  : " has a cell of more than "
                      + LONGEST_CELL
                      + " characters. Is a closing quote missing?"),
          e);
    }
    // The parser that allows spaces there is slower, and most files do not need it.
    if (!spacesAroundQuotes && delimiter != ' ' && message.contains("' ' (0x20)")) {
      spacesAroundQuotes = true;
      return new ReadAgain();
    }
    return new InputException(
        "Line "
            + line
            + " opens a quote, and text follows the next one. Remove the stray quote, or put the"
            + " whole cell in quotes and write each quote within it twice.",
        e);
  }
}
