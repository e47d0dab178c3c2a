/**
 * The engine turns reports into events. The data flows through series, watch, signal and monitor,
 * under plans from calibration. It uses neither Flink, Kafka, Avro nor Jackson.
 */
package org.epionset.engine;
