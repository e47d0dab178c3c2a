package org.epionset.edge.wire.plan;

import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Objects;
import org.epionset.edge.wire.WriteStamp;
import org.epionset.engine.series.PackedBytes;
import org.epionset.engine.series.SeriesId;
import org.epionset.math.calendar.Season;
import org.jspecify.annotations.Nullable;

/**
 * What one record of the tables topic says: a season's plan, a delay or the wave plan, or that it
 * is gone.
 *
 * @param owner a series' key; with an empty region it stands for all series, or all of one
 *     indicator
 * @param slot which of the owner's entries this takes the place of: 2025/ISO_WEEK, delay or waves
 * @param season set for a season's plan only
 * @param content empty where the entry was removed
 * @param partition that of its record, or -1 if that is not known
 * @param writtenAt the record's timestamp
 */
@SuppressWarnings("ArrayRecordComponent") // Entries are compared by saysTheSame alone.
public record PlanEntry(
    String owner,
    String slot,
    @Nullable Season season,
    byte[] content,
    int partition,
    long writtenAt) {
  public static final String DELAY = "delay";
  public static final String WAVES = "waves";

  public static PlanEntry ofSeason(
      String owner, Season season, byte[] content, int partition, long writtenAt) {
    return new PlanEntry(
        owner,
        new TableKey(season.year(), season.unit(), owner).slot(),
        season,
        content,
        partition,
        writtenAt);
  }

  public boolean isForManySeries() {
    return SeriesId.fromKey(owner).region().isEmpty();
  }

  public boolean isRemoved() {
    return content.length == 0;
  }

  public boolean saysTheSame(@Nullable PlanEntry other) {
    return other == null
        ? isRemoved()
        : Objects.equals(season, other.season) && Arrays.equals(content, other.content);
  }

  /** Its record's key. */
  public byte[] key() {
    return key(slot, owner);
  }

  static byte[] key(String slot, String owner) {
    return (slot.equals(WAVES) ? slot : slot + "/" + owner).getBytes(StandardCharsets.UTF_8);
  }

  WriteStamp written() {
    return new WriteStamp(partition, writtenAt);
  }

  public void writeTo(PackedBytes out) {
    out.putText(owner);
    out.putText(slot);
    out.putFlag(season != null);
    if (season != null) {
      out.putSeason(season);
    }
    out.putBytes(content, content.length);
    out.putLong(partition);
    out.putLong(writtenAt);
  }

  public static PlanEntry readFrom(PackedBytes.Reader in) {
    return new PlanEntry(
        in.nextText(),
        in.nextText(),
        in.nextFlag() ? in.nextSeason() : null,
        in.nextBytes(),
        in.nextInt(),
        in.nextLong());
  }
}
