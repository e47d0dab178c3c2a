package org.epionset.benchmark;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.io.FileUtils;
import org.epionset.testing.BrokerProcess;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.options.OptionsBuilder;

/** Runs the parts named in a comma-separated list, or all. */
public final class Benchmarks {
  private static final List<String> PARTS =
      List.of("kernels", "memory", "kafka", "latency", "scaling");

  private Benchmarks() {}

  public static void main(String[] arguments) throws Exception {
    List<String> parts = arguments[0].equals("all") ? PARTS : List.of(arguments[0].split(",", -1));
    if (!PARTS.containsAll(parts)) {
      throw new IllegalArgumentException("the benchmarks are " + PARTS);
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

  /**
   * All the choices, or the one that the system property benchmark.NAME picks, as when profiling.
   */
  @SafeVarargs
  static <T> List<T> chosen(String name, T... choices) {
    String picked = System.getProperty("benchmark." + name);
    return Stream.of(choices)
        .filter(choice -> picked == null || choice.toString().equalsIgnoreCase(picked))
        .toList();
  }

  private static void run(String part, Path scratch) throws Exception {
    if (part.equals("kernels")) {
      new Runner(
              new OptionsBuilder()
                  .include(
                      Kernels.class.getName() + "." + System.getProperty("benchmark.kernel", ""))
                  .build())
          .run();
    } else if (part.equals("memory")) {
      MemoryThroughput.run(scratch);
    } else {
      try (BrokerProcess broker = new BrokerProcess(scratch.resolve("kafka"))) {
        switch (part) {
          case "kafka" -> KafkaBenchmarks.throughput(broker.address(), scratch);
          case "latency" -> KafkaBenchmarks.latency(broker.address(), scratch);
          default -> Scaling.run(broker.address(), scratch);
        }
      }
    }
  }
}
