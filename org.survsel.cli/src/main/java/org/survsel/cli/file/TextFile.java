package org.survsel.cli.file;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.EOFException;
import java.io.FilterReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Consumer;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipException;
import org.jspecify.annotations.Nullable;
import org.survsel.core.table.InputException;

/** The characters of a file, which may be compressed by gzip. */
final class TextFile {
  private static final int BUFFER = 1 << 16;

  private final Path file;
  private final boolean compressed;
  private final Consumer<String> warn;
  private Charset charset;
  private boolean guessed;

  TextFile(Path file, @Nullable Charset given, Consumer<String> warn) throws IOException {
    this.file = file;
    this.warn = warn;
    this.compressed = FileKind.isGzip(file);
    this.charset = UTF_8;
    String head;
    try (InputStream in = bytes()) {
      head = FileKind.head(in);
    } catch (IOException e) {
      throw explained(e);
    }
    FileKind.requireText(head);
    this.charset = given == null ? encodingOf(head) : given;
    this.guessed = given == null && charset.equals(UTF_8);
  }

  /** About so many characters; 0 if that is not known. */
  long length() throws IOException {
    return compressed
        ? 0
        : (long) (Files.size(file) / (charset.name().startsWith("UTF-16") ? 2.0 : 1));
  }

  private InputStream bytes() throws IOException {
    InputStream in = Files.newInputStream(file);
    try {
      return compressed ? new GZIPInputStream(in, BUFFER) : in;
    } catch (IOException e) {
      in.close();
      throw e;
    }
  }

  private static Charset encodingOf(String head) {
    if (head.startsWith("\u00ff\u00fe") || head.startsWith("\u00fe\u00ff")) {
      return StandardCharsets.UTF_16;
    }
    // UTF-16 gives each ASCII character a zero byte.
    if (head.chars().filter(c -> c == 0).count() > head.length() / 4) {
      return head.indexOf(0) % 2 == 0 ? StandardCharsets.UTF_16BE : StandardCharsets.UTF_16LE;
    }
    return UTF_8;
  }

  private BufferedReader open() throws IOException {
    BufferedReader reader =
        new BufferedReader(new InputStreamReader(bytes(), charset.newDecoder()));
    try {
      // A byte-order mark before a quote would hide the quote.
      reader.mark(1);
      if (reader.read() != '\ufeff') {
        reader.reset();
      }
      return reader;
    } catch (IOException e) {
      reader.close();
      throw e;
    }
  }

  Reader open(int linesSkipped, boolean tabsAsBlanks) throws IOException {
    BufferedReader reader = open();
    int skipped = 0;
    while (skipped < linesSkipped && reader.readLine() != null) {
      skipped++;
    }
    return !tabsAsBlanks
        ? reader
        : new FilterReader(reader) {
          @Override
          public int read(char[] buffer, int offset, int length) throws IOException {
            int count = in.read(buffer, offset, length);
            for (int at = offset; at < offset + count; at++) {
              buffer[at] = buffer[at] == '\t' ? ' ' : buffer[at];
            }
            return count;
          }
        };
  }

  /** The number of lines up to the last of those at the top that start with #; 0 if all do. */
  int commentLines() {
    try (BufferedReader reader = open()) {
      int comments = 0;
      int number = 0;
      for (String line = reader.readLine(); line != null; line = reader.readLine()) {
        number++;
        if (line.startsWith("#")) {
          comments = number;
        } else if (!line.isBlank()) {
          return comments;
        }
      }
      return 0;
    } catch (IOException e) {
      throw explained(e);
    }
  }

  RuntimeException explained(IOException e) {
    if (e instanceof CharacterCodingException) {
      if (!guessed) {
        return new InputException(
            "The file is not text in " + charset + ". Give its --encoding.", e);
      }
      guessed = false;
      charset = Charset.forName("windows-1252");
      warn.accept(
          "The file is not UTF-8, and was read as windows-1252. If names look wrong, give"
              + " --encoding.");
      return new Records.ReadAgain();
    }
    return e instanceof ZipException || e instanceof EOFException
        ? new InputException("The compressed file is damaged or incomplete.", e)
        : new UncheckedIOException(e);
  }
}
