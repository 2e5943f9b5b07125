package org.survsel.cli.csv;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.io.Writer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.survsel.core.table.InputException;

/** Finds the character set of a file. */
final class TextEncoding {
  private TextEncoding() {}

  static Charset of(Path file, Consumer<String> warn) throws IOException {
    String head;
    try (InputStream in = Files.newInputStream(file)) {
      head = new String(in.readNBytes(256), StandardCharsets.ISO_8859_1);
    }
    if (Stream.of("PK\3\4", "\u00d0\u00cf\21\u00e0", "\37\u008b").anyMatch(head::startsWith)) {
      throw new InputException(
          "'" + file + "' is a workbook or a compressed file. Save it as CSV.");
    }
    if (head.startsWith("\u00ff\u00fe") || head.startsWith("\u00fe\u00ff")) {
      return StandardCharsets.UTF_16;
    }
    // UTF-16 gives each ASCII character a zero byte.
    if (head.chars().filter(c -> c == 0).count() > head.length() / 4) {
      return head.indexOf(0) % 2 == 0 ? StandardCharsets.UTF_16BE : StandardCharsets.UTF_16LE;
    }
    try (Reader reader = Files.newBufferedReader(file)) {
      reader.transferTo(Writer.nullWriter());
      return UTF_8;
    } catch (CharacterCodingException e) {
      warn.accept(
          "The file is not UTF-8, and was read as windows-1252. If names look wrong, give"
              + " --encoding.");
      return Charset.forName("windows-1252");
    }
  }
}
