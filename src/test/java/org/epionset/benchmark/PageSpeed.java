package org.epionset.benchmark;

import static org.awaitility.Awaitility.await;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.apache.commons.math3.stat.descriptive.DescriptiveStatistics;
import org.epionset.program.serve.LivePage;
import org.epionset.testing.Http;
import org.epionset.testing.Pipeline;

/** The live page with 100,000 series, after a season. */
final class PageSpeed {
  private PageSpeed() {}

  static void run(String broker, Path scratch) throws Exception {
    Pipeline pipeline =
        Pipeline.create(broker, scratch, "page", Nation.SETTINGS).with("serve: {port: 0}");
    Nation.publishPlans(pipeline, Throughput.SERIES);
    Nation.publish(pipeline, Throughput.SERIES, Nation.SEASON);
    pipeline.runToEnd();
    long idle = Benchmarks.heap();
    try (LivePage page = LivePage.start(pipeline.settings(), null)) {
      double start =
          Benchmarks.seconds(
              () ->
                  await()
                      .atMost(Pipeline.PATIENCE)
                      .until(() -> Http.get(page.address() + "health").statusCode() == 200));
      System.out.printf(
          Locale.ROOT, "serve: start %.0f s, heap %d MB%n", start, Benchmarks.heap() - idle);
      for (String route :
          List.of(
              "api/summary",
              "api/signals?limit=50",
              "page/rows?show=todo&limit=50",
              "page/rows?show=todo&limit=50&search=t+4711",
              "api/series?limit=50&offset=60000",
              "api/series?limit=50&search=t+4711",
              "page/figures?region=District+4711",
              "api/events?region=District+4711")) {
        DescriptiveStatistics millis = new DescriptiveStatistics();
        for (int run = 0; run < 15; run++) {
          millis.addValue(1000 * Benchmarks.seconds(() -> Http.json(page.address() + route)));
        }
        System.out.printf(
            Locale.ROOT,
            "  %s: median %.0f ms, longest %.0f ms%n",
            route,
            millis.getPercentile(50),
            millis.getMax());
      }
    }
  }
}
