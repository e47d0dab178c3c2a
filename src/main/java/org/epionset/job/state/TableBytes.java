package org.epionset.job.state;

import org.epionset.monitor.NamedTable;
import org.epionset.wire.TableCodec;
import org.jspecify.annotations.Nullable;

/** A table's content. Every subtask holds all of them, and opens only those that its series use. */
final class TableBytes {
  final long hash;
  final byte[] content;

  /** How many assignments name it. */
  int users;

  private @Nullable NamedTable opened;

  TableBytes(long hash, byte[] content) {
    this.hash = hash;
    this.content = content;
  }

  NamedTable open(TableCodec codec) {
    if (opened == null) {
      opened = codec.open(content);
    }
    return opened;
  }
}
