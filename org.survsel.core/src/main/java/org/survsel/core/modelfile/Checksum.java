package org.survsel.core.modelfile;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.Set;
import java.util.TreeSet;

/**
 * A SHA-256 of JSON values, so that layout, order of fields and spelling of numbers do not matter.
 */
final class Checksum {
  private Checksum() {}

  static String of(JsonNode content) {
    return of(content, false);
  }

  /**
   * Release 0.1 took an infinite covariance for a number when it wrote the checksum, and then wrote
   * it as text. This is the checksum that such a file has.
   */
  static String ofVersionOne(JsonNode content) {
    JsonNode copy = content.deepCopy();
    for (JsonNode row : copy.path("covariance").path("values")) {
      for (int k = 0; row instanceof ArrayNode array && k < row.size(); k++) {
        array.set(k, row.get(k).asDouble());
      }
    }
    return of(copy, true);
  }

  private static String of(JsonNode content, boolean infiniteAsNumber) {
    try {
      MessageDigest digest = MessageDigest.getInstance("SHA-256");
      digest(content, infiniteAsNumber, digest);
      return HexFormat.of().formatHex(digest.digest());
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("Every JVM has SHA-256.", e);
    }
  }

  private static void digest(JsonNode node, boolean infiniteAsNumber, MessageDigest digest) {
    // JSON has no number that is not finite, so a file holds those as text.
    if (node.isNumber() && (infiniteAsNumber || Double.isFinite(node.asDouble()))) {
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
        digest(node.get(name), infiniteAsNumber, digest);
      }
      digest(digest, '}', "");
    } else if (node.isArray()) {
      digest(digest, '[', "");
      node.forEach(element -> digest(element, infiniteAsNumber, digest));
      digest(digest, ']', "");
    } else {
      digest(digest, node.isTextual() || node.isNumber() ? '"' : '!', node.asText());
    }
  }

  private static void digest(MessageDigest digest, char mark, String text) {
    digest.update((mark + text + '\0').getBytes(StandardCharsets.UTF_8));
  }
}
