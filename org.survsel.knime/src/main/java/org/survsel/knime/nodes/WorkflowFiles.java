package org.survsel.knime.nodes;

import java.io.BufferedOutputStream;
import java.io.ByteArrayOutputStream;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.MalformedURLException;
import java.net.URISyntaxException;
import java.net.URL;
import java.net.URLConnection;
import java.net.URLStreamHandler;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Objects;
import java.util.Optional;
import java.util.UUID;
import org.knime.core.node.workflow.NodeContext;
import org.knime.core.node.workflow.contextv2.WorkflowContextV2;
import org.knime.core.util.FileUtil;
import org.knime.core.util.urlresolve.KnimeUrlResolver;
import org.survsel.core.operation.SurvivalModel;
import org.survsel.core.table.InputException;

/** Files that a dialog names by a path. KNIME 5.8 has no public file chooser. */
final class WorkflowFiles {
  static final String PATH_HELP =
      "A path on this computer, or one from the workflow's folder: data/model.json lies in the"
          + " workflow, and ../model.json beside it. A URL may start with knime://knime.workflow/,"
          + " knime://knime.mountpoint/ or knime://knime.space/.";

  /** What goes into a file. */
  interface Content {
    void writeTo(OutputStream out) throws IOException;
  }

  private WorkflowFiles() {}

  private static final String SCHEME = "knime://";

  static void checked(String path) {
    if (path == null || path.isBlank()) {
      throw new InputException("There is no file name.", "Give one in the dialog.");
    }
    if (path.startsWith(SCHEME)) {
      url(path);
      return;
    }
    if (path.contains("://")) {
      throw new InputException(
          "'" + path + "' is an address, not a path.",
          "Use a file or a knime:// URL, and KNIME's Transfer Files to move it.");
    }
    try {
      Objects.requireNonNull(Path.of(path));
    } catch (InvalidPathException e) {
      throw new InputException("'" + path + "' is not a path.", e);
    }
  }

  /** KNIME's resolver needs only the parts of a URL, and so no handler that could open it. */
  private static URL url(String address) {
    try {
      return new URL(
          null,
          address.replace(" ", "%20"),
          new URLStreamHandler() {
            @Override
            protected URLConnection openConnection(URL url) throws IOException {
              return FileUtil.toURL(url.toString()).openConnection();
            }
          });
    } catch (MalformedURLException e) {
      throw new InputException("'" + address + "' is no URL.", e);
    }
  }

  /** Empty for a URL that leads to another machine, as on a Hub. */
  private static Optional<Path> local(String path) {
    checked(path);
    WorkflowContextV2 context = NodeContext.getContext().getWorkflowManager().getContextV2();
    if (!path.startsWith(SCHEME)) {
      return Optional.of(
          context.getExecutorInfo().getLocalWorkflowPath().resolve(path).normalize());
    }
    try {
      URL found = KnimeUrlResolver.getResolver(context).resolve(url(path));
      return found.getProtocol().equals("file")
          ? Optional.of(Path.of(found.toURI()).normalize())
          : Optional.empty();
    } catch (IOException | URISyntaxException | IllegalArgumentException e) {
      throw new InputException(
          "'" + path + "' cannot be reached from this workflow: " + e.getMessage(), e);
    }
  }

  static SurvivalModel read(String path) {
    Optional<Path> file = local(path);
    try (InputStream in =
        file.isPresent()
            ? Files.newInputStream(file.get())
            : FileUtil.openStreamWithTimeout(FileUtil.toURL(path))) {
      return SurvivalModel.read(in);
    } catch (IOException e) {
      String name = file.map(Path::toString).orElse(path);
      throw new InputException(
          file.filter(Files::notExists).isPresent()
              ? "There is no file '" + name + "'."
              : "'" + name + "' cannot be read: " + e.getMessage(),
          e);
    }
  }

  /** All is sent at once, so that a failure in making it sends nothing. */
  private static void upload(String address, boolean overwrite, Content content) {
    try {
      URL url = FileUtil.toURL(address);
      if (!overwrite && exists(url)) {
        throw new InputException(
            "'" + address + "' exists.", "Choose another name, or to overwrite.");
      }
      ByteArrayOutputStream bytes = new ByteArrayOutputStream();
      content.writeTo(bytes);
      try (OutputStream out = FileUtil.openOutputStream(url, "PUT")) {
        bytes.writeTo(out);
      }
    } catch (IOException e) {
      throw new InputException("'" + address + "' cannot be written: " + e.getMessage(), e);
    }
  }

  private static boolean exists(URL url) throws IOException {
    try {
      FileUtil.openStreamWithTimeout(url).close();
      return true;
    } catch (FileNotFoundException | NoSuchFileException absent) {
      return false;
    }
  }

  /** A reader never meets half a file, and a failure leaves the old one. */
  static void write(String path, boolean overwrite, Content content) {
    local(path)
        .ifPresentOrElse(
            target -> replace(target, overwrite, content), () -> upload(path, overwrite, content));
  }

  private static void replace(Path target, boolean overwrite, Content content) {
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
