package org.epionset.benchmark;

import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.io.FileUtils;
import org.apache.flink.util.function.ThrowingRunnable;
import org.epionset.testing.BrokerProcess;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.options.OptionsBuilder;

/** Runs the parts named in a comma-separated list, or the usual ones. */
public final class Benchmarks {
  private static final List<String> USUAL = List.of("files", "kafka", "revision");
  private static final List<String> OTHERS =
      List.of("kernels", "latency", "scaling", "page", "areas");

  private Benchmarks() {}

  public static void main(String[] arguments) throws Exception {
    List<String> parts =
        arguments[0].equals("usual")
            ? USUAL
            : arguments[0].equals("all")
                ? Stream.concat(USUAL.stream(), OTHERS.stream()).toList()
                : List.of(arguments[0].split(",", -1));
    if (!parts.stream().allMatch(part -> USUAL.contains(part) || OTHERS.contains(part))) {
      throw new IllegalArgumentException("the benchmarks are " + USUAL + " and " + OTHERS);
    }
    for (String part : parts) {
      Path scratch = Files.createTempDirectory("epionset-benchmark");
      try {
        run(part, scratch);
      } finally {
        FileUtils.deleteQuietly(scratch.toFile());
      }
    }
    System.exit(0);
  }

  static double seconds(ThrowingRunnable<Exception> work) throws Exception {
    long start = System.nanoTime();
    work.run();
    return (System.nanoTime() - start) / 1e9;
  }

  /** Megabytes in use after a collection. */
  static long heap() {
    System.gc();
    return ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed() >> 20;
  }

  private static void run(String part, Path scratch) throws Exception {
    switch (part) {
      case "kernels" ->
          new Runner(
                  new OptionsBuilder()
                      .include(
                          Kernels.class.getName()
                              + "."
                              + System.getProperty("benchmark.kernel", ""))
                      .build())
              .run();
      case "files" -> FileCommands.run(scratch);
      case "revision" -> RevisionCost.run();
      default -> {
        try (BrokerProcess broker = new BrokerProcess(scratch.resolve("kafka"))) {
          switch (part) {
            case "kafka" -> Throughput.run(broker.address(), scratch);
            case "latency" -> Latency.run(broker.address(), scratch);
            case "areas" -> AreaWeek.run(broker.address(), scratch);
            case "page" -> PageSpeed.run(broker.address(), scratch);
            default -> Growth.run(broker.address(), scratch);
          }
        }
      }
    }
  }
}
