package org.epionset.benchmark;

import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.epionset.avro.TableRecord;
import org.epionset.watch.season.PlanSolver;
import org.epionset.watch.season.Pool;

/** How a nation's series get their tables. */
enum Calibrated {
  /** A hundred fits, each assigned to the series of about its level. */
  SHARED,
  /** A fit for each series. */
  OWN;

  private static final int SHARED_FITS = 100;

  Stream<TableRecord> tables(int series) {
    Pool pool = Nation.pool(200);
    PlanSolver solver = new PlanSolver();
    if (this == OWN) {
      return IntStream.range(0, series)
          .mapToObj(each -> Nation.table(Nation.history(each), pool, solver));
    }
    List<Integer> byLevel =
        IntStream.range(0, series)
            .boxed()
            .sorted(Comparator.comparingDouble(Nation::level))
            .toList();
    int share = series / SHARED_FITS;
    return IntStream.range(0, SHARED_FITS)
        .boxed()
        .flatMap(
            fit -> {
              TableRecord table =
                  Nation.table(Nation.history(byLevel.get(fit * share + share / 2)), pool, solver);
              return byLevel.subList(fit * share, (fit + 1) * share).stream()
                  .map(
                      each ->
                          new TableRecord(
                              Nation.name(each),
                              "",
                              table.getSeason(),
                              table.getFirstDay(),
                              table.getPeriod(),
                              table.getPeriods(),
                              table.getContent()));
            });
  }
}
