package org.epionset.program.page;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Locale;
import java.util.UUID;
import org.epionset.BadInputException;

/** Where a report goes: checked before the work starts, and replaced whole or not at all. */
public final class ReportFile {
  private final Path given;
  private final Path target;

  private ReportFile(Path given, Path target) {
    this.given = given;
    this.target = target;
  }

  /** Leaves nothing behind, and changes no file. */
  public static ReportFile checked(Path path, List<Path> inputs) {
    try {
      ReportFile file;
      if (Files.exists(path)) {
        file = new ReportFile(path, path.toRealPath());
        file.checkReplaceable(inputs);
      } else {
        file = new ReportFile(path, path.toAbsolutePath());
        if (!Files.isDirectory(file.target.resolveSibling("."))) {
          throw refusal(path, "its folder does not exist");
        }
        Files.delete(Files.createFile(file.target));
      }
      Files.delete(Files.createFile(file.draft()));
      return file;
    } catch (IOException e) {
      throw failure(path, e);
    }
  }

  public void write(String html) {
    Path draft = draft();
    try {
      try {
        Files.writeString(draft, html, StandardOpenOption.CREATE_NEW);
        Files.move(draft, target, StandardCopyOption.ATOMIC_MOVE);
      } finally {
        Files.deleteIfExists(draft);
      }
    } catch (IOException e) {
      throw failure(given, e);
    }
  }

  private void checkReplaceable(List<Path> inputs) throws IOException {
    if (!Files.isRegularFile(target)) {
      throw refusal(given, Files.isDirectory(target) ? "it is a folder" : "it is no ordinary file");
    }
    for (Path input : inputs) {
      if (Files.exists(input) && Files.isSameFile(input, target)) {
        throw refusal(given, "it is the input file; choose another name");
      }
    }
    // This also spares a spec, a settings file and whatever is piped in.
    if (Files.size(target) > 0
        && !target.toString().toLowerCase(Locale.ROOT).matches("(?s).*\\.html?")) {
      throw refusal(given, "it exists and is not an .html file; choose another name");
    }
    if (!Files.isWritable(target)) {
      throw refusal(given, "permission denied");
    }
  }

  private Path draft() {
    return target.resolveSibling(".epionset-" + UUID.randomUUID() + ".tmp");
  }

  private static BadInputException failure(Path path, IOException cause) {
    String reason = cause instanceof FileSystemException e ? e.getReason() : cause.getMessage();
    if (reason == null) {
      reason = cause instanceof AccessDeniedException ? "permission denied" : "it cannot be made";
    }
    return new BadInputException(message(path, reason), cause);
  }

  private static BadInputException refusal(Path path, String reason) {
    return new BadInputException(message(path, reason));
  }

  private static String message(Path path, String reason) {
    return "cannot write the report to " + path + ": " + reason;
  }
}
