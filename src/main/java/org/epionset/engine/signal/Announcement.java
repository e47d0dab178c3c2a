package org.epionset.engine.signal;

import java.util.Objects;
import java.util.UUID;
import org.epionset.engine.plugin.EventKind;
import org.epionset.engine.plugin.Finding;
import org.epionset.engine.plugin.WatchType;
import org.epionset.engine.series.PackedBytes;
import org.epionset.engine.series.SeriesId;
import org.epionset.engine.watch.WatchTypes;
import org.epionset.math.calendar.Period;
import org.jspecify.annotations.Nullable;

/**
 * What consumers were told of one event.
 *
 * @param season the year in which its season starts; without seasons, the year of its period
 * @param level set for a kind of event whose level is part of what it claims
 * @param revision how often the event was retracted before it was last announced
 * @param signal the id of its episode; absent if a release without signals announced it
 * @param kept whether it rests on counts that are no longer retained, so that it is never retracted
 */
public record Announcement(
    EventKind kind,
    Period period,
    int season,
    @Nullable String level,
    int revision,
    boolean standing,
    @Nullable UUID signal,
    boolean kept) {

  public static Announcement of(Finding finding, int revision, @Nullable UUID signal) {
    return new Announcement(
        finding.kind(),
        finding.period(),
        finding.assessment().season(),
        levelOf(finding),
        revision,
        true,
        signal,
        false);
  }

  public WatchType type() {
    return WatchTypes.raising(kind);
  }

  /** The last day of its period, as an epoch day. */
  public int day() {
    return period.lastEpochDay();
  }

  /** The same whenever and wherever this kind of event is raised for this series and period. */
  public UUID id(SeriesId series) {
    return Event.uuid(
        String.join(
            "\n",
            series.key(),
            period.lastDay().toString(),
            kind.name(),
            level == null ? "" : level));
  }

  /** Whether the two are about one event. */
  public boolean names(Announcement other) {
    return day() == other.day() && kind == other.kind && Objects.equals(level, other.level);
  }

  public boolean names(Finding finding) {
    return day() == finding.period().lastEpochDay() && claimsTheSame(finding);
  }

  /** Whether the finding is of its kind and level, in whichever period. */
  public boolean claimsTheSame(Finding finding) {
    return kind == finding.kind() && Objects.equals(level, levelOf(finding));
  }

  public Announcement retracted() {
    return new Announcement(kind, period, season, level, revision, false, signal, false);
  }

  public Announcement asKept(boolean keeps) {
    return new Announcement(kind, period, season, level, revision, standing, signal, keeps);
  }

  public Announcement inSignal(UUID id) {
    return new Announcement(kind, period, season, level, revision, standing, id, kept);
  }

  public void writeTo(PackedBytes out) {
    out.putText(kind.name());
    out.putPeriod(period);
    out.putLong(season);
    out.putText(level == null ? "" : level);
    out.putLong(revision);
    out.putFlag(standing);
    out.putFlag(signal != null);
    if (signal != null) {
      out.putLong(signal.getMostSignificantBits());
      out.putLong(signal.getLeastSignificantBits());
    }
    out.putFlag(kept);
  }

  public static Announcement readFrom(PackedBytes.Reader in) {
    String name = in.nextText();
    EventKind kind =
        Objects.requireNonNull(
            WatchTypes.kind(name),
            () -> "the state holds an event " + name + ", which no watch of this job raises");
    Period period = in.nextPeriod();
    int season = in.nextInt();
    String level = in.nextText();
    return new Announcement(
        kind,
        period,
        season,
        level.isEmpty() ? null : level,
        in.nextInt(),
        in.nextFlag(),
        in.nextFlag() ? new UUID(in.nextLong(), in.nextLong()) : null,
        in.nextFlag());
  }

  private static @Nullable String levelOf(Finding finding) {
    return finding.kind().levels().isEmpty() ? null : finding.assessment().level();
  }
}
