package org.epionset.job.state;

import java.util.Optional;
import org.epionset.watch.season.SeasonDetector;
import org.epionset.wire.TableCodec;

/**
 * A solved plan's content. Every subtask holds all of them, and opens only those that its series
 * use.
 */
final class StoredPlan {
  final long hash;
  final byte[] content;

  /** How many assignments name it. */
  int users;

  private boolean isOpen;
  private Optional<SeasonDetector> opened = Optional.empty();

  StoredPlan(long hash, byte[] content) {
    this.hash = hash;
    this.content = content;
  }

  /** Absent for a year without a season. */
  Optional<SeasonDetector> open(TableCodec codec) {
    if (!isOpen) {
      isOpen = true;
      opened = codec.open(content);
    }
    return opened;
  }
}
