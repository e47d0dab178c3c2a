package org.epionset.job.calibration;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import org.apache.avro.specific.SpecificRecordBase;
import org.apache.flink.streaming.api.functions.ProcessFunction;
import org.apache.flink.util.Collector;
import org.epionset.calendar.Period;
import org.epionset.calendar.PeriodUnit;
import org.epionset.feed.SeriesHistory;
import org.epionset.feed.SeriesId;
import org.epionset.fit.Pool;
import org.epionset.wire.TableKey;
import org.jspecify.annotations.Nullable;

/**
 * Tables for the models that the settings give in full. They need no history, so they are there for
 * a region's very first count, in whichever weeks it comes, up to the season after today's.
 */
final class GivenTables extends ProcessFunction<SeriesHistory, SpecificRecordBase> {
  private static final long serialVersionUID = 1L;

  private final CalibrationOptions options;
  private final LocalDate today;
  private transient @Nullable Calibrator calibrator;

  GivenTables(CalibrationOptions options, LocalDate today) {
    this.options = options;
    this.today = today;
  }

  /** Empty histories: one for all series, and one for each region with a model of its own. */
  static List<SeriesHistory> owners(CalibrationOptions options) {
    List<String> regions = new ArrayList<>(options.fit().namedRegions());
    regions.add(TableKey.ALL_SERIES);
    List<SeriesHistory> owners = new ArrayList<>();
    for (String region : regions) {
      SeriesId series = new SeriesId(region, "");
      for (PeriodUnit unit : PeriodUnit.values()) {
        // Days that are summed share the table of their weeks.
        if (options.fit().standsAlone(series)
            && (unit != PeriodUnit.DAY || options.calendar().dayByDay())) {
          owners.add(new SeriesHistory(series, unit, List.of()));
        }
      }
    }
    return owners;
  }

  @Override
  public void processElement(
      SeriesHistory owner, Context context, Collector<SpecificRecordBase> out) {
    if (calibrator == null) {
      calibrator = new Calibrator(options);
    }
    int present = options.calendar().seasonAtOrBefore(Period.day(today)).year();
    int first = Objects.requireNonNullElse(options.fromSeason(), present);
    SortedMap<Integer, Pool> pools = new TreeMap<>();
    for (int year = first; year <= Math.max(first, present + 1); year++) {
      pools.put(year, Pool.learn(List.of(), options.fit()));
    }
    context.output(CalibrationTopology.OUTCOMES, calibrator.calibrate(owner, pools, out::collect));
  }
}
