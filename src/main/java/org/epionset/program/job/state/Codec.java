package org.epionset.program.job.state;

import java.io.Serializable;
import org.epionset.engine.series.PackedBytes;

/** How one type is packed, in Flink's state or between its operators. */
public interface Codec<T> extends Serializable {
  Class<T> type();

  void write(T value, PackedBytes out);

  T read(PackedBytes.Reader in);

  /** A value that does not change when the given one does; the same, if it never changes. */
  default T copy(T value) {
    return value;
  }
}
