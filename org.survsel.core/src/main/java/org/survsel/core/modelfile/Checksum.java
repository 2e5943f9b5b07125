package org.survsel.core.modelfile;

import com.fasterxml.jackson.databind.JsonNode;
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
