package org.epionset.edge.wire;

import java.nio.ByteBuffer;
import java.time.Instant;
import java.time.LocalDate;
import java.util.LinkedHashMap;
import java.util.Map;
import org.epionset.avro.AlarmRecord;
import org.epionset.avro.ObservationRecord;
import org.epionset.avro.RejectedRecord;
import org.epionset.avro.StatusRecord;
import org.epionset.engine.monitor.Announcement;
import org.epionset.engine.monitor.Event;
import org.epionset.engine.monitor.Explanation;
import org.epionset.engine.monitor.Status;
import org.epionset.engine.series.AdjustedPeriod;
import org.epionset.engine.series.Count;
import org.epionset.engine.series.Limits;
import org.epionset.engine.series.Observation;
import org.epionset.engine.series.SeriesId;
import org.epionset.engine.watch.Assessment;
import org.epionset.engine.watch.EventKind;
import org.epionset.engine.watch.Finding;
import org.epionset.engine.watch.season.PlannedSeason;
import org.epionset.engine.watch.season.SeasonAssessment;
import org.epionset.engine.watch.wave.WaveAssessment;
import org.epionset.math.calendar.Period;
import org.epionset.math.rule.Reading;
import org.epionset.math.rule.uncertain.Uncertain;
import org.jspecify.annotations.Nullable;

/** The product's values as the records of its topics. */
public final class Records {
  public static final String RETRACTED = "RETRACTED";

  private Records() {}

  public static ObservationRecord of(Observation observation, @Nullable Instant reportedAt) {
    return new ObservationRecord(
        observation.series().region(),
        observation.series().indicator(),
        observation.period().lastDay(),
        observation.period().unit().name(),
        known(observation.cases()),
        known(observation.denominator()),
        observation.cumulative(),
        reportedAt);
  }

  public static Envelope<AlarmRecord> of(Event event) {
    Map<String, Object> facts = new LinkedHashMap<>();
    if (event.announcement().kind() == EventKind.RISE
        && event.finding() != null
        && event.finding().assessment() instanceof WaveAssessment wave) {
      put(facts, "doublingDays", wave.doublingDays());
    }
    if (event.finding() != null) {
      putEstimate(facts, event.finding().assessment().count());
    }
    return new Envelope<>(alarm(event), facts);
  }

  public static Envelope<StatusRecord> of(Status status) {
    Map<String, Object> facts = new LinkedHashMap<>();
    WaveAssessment wave = status.wave();
    facts.put("wave", wave == null ? "UNWATCHED" : wave.phase().name());
    if (wave != null) {
      if (wave.since() != null) {
        facts.put("waveSince", wave.since().lastDay().toString());
      }
      put(facts, "doublingDays", wave.doublingDays());
      put(facts, "waveExpected", wave.expected());
      put(facts, "waveStatistic", wave.statistic());
      put(facts, "waveBoundary", wave.boundary());
    }
    Assessment judged = status.judged();
    if (judged != null) {
      putEstimate(facts, judged.count());
    }
    AdjustedPeriod adjusted = status.adjusted();
    if (adjusted != null) {
      facts.put("adjustedPeriod", adjusted.period().label());
      facts.put("adjustment", adjusted.adjustment().reason().words());
    }
    return new Envelope<>(status(status), facts);
  }

  public static Envelope<StatusRecord> removedStatus(SeriesId series) {
    StatusRecord record = new StatusRecord();
    record.setRegion(series.region());
    record.setIndicator(series.indicator());
    record.setState("");
    record.setLastReport(LocalDate.EPOCH);
    return Envelope.tombstoneOf(record);
  }

  /** The figure that was judged, where it is not the reported one. */
  private static void putEstimate(Map<String, Object> facts, Count count) {
    if (count.adjustment() != null) {
      put(facts, "estimatedCases", count.cases());
    }
  }

  private static void put(Map<String, Object> facts, String name, double value) {
    if (Double.isFinite(value)) {
      facts.put(name, value);
    }
  }

