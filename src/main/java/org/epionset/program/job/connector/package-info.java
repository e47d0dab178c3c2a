/** Flink's Kafka sources and sinks, with the repairs that a restore needs. */
package org.epionset.program.job.connector;
