package org.epionset.edge.legacy;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.zip.InflaterInputStream;
import org.epionset.engine.calibration.PlanEntry;
import org.epionset.engine.series.PackedBytes;
import org.epionset.math.calendar.Season;

/**
 * The plans of some series as release 1.0.0 broadcast them. They are only read, to move them to
 * their series.
 */
public final class PlanShard {
  public final byte[] deflated;

  public PlanShard(byte[] deflated) {
    this.deflated = deflated;
  }

  public List<PlanEntry> entries() throws IOException {
    byte[] bytes;
    try (InputStream stream = new InflaterInputStream(new ByteArrayInputStream(deflated))) {
      bytes = stream.readAllBytes();
    }
    List<PlanEntry> entries = new ArrayList<>();
    List<byte[]> contents = new ArrayList<>();
    for (PackedBytes.Reader in = PackedBytes.Reader.of(bytes); in.hasMore(); ) {
      String owner = in.nextText();
      for (int left = in.nextInt(); left > 0; left--) {
        Season season = in.nextSeason();
        long writtenAt = in.nextLong();
        // A content is written with its hash where it is first used, and after that named by its
        // place.
        int place = in.nextInt();
        if (place < 0) {
          place = contents.size();
          in.nextLong();
          contents.add(in.nextBytes());
        }
        entries.add(PlanEntry.ofSeason(owner, season, contents.get(place), -1, writtenAt));
      }
    }
    return entries;
  }
}