  private static AlarmRecord alarm(Event event) {
    Announcement announcement = event.announcement();
    AlarmRecord record = new AlarmRecord();
    record.setId(event.id());
    record.setRevision(announcement.revision());
    record.setEvent(announcement.standing() ? announcement.kind().name() : RETRACTED);
    record.setRetracts(announcement.standing() ? null : event.announcedId());
    record.setRegion(event.series().region());
    record.setIndicator(event.series().indicator());
    record.setSeason(announcement.season());
    record.setDate(announcement.period().lastDay());
    record.setPeriod(announcement.period().label());
    record.setIntensity(name(announcement.intensity()));
    record.setMessage(Explanation.of(event));
    Finding finding = event.finding();
    if (finding == null) {
      return record;
    }
    Assessment any = finding.assessment();
    record.setCases(known(any.count().reportedCases()));
    record.setDenominator(known(any.count().denominator()));
    record.setExpected(known(any.expected()));
    record.setStatistic(known(any.statistic()));
    record.setBoundary(known(any.boundary()));
    record.setPosterior(known(finding.probability()));
    if (any instanceof WaveAssessment wave) {
      Period change = finding.kind() == EventKind.RISE ? wave.since() : wave.peakPeriod();
      record.setLikeliestChange(change == null ? null : change.lastDay());
      record.setRule("wave");
    } else if (any instanceof SeasonAssessment seen) {
      record.setLikeliestChange(seen.likeliestChange().lastDay());
      record.setIntensity(name(seen.intensity()));
      record.setRule(seen.planned().plan().rule().name());
      record.setTable(seen.planned().name());
      if (seen.planned().plan().rule() instanceof Uncertain) {
        record.setBeforeCandidate(seen.reading().beforeCandidate());
        record.setDuringCandidate(seen.reading().duringCandidate());
      }
    }
    return record;
  }

  private static StatusRecord status(Status status) {
    StatusRecord record = new StatusRecord();
    record.setRegion(status.series().region());
    record.setIndicator(status.series().indicator());
    record.setSeason(status.season());
    record.setState(status.state().name());
    record.setLastReport(status.lastReport().lastDay());
    PlannedSeason planned = status.planned();
    if (planned != null) {
      record.setRule(planned.plan().rule().name());
      record.setTable(planned.name());
    }
    SeasonAssessment seen = status.assessment();
    Assessment judged = status.judged();
    if (judged != null) {
      record.setDate(judged.count().period().lastDay());
      record.setCases(known(judged.count().reportedCases()));
      record.setDenominator(known(judged.count().denominator()));
    }
    if (seen != null) {
      Reading reading = seen.reading();
      record.setPhase(seen.phase().name());
      record.setExpected(known(seen.expected()));
      record.setStatistic(known(reading.statistic()));
      record.setBoundary(known(reading.boundary()));
      record.setProbabilityBefore(known(reading.before()));
      record.setProbabilityDuring(known(reading.during()));
      record.setProbabilityAfter(known(reading.after()));
      record.setIntensity(name(seen.intensity()));
    }
    return record;
  }

  /** Long bytes are cut, so that the rejection itself always fits a message. */
  public static RejectedRecord rejected(
      String reason,
      String topic,
      int partition,
      long offset,
      byte @Nullable [] key,
      byte @Nullable [] value) {
    return new RejectedRecord(
        reason, topic, partition, offset, head(key), head(value), tooLong(key) || tooLong(value));
  }

  private static @Nullable ByteBuffer head(byte @Nullable [] bytes) {
    return bytes == null
        ? null
        : ByteBuffer.wrap(bytes, 0, Math.min(bytes.length, Limits.RECORD_BYTES));
  }

  private static boolean tooLong(byte @Nullable [] bytes) {
    return bytes != null && bytes.length > Limits.RECORD_BYTES;
  }

  private static @Nullable Double known(double value) {
    return Double.isFinite(value) ? value : null;
  }

  private static @Nullable String name(@Nullable Enum<?> value) {
    return value == null ? null : value.name();
  }
}
