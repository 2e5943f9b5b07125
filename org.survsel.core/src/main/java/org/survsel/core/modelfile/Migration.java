package org.survsel.core.modelfile;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.survsel.core.message.Require;

/**
 * Takes the content of a file from each format to the next. A field that is missing or of the wrong
 * type is passed over, and found when the result is read.
 */
final class Migration {
  /** Format 2 knew a caution by this start of its text, which also named flags. */
  private static final String CAUTION = "Risks may be overstated";

  private Migration() {}

  /** In place, for a model or else for its inputs. */
  static ObjectNode upgraded(ObjectNode content, int version, boolean model) {
    if (version < 2) {
      rolesToTwo(object(content.get("roles")));
      if (model) {
        modelToTwo(content);
      } else {
        content.put("fills", false).put("subdistribution", false);
      }
    }
    if (version < 3) {
      content
          .findValues("recording")
          .forEach(
              recording ->
                  object(recording)
                      .putNull("empty_event")
                      .putNull("time_unit")
                      .putNull("time_upper"));
      if (model) {
        modelToThree(content);
      }
    }
    if (version < 4) {
      content.findValues("recording").forEach(recording -> object(recording).putArray("labels"));
      if (model) {
        modelToFour(content);
      }
    }
    return content;
  }

  /** A field that is no object gives one that belongs to nothing. */
  private static ObjectNode object(@Nullable JsonNode field) {
    return field instanceof ObjectNode object ? object : Json.MAPPER.createObjectNode();
  }

  private static void rolesToTwo(ObjectNode roles) {
    ObjectNode recording = roles.putNull("weight_type").putNull("id").putObject("recording");
    Stream.of("event_values", "censored_values", "competing_values", "missing_codes")
        .forEach(recording::putArray);
    JsonNode event = roles.remove("event_value");
    if (event != null && !event.isNull()) {
      recording.withArrayProperty("event_values").add(event);
    }
    recording.putNull("censor_time").putNull("dates");
  }

  private static void modelToTwo(ObjectNode model) {
    object(model.get("statistics")).set("rows", model.path("statistics").get("n"));
    ObjectNode frailties = object(model.remove("frailties"));
    ObjectNode additive = object(model.remove("additive"));
    JsonNode smooth = model.remove("smooth");
    Require.that(
        Stream.of(object(smooth), frailties, additive).filter(part -> !part.isEmpty()).count() <= 1,
        "It holds parts of two kinds of model.");
    ObjectNode hazard = model.putNull("recipe").putNull("imputation").putObject("hazard");
    hazard.set("baselines", model.remove("baselines"));
    if (frailties.isEmpty() && additive.isEmpty()) {
      hazard.put("kind", "proportional").set("smooth", smooth);
    } else {
      hazard
          .put("kind", additive.isEmpty() ? "frailty" : "additive")
          .setAll(additive.isEmpty() ? frailties : additive);
    }
    model.putArray("spreads");
  }

  private static void modelToThree(ObjectNode model) {
    ArrayNode cautions = model.putArray("cautions");
    for (JsonNode warning : model.path("warnings")) {
      if (warning.asText().startsWith(CAUTION)) {
        cautions.add(warning.asText().replace(" (compete)", "").replace(" (--censored-value)", ""));
      }
    }
    model.findValues("term").forEach(term -> object(term).putNull("period"));
    for (JsonNode period : model.path("periods")) {
      object(model.path("coefficients").path(period.path("coefficient").asInt()).get("term"))
          .set("period", object(period).without("coefficient"));
    }
    model.remove("periods");
    model.putNull("recalibration").putArray("training");
    ObjectNode shapes =
        object(model.get("recipe")).putObject("shapes").put("auto", false).put("knots", 4);

    Stream.of("log", "spline").forEach(shapes::putArray);
    model
        .findValues("parts")
        .forEach(parts -> parts.forEach(part -> object(part).putNull("shape")));
    ObjectNode estimator = object(model.path("recipe").get("estimator"));
    object(estimator.get("selection")).put("refit", estimator.path("refit").asBoolean());
    estimator.remove("refit");
  }

  private static void modelToFour(ObjectNode model) {
    model.putNull("fingerprint");
    model.path("spreads").forEach(spread -> object(spread).put("two_values", false));
    object(model.get("recipe")).put("inference", "auto").putArray("steps");
    ObjectNode statistics = object(model.get("statistics"));
    statistics.set("subjects_counted", statistics.get("n"));
    statistics.set("events_counted", statistics.get("events"));
  }
}
