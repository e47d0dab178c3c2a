package org.epionset.monitor;

import java.util.List;
import org.epionset.feed.PackedBytes;
import org.jspecify.annotations.Nullable;

/**
 * What consumers were told of one event.
 *
 * @param intensity set for an INTENSITY event only, whose level is part of what it claims
 * @param revision how often the event was retracted before it was last announced
 */
public record Announcement(
    EventKind kind, int index, @Nullable Intensity intensity, int revision, boolean standing) {
  // State stores places in these lists, so additions go last.
  private static final List<EventKind> KINDS =
      List.of(EventKind.ONSET, EventKind.INTENSITY, EventKind.END);
  private static final List<Intensity> LEVELS =
      List.of(Intensity.LOW, Intensity.MEDIUM, Intensity.HIGH, Intensity.VERY_HIGH);

  static Announcement of(Finding finding, int revision) {
    return new Announcement(
        finding.kind(), finding.assessment().index(), levelOf(finding), revision, true);
  }

  boolean names(Finding finding) {
    return kind == finding.kind()
        && index == finding.assessment().index()
        && intensity == levelOf(finding);
  }

  Announcement retracted() {
    return new Announcement(kind, index, intensity, revision, false);
  }

  void writeTo(PackedBytes out) {
    out.putLong(KINDS.indexOf(kind));
    out.putLong(index);
    out.putLong(intensity == null ? -1 : LEVELS.indexOf(intensity));
    out.putLong(revision);
    out.putFlag(standing);
  }

  static Announcement readFrom(PackedBytes.Reader in) {
    EventKind kind = KINDS.get(in.nextInt());
    int index = in.nextInt();
    int level = in.nextInt();
    return new Announcement(
        kind, index, level < 0 ? null : LEVELS.get(level), in.nextInt(), in.nextFlag());
  }

  private static @Nullable Intensity levelOf(Finding finding) {
    return finding.kind() == EventKind.INTENSITY ? finding.assessment().intensity() : null;
  }
}
