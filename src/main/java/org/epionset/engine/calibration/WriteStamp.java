package org.epionset.engine.calibration;

/**
 * Where and when a Kafka record was written, which decides between two records with one key.
 *
 * @param at its timestamp
 */
public record WriteStamp(int partition, long at) {
  /**
   * Whether this record takes the place of one with the same key that was read before it. A key
   * moves when partitions are added to the topic, and between partitions only the time gives an
   * order.
   */
  public boolean supersedes(WriteStamp other) {
    return partition == other.partition || at >= other.at;
  }
}
