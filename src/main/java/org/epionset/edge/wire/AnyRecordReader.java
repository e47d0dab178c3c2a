package org.epionset.edge.wire;

import java.util.List;
import java.util.stream.Stream;
import org.apache.avro.specific.SpecificRecordBase;

/**
 * Reads records of several types in single-object encoding, by their fingerprints. For one thread.
 */
public final class AnyRecordReader {
  private final List<SingleObject<SpecificRecordBase>> readers;

  /**
   * Takes an instance of each type. Bytes of none of them are refused as if they were of the first.
   */
  public AnyRecordReader(SpecificRecordBase... examples) {
    readers = Stream.of(examples).map(SingleObject::new).toList();
  }

  public SpecificRecordBase read(byte[] bytes) {
    return readers.stream()
        .filter(reader -> reader.matches(bytes))
        .findAny()
        .orElse(readers.get(0))
        .decode(bytes);
  }
}
