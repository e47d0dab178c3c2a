package org.epionset.monitor;

import java.util.ArrayList;
import java.util.List;
import org.epionset.calendar.Season;
import org.epionset.feed.PackedBytes;
import org.epionset.feed.SeasonCounts;
import org.jspecify.annotations.Nullable;

/** One season of one series: its counts, how far they are judged, and what was announced. */
public final class SeasonState {
  static final double[] UNJUDGED = {};

  final SeasonCounts counts;
  final long openedAt;
  final List<Announcement> announcements = new ArrayList<>(0);

  // The detector's state after so many periods under this table, and the last of those periods.
  long tableHash;
  double[] detector = UNJUDGED;
  int judged;
  double lastCases = Double.NaN;
  double lastDenominator = Double.NaN;

  /**
   * While it waits for a gap to fill or revisions to end: when to judge it, and the latest such
   * time.
   */
  long judgeAt = SeriesState.NEVER;

  long judgeBy = SeriesState.NEVER;

  // The last look-up of the table. It is not stored.
  @Nullable NamedTable table;
  long tableFoundAfter = -1;

  SeasonState(SeasonCounts counts, long openedAt) {
    this.counts = counts;
    this.openedAt = openedAt;
  }

  public Season season() {
    return counts.season();
  }

  public SeasonState copy() {
    SeasonState copy = new SeasonState(counts.copy(), openedAt);
    copy.announcements.addAll(announcements);
    copy.tableHash = tableHash;
    copy.detector = detector.clone();
    copy.judged = judged;
    copy.lastCases = lastCases;
    copy.lastDenominator = lastDenominator;
    copy.judgeAt = judgeAt;
    copy.judgeBy = judgeBy;
    copy.table = table;
    copy.tableFoundAfter = tableFoundAfter;
    return copy;
  }

  boolean waiting() {
    return judgeAt != SeriesState.NEVER;
  }

  boolean judgedUnder(NamedTable table) {
    return detector.length > 0 && tableHash == table.hash();
  }

  public void writeTo(PackedBytes out) {
    counts.writeTo(out);
    out.putLong(openedAt);
    out.putLong(announcements.size());
    for (Announcement announcement : announcements) {
      announcement.writeTo(out);
    }
    out.putFlag(waiting());
    if (waiting()) {
      out.putLong(judgeAt);
      out.putLong(judgeBy);
    }
    out.putLong(tableHash);
    out.putLong(judged);
    out.putDouble(lastCases);
    out.putDouble(lastDenominator);
    out.putLong(Detector.VERSION);
    out.putLong(detector.length);
    for (double value : detector) {
      out.putDouble(value);
    }
  }

  public static SeasonState readFrom(PackedBytes.Reader in) {
    SeasonState state = new SeasonState(SeasonCounts.readFrom(in), in.nextLong());
    for (int left = in.nextInt(); left > 0; left--) {
      state.announcements.add(Announcement.readFrom(in));
    }
    if (in.nextFlag()) {
      state.judgeAt = in.nextLong();
      state.judgeBy = in.nextLong();
    }
    state.tableHash = in.nextLong();
    state.judged = in.nextInt();
    state.lastCases = in.nextDouble();
    state.lastDenominator = in.nextDouble();
    boolean sameDetector = in.nextInt() == Detector.VERSION;
    double[] detector = new double[in.nextInt()];
    for (int i = 0; i < detector.length; i++) {
      detector[i] = in.nextDouble();
    }
    state.detector = sameDetector ? detector : UNJUDGED;
    return state;
  }
}
