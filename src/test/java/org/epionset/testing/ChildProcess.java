package org.epionset.testing;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;

/** A program with its output in a file. It does not outlive the tests. */
public final class ChildProcess implements AutoCloseable {
  private static final String JAVA =
      Path.of(System.getProperty("java.home"), "bin", "java").toString();

  private final Process process;
  private final Path log;

  private ChildProcess(Process process, Path log) {
    this.process = process;
    this.log = log;
    Runtime.getRuntime().addShutdownHook(new Thread(process::destroyForcibly));
  }

  /** Runs in the log's folder. */
  public static ChildProcess start(
      Path log, Map<String, String> environment, List<String> command) {
    try {
      ProcessBuilder builder =
          new ProcessBuilder(command).directory(Files.createDirectories(log.getParent()).toFile());
      builder.environment().putAll(environment);
      return new ChildProcess(
          builder.redirectErrorStream(true).redirectOutput(log.toFile()).start(), log);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** A small JVM that starts quickly, since several share the machine. */
  public static ChildProcess java(
      Path log, Map<String, String> environment, List<String> arguments) {
    List<String> command =
        new ArrayList<>(List.of(JAVA, "-Xmx768m", "-XX:+UseSerialGC", "-XX:TieredStopAtLevel=1"));
    command.addAll(arguments);
    return start(log, environment, command);
  }

  public int exitStatus() {
    Process ended =
        process
            .onExit()
            .completeOnTimeout(null, Pipeline.PATIENCE.toSeconds(), TimeUnit.SECONDS)
            .join();
    assertThat(ended).as("ends by itself: %s", this).isNotNull();
    return ended.exitValue();
  }

  /** Waits for the program to succeed, and returns its output. */
  public String succeed() {
    assertThat(exitStatus()).as("exit status: %s", this).isZero();
    return output();
  }

  public String output() {
    try {
      return Files.readString(log);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** SIGTERM, as Ctrl-C or a service manager would end it. */
  public void terminate() {
    process.destroy();
    exitStatus();
  }

  /** SIGKILL. */
  @Override
  public void close() {
    process.destroyForcibly().onExit().join();
  }

  @Override
  public String toString() {
    String output = output();
    return log + " ends with\n" + output.substring(Math.max(0, output.length() - 4000));
  }
}
