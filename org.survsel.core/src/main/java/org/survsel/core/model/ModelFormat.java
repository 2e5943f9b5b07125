package org.survsel.core.model;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import com.fasterxml.jackson.core.util.DefaultIndenter;
import com.fasterxml.jackson.core.util.DefaultPrettyPrinter;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.CharConversionException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.Set;
import java.util.TreeSet;
import org.survsel.core.table.InputException;

/** The versioned JSON files of a model and of its inputs. */
public final class ModelFormat {
  private static final int VERSION = 1;
  private static final String MODEL = "survsel-model";
  private static final String INPUTS = "survsel-model-inputs";

  private ModelFormat() {}

  public static void write(FittedModel model, OutputStream out) throws IOException {
    write(MODEL, model, out);
  }

  public static void write(ModelInputs inputs, OutputStream out) throws IOException {
    write(INPUTS, inputs, out);
  }

  private static void write(String format, Record content, OutputStream out) throws IOException {
    JsonNode tree = Json.MAPPER.valueToTree(content);
    ObjectNode file =
        Json.MAPPER
            .createObjectNode()
            .put("format", format)
            .put("version", VERSION)
            .put("checksum", checksum(tree));
    file.set("content", tree);
    Json.MAPPER
        .writer(new DefaultPrettyPrinter().withObjectIndenter(new DefaultIndenter("  ", "\n")))
        .writeValue(out, file);
    out.write('\n');
  }

  public static FittedModel readModel(InputStream in) throws IOException {
    FittedModel model = read(MODEL, FittedModel.class, in);
    if (!model.roles().smooth().isEmpty() && model.smooth() == null && model.additive() == null) {
      throw new InputException("The model file is damaged. It has smooth columns and no curves.");
    }
    return model;
  }

  public static ModelInputs readInputs(InputStream in) throws IOException {
    return read(INPUTS, ModelInputs.class, in);
  }

  private static <T> T read(String format, Class<T> type, InputStream in) throws IOException {
    JsonNode file;
    try {
      file = Json.MAPPER.readTree(in);
    } catch (StreamConstraintsException e) {
      throw new InputException(
          "The file is no SurvSel model: it is larger than "
              + Json.MAX_BYTES / 1_000_000
              + " MB, nests deeper than "
              + Json.MAX_NESTING
              + " levels, or holds an endless value.",
          e);
    } catch (JsonProcessingException | CharConversionException e) {
      throw new InputException(
          "The model file is not complete JSON. It was cut short, or is no SurvSel model.", e);
    }
    if (!format.equals(file.path("format").asText()) || file.path("version").asInt() < 1) {
      throw new InputException("The file is no SurvSel model.");
    }
    if (file.path("version").asInt() > VERSION) {
      throw new InputException(
          "The model has format version "
              + file.path("version").asInt()
              + ", and this SurvSel reads up to version "
              + VERSION
              + ". Update SurvSel.");
    }
    JsonNode content = file.path("content");
    if (!content.isObject() || !checksum(content).equals(file.path("checksum").asText())) {
      throw new InputException(
          "The model file was changed after it was saved: its checksum does not match. Use the"
              + " original, or fit the model again.");
    }
    try {
      return Json.MAPPER.treeToValue(content, type);
    } catch (JsonProcessingException e) {
      throw new InputException(
          "The model file is damaged. "
              + (e.getCause() instanceof InputException cause
                  ? cause.getMessage()
                  : "A field is missing or has the wrong type."),
          e);
    }
  }

  /** Of the values, so that layout, order of fields and the spelling of numbers do not matter. */
  static String checksum(JsonNode content) {
    try {
      MessageDigest digest = MessageDigest.getInstance("SHA-256");
      digest(content, digest);
      return HexFormat.of().formatHex(digest.digest());
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("Every JVM has SHA-256.", e);
    }
  }

  private static void digest(JsonNode node, MessageDigest digest) {
    if (node.isNumber()) {
      digest.update(
          ByteBuffer.allocate(1 + Double.BYTES)
              .put((byte) '#')
              .putDouble(node.asDouble() + 0.0)
              .array());
    } else if (node.isObject()) {
      digest(digest, '{', "");
      Set<String> names = new TreeSet<>();
      node.fieldNames().forEachRemaining(names::add);
      for (String name : names) {
        digest(digest, ':', name);
        digest(node.get(name), digest);
      }
      digest(digest, '}', "");
    } else if (node.isArray()) {
      digest(digest, '[', "");
      node.forEach(element -> digest(element, digest));
      digest(digest, ']', "");
    } else {
      digest(digest, node.isTextual() ? '"' : '!', node.asText());
    }
  }

  private static void digest(MessageDigest digest, char mark, String text) {
    digest.update((mark + text + '\0').getBytes(StandardCharsets.UTF_8));
  }
}
