package org.epionset.edge.config;

/** How records are written. Tables are always Avro, and observations are read in either. */
public enum RecordFormat {
  AVRO,
  JSON
}
