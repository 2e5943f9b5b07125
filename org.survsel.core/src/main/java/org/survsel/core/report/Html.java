package org.survsel.core.report;

import com.fasterxml.jackson.core.JsonProcessingException;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Objects;
import org.survsel.core.modelfile.Json;

/** A report as one page that needs no network. */
public final class Html {
  private static final String PAGE =
      """
      <!DOCTYPE html>
      <html lang="en">
      <head>
      <meta charset="utf-8">
      <meta name="viewport" content="width=device-width, initial-scale=1">
      <meta http-equiv="Content-Security-Policy" content="default-src 'none'; script-src 'unsafe-inline'; style-src 'unsafe-inline'; img-src data:">
      <link rel="icon" href="data:,">
      <title>%s</title>
      <style>%s</style>
      </head>
      <body>
      <main id="report"><noscript>This report needs JavaScript to draw itself.</noscript></main>
      <script>%s</script>
      <script>%s</script>
      <script>%s</script>
      </body>
      </html>
      """;

  private Html() {}

  /** With no "&lt;" left in it, no text of a user can end the script element around it. */
  public static String json(Record report) {
    try {
      return Json.MAPPER.writeValueAsString(report).replace("<", "\\u003c");
    } catch (JsonProcessingException e) {
      throw new UncheckedIOException(e);
    }
  }

  public static String page(Report report) {
    return viewer(report.title(), "showReport(" + json(report) + ");");
  }

  /** The page with a script of the host's, which gets the content and calls showReport. */
  public static String viewer(String script) {
    return viewer("SurvSel", script);
  }

  private static String escaped(String text) {
    return text.replace("&", "&amp;").replace("<", "&lt;");
  }

  private static String viewer(String title, String script) {
    return PAGE.formatted(
        escaped(title),
        resource("report.css"),
        resource("elements.js") + resource("saving.js"),
        resource("report.js"),
        script);
  }

  /** The calculator, for the content that calculator.js describes. */
  public static String calculator(String title, Record content) {
    return PAGE.formatted(
        escaped(title),
        resource("report.css") + resource("calculator.css"),
        resource("elements.js") + resource("evaluate.js"),
        resource("calculator.js"),
        "showCalculator(" + json(content) + ");");
  }

  private static String resource(String name) {
    try (InputStream in = Objects.requireNonNull(Html.class.getResourceAsStream(name), name)) {
      return new String(in.readAllBytes(), StandardCharsets.UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
