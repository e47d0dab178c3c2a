package org.epionset.program.job;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Comparator;
import java.util.stream.Stream;
import org.apache.flink.configuration.CheckpointingOptions;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.configuration.StateRecoveryOptions;
import org.apache.flink.core.execution.RecoveryClaimMode;
import org.epionset.BadInputException;
import org.epionset.UnavailableException;
import org.jspecify.annotations.Nullable;

/** An embedded job's checkpoints: a folder for each feed, used by one job at a time. */
public final class LocalState implements AutoCloseable {
  private static final String METADATA = "_metadata";

  private final Path directory;
  private final FileChannel lock;
  private final @Nullable Path restoredFrom;
  private final boolean ownCheckpoint;

  private LocalState(
      Path directory, FileChannel lock, @Nullable Path restoredFrom, boolean ownCheckpoint) {
    this.directory = directory;
    this.lock = lock;
    this.restoredFrom = restoredFrom;
    this.ownCheckpoint = ownCheckpoint;
  }

  static LocalState open(Path root, String feed, @Nullable Path savepoint) {
    if (savepoint != null && !Files.isRegularFile(savepoint.resolve(METADATA))) {
      throw new BadInputException(
          savepoint + " is no savepoint: it holds no " + METADATA + " file");
    }
    Path directory = root.resolve(feed).toAbsolutePath();
    try {
      Files.createDirectories(directory);
      FileChannel lock = lock(directory);
      return new LocalState(
          directory,
          lock,
          savepoint != null ? savepoint.toAbsolutePath() : latestCheckpoint(directory),
          savepoint == null);
    } catch (IOException e) {
      throw new BadInputException(
          "flink.stateDirectory: cannot use " + directory + " (" + e + ")", e);
    }
  }

  public Path directory() {
    return directory;
  }

  public @Nullable Path restoredFrom() {
    return restoredFrom;
  }

  Configuration configuration() {
    Configuration config = new Configuration();
    config.set(CheckpointingOptions.CHECKPOINTS_DIRECTORY, "file:" + directory);
    if (restoredFrom != null) {
      config.set(StateRecoveryOptions.SAVEPOINT_PATH, "file:" + restoredFrom);
      // Our own checkpoint is deleted once it is outdated; a user's savepoint never is.
      config.set(
          StateRecoveryOptions.RESTORE_MODE,
          ownCheckpoint ? RecoveryClaimMode.CLAIM : RecoveryClaimMode.NO_CLAIM);
    }
    return config;
  }

  @Override
  public void close() {
    try {
      lock.close();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static FileChannel lock(Path directory) throws IOException {
    FileChannel channel =
        FileChannel.open(
            directory.resolve("lock"), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
    try {
      if (channel.tryLock() != null) {
        return channel;
      }
    } catch (OverlappingFileLockException e) {
      // A job in this same process holds the lock, which is refused below like any other.
    }
    channel.close();
    throw new UnavailableException("another detection job is running on " + directory);
  }

  private static @Nullable Path latestCheckpoint(Path directory) throws IOException {
    try (Stream<Path> files =
        Files.find(directory, 3, (file, attributes) -> file.endsWith(METADATA))) {
      return files
          .max(Comparator.comparingLong(file -> file.toFile().lastModified()))
          .map(Path::getParent)
          .orElse(null);
    }
  }
}
