package org.survsel.core.modelfile;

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
import java.util.function.Supplier;
import org.survsel.core.model.FittedModel;
import org.survsel.core.model.ModelInputs;
import org.survsel.core.table.InputException;

/** The versioned JSON files of a model and of its inputs. */
public final class ModelFormat {
  private static final int VERSION = 4;
  private static final String MODEL = "survsel-model";
  private static final String INPUTS = "survsel-model-inputs";

  private ModelFormat() {}

  public static void write(FittedModel model, OutputStream out) throws IOException {
    write(MODEL, ModelMapping.stored(model), out);
  }

  public static void write(ModelInputs inputs, OutputStream out) throws IOException {
    write(INPUTS, ModelMapping.stored(inputs), out);
  }

  private static void write(String format, Record content, OutputStream out) throws IOException {
    JsonNode tree = Json.MAPPER.valueToTree(content);
    ObjectNode file =
        Json.MAPPER
            .createObjectNode()
            .put("format", format)
            .put("version", VERSION)
            .put("checksum", Checksum.of(tree));
    file.set("content", tree);
    Json.MAPPER
        .writer(new DefaultPrettyPrinter().withObjectIndenter(new DefaultIndenter("  ", "\n")))
        .writeValue(out, file);
    out.write('\n');
  }

  /** The one that the model's file has. */
  public static String checksum(FittedModel model) {
    return Checksum.of(Json.MAPPER.valueToTree(ModelMapping.stored(model)));
  }

  public static FittedModel readModel(InputStream in) throws IOException {
    JsonNode file = intact(MODEL, in);
    return restore(() -> ModelMapping.restored(content(file, Format.Model.class)));
  }

  public static ModelInputs readInputs(InputStream in) throws IOException {
    JsonNode file = intact(INPUTS, in);
    return restore(() -> ModelMapping.restored(content(file, Format.Inputs.class)));
  }

  /** A whole file of a known version, with the values that it was saved with. */
  private static JsonNode intact(String format, InputStream in) throws IOException {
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
              + ".",
          "Update SurvSel.");
    }
    JsonNode content = file.path("content");
    String checksum = file.path("checksum").asText();
    boolean matches =
        checksum.equals(Checksum.of(content))
            || (file.path("version").asInt() == 1
                && checksum.equals(Checksum.ofVersionOne(content)));
    if (!content.isObject() || !matches) {
      throw new InputException(
          "The model file was changed after it was saved: its checksum does not match.",
          "Use the original, or fit the model again.");
    }
    return file;
  }

  private static <T> T content(JsonNode file, Class<T> type) {
    try {
      return Json.MAPPER.treeToValue(
          Migration.upgraded(
              (ObjectNode) file.path("content"),
              file.path("version").asInt(),
              type == Format.Model.class),
          type);
    } catch (JsonProcessingException e) {
      throw new InputException("A field is missing or has the wrong type.", e);
    }
  }

  private static <T> T restore(Supplier<T> mapping) {
    try {
      return mapping.get();
    } catch (InputException e) {
      throw new InputException("The model file is damaged. " + e.getMessage(), e);
    }
  }
}
