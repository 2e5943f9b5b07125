package org.survsel.knime.nodes;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.UUID;
import org.knime.core.node.workflow.NodeContext;
import org.survsel.core.table.InputException;

/** Files that a dialog names by a path. KNIME 5.8 has no public file chooser. */
final class WorkflowFiles {
  static final String PATH_HELP =
      "A path on this computer, or one from the workflow's folder: data/model.json lies in the"
          + " workflow, and ../model.json beside it.";

  /** What goes into a file. */
  interface Content {
    void writeTo(OutputStream out) throws IOException;
  }

  private WorkflowFiles() {}

  static Path checked(String path) {
    if (path == null || path.isBlank()) {
      throw new InputException("There is no file name.", "Give one in the dialog.");
    }
    if (path.contains("://")) {
      throw new InputException(
          "'" + path + "' is an address, not a path.",
          "Use a local file, and KNIME's Transfer Files to move it.");
    }
    try {
      return Path.of(path);
    } catch (InvalidPathException e) {
      throw new InputException("'" + path + "' is not a path.", e);
    }
  }

  static Path resolve(String path) {
    return NodeContext.getContext()
        .getWorkflowManager()
        .getContextV2()
        .getExecutorInfo()
        .getLocalWorkflowPath()
        .resolve(checked(path))
        .normalize();
  }

  /** A reader never meets half a file, and a failure leaves the old one. */
  static void write(String path, boolean overwrite, Content content) {
    Path target = resolve(path);
    if (Files.isDirectory(target)) {
      throw new InputException("'" + target + "' is a folder.", "Give a file's name.");
    }
    if (!overwrite && Files.exists(target)) {
      throw new InputException("'" + target + "' exists.", "Choose another name, or to overwrite.");
    }
    Path part = target.resolveSibling("." + UUID.randomUUID() + ".part");
    try {
      Files.createDirectories(part.getParent());
      try {
        try (OutputStream out = new BufferedOutputStream(Files.newOutputStream(part))) {
          if (Files.exists(target)
              && Files.getFileStore(target).supportsFileAttributeView("posix")) {
            Files.setPosixFilePermissions(part, Files.getPosixFilePermissions(target));
          }
          content.writeTo(out);
        }
        Files.move(part, target, StandardCopyOption.ATOMIC_MOVE);
      } finally {
        Files.deleteIfExists(part);
      }
    } catch (IOException e) {
      throw new InputException("'" + target + "' cannot be written: " + e.getMessage(), e);
    }
  }
}
