package org.epionset.engine.calibration;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Arrays;
import java.util.Objects;
import org.epionset.engine.plugin.plan.Plan;
import org.epionset.engine.series.PackedBytes;
import org.epionset.engine.series.SeriesId;
import org.epionset.math.calendar.Season;
import org.jspecify.annotations.Nullable;

/**
 * What one record of the tables topic says: a plan in its stored form, or that the plan is gone.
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

  public static PlanEntry ofSeason(
      String owner, Season season, byte[] content, int partition, long writtenAt) {
    return new PlanEntry(owner, Plan.slotOf(season), season, content, partition, writtenAt);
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

  /** Its record's key: slot/owner, or the slot alone for a watch's one plan for all series. */
  public byte[] key() {
    boolean alone = owner.isEmpty() && !Character.isDigit(slot.charAt(0));
    return (alone ? slot : slot + "/" + owner).getBytes(StandardCharsets.UTF_8);
  }

  /** Names the content: the first eight bytes of its SHA-256. */
  public long hash() {
    try {
      return ByteBuffer.wrap(MessageDigest.getInstance("SHA-256").digest(content)).getLong();
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("every Java platform has SHA-256", e);
    }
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
