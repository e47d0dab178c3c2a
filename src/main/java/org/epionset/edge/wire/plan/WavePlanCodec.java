package org.epionset.edge.wire.plan;

import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import org.epionset.BadInputException;
import org.epionset.avro.WavePlanRecord;
import org.epionset.avro.WaveScope;
import org.epionset.edge.wire.SingleObject;
import org.epionset.engine.calibration.WavePlan;
import org.epionset.engine.calibration.WaveStart;
import org.epionset.engine.series.PerSeries;
import org.epionset.engine.series.SeriesId;
import org.epionset.engine.watch.wave.WaveBoundary;
import org.epionset.engine.watch.wave.WaveSettings;
import org.jspecify.annotations.Nullable;

/** The wave watch's plan as its record in the tables topic. */
public final class WavePlanCodec {

  private static final int FORMAT_VERSION = 1;

  private WavePlanCodec() {}

  public static WavePlanRecord record(WavePlan plan, @Nullable String keptSeason) {
    List<Double> alphas = List.copyOf(plan.boundaries().keySet());
    SortedMap<SeriesId, WaveSettings> all = new TreeMap<>(plan.settings().exceptions());
    // An exception that changes nothing would only make the record long.
    if (plan.settings().values().allMatch(plan.settings().shared()::equals)) {
      all.clear();
    }
    all.put(SeriesId.ALL, plan.settings().shared());
    List<WaveScope> scopes = new ArrayList<>();
    all.forEach(
        (scope, own) ->
            scopes.add(
                new WaveScope(
                    scope.region(),
                    scope.indicator(),
                    own.alpha(),
                    own.minimumCases(),
                    own.on() ? alphas.indexOf(own.alpha()) : -1)));
    WaveStart start = plan.start();
    return new WavePlanRecord(
        FORMAT_VERSION,
        plan.boundaries().values().stream().map(each -> TableCodec.boxed(each.values())).toList(),
        scopes,
        Instant.ofEpochMilli(start.startedAt()),
        new TreeMap<>(start.latestDays()),
        start.firstDay() == null ? null : LocalDate.ofEpochDay(start.firstDay()),
        keptSeason);
  }

  public static WavePlanRecord decode(byte[] record) {
    return new SingleObject<>(new WavePlanRecord()).decode(record);
  }

  public static WavePlan plan(WavePlanRecord record) {
    if (record.getFormatVersion() != FORMAT_VERSION) {
      throw new BadInputException(
          "the wave plan has format version "
              + record.getFormatVersion()
              + ", and this release reads version "
              + FORMAT_VERSION
              + "; upgrade the detection job");
    }
    SortedMap<Double, WaveBoundary> boundaries = new TreeMap<>();
    Map<SeriesId, WaveSettings> scopes = new TreeMap<>();
    for (WaveScope scope : record.getScopes()) {
      scopes.put(
          new SeriesId(scope.getRegion(), scope.getIndicator()),
          new WaveSettings(scope.getBoundary() >= 0, scope.getAlpha(), scope.getMinimumCases()));
      if (scope.getBoundary() >= 0) {
        boundaries.computeIfAbsent(
            scope.getAlpha(),
            alpha ->
                WaveBoundary.open(
                    TableCodec.unboxed(record.getBoundaries().get(scope.getBoundary()))));
      }
    }
    WaveSettings shared = scopes.remove(SeriesId.ALL);
    if (shared == null) {
      throw new BadInputException("the wave plan has no settings for all series");
    }
    return new WavePlan(new PerSeries<>(shared, scopes), boundaries, start(record));
  }

  public static WaveStart start(WavePlanRecord record) {
    return new WaveStart(
        record.getStartedAt().toEpochMilli(),
        record.getLatestDays(),
        record.getFirstDay() == null ? null : (int) record.getFirstDay().toEpochDay());
  }
}
