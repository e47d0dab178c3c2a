package org.epionset.job.state;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.zip.Deflater;
import java.util.zip.DeflaterOutputStream;
import java.util.zip.InflaterInputStream;
import org.epionset.calendar.Season;
import org.epionset.series.PackedBytes;

/**
 * The tables of some series, as broadcast state holds them. Flink writes that state whole, from
 * every subtask at every checkpoint, so it is compressed once when it changes and then only copied.
 */
public final class PlanShard {
  record Assignment(Season season, StoredPlan table, long writtenAt) {}

  final byte[] deflated;

  PlanShard(byte[] deflated) {
    this.deflated = deflated;
  }

  static PlanShard of(Map<String, List<Assignment>> byOwner) throws IOException {
    PackedBytes out = new PackedBytes(1 << 16);
    Map<Long, Integer> places = new HashMap<>();
    for (Map.Entry<String, List<Assignment>> owner : byOwner.entrySet()) {
      out.putText(owner.getKey());
      out.putLong(owner.getValue().size());
      for (Assignment assignment : owner.getValue()) {
        out.putSeason(assignment.season());
        out.putLong(assignment.writtenAt());
        // A table is written where it is first used, and after that named by its place.
        StoredPlan table = assignment.table();
        Integer place = places.putIfAbsent(table.hash, places.size());
        out.putLong(place == null ? -1 : place);
        if (place == null) {
          out.putLong(table.hash);
          out.putBytes(table.content, table.content.length);
        }
      }
    }
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    Deflater deflater = new Deflater(Deflater.BEST_SPEED);
    try (OutputStream stream = new DeflaterOutputStream(bytes, deflater)) {
      stream.write(out.array(), 0, out.length());
    } finally {
      deflater.end();
    }
    return new PlanShard(bytes.toByteArray());
  }

  /** The function gives the one object for a hash and its content. */
  Map<String, List<Assignment>> unpack(BiFunction<Long, byte[], StoredPlan> shared)
      throws IOException {
    byte[] bytes;
    try (InputStream stream = new InflaterInputStream(new ByteArrayInputStream(deflated))) {
      bytes = stream.readAllBytes();
    }
    Map<String, List<Assignment>> byOwner = new HashMap<>();
    List<StoredPlan> tables = new ArrayList<>();
    for (PackedBytes.Reader in = new PackedBytes.Reader(bytes, bytes.length); in.hasMore(); ) {
      List<Assignment> own = new ArrayList<>(2);
      byOwner.put(in.nextText(), own);
      for (int left = in.nextInt(); left > 0; left--) {
        Season season = in.nextSeason();
        long writtenAt = in.nextLong();
        int place = in.nextInt();
        if (place < 0) {
          place = tables.size();
          tables.add(shared.apply(in.nextLong(), in.nextBytes()));
        }
        own.add(new Assignment(season, tables.get(place), writtenAt));
      }
    }
    return byOwner;
  }
}
