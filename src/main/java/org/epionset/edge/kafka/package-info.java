/**
 * Plain Kafka clients, for the commands that do without Flink and for the checks before a job
 * starts.
 */
package org.epionset.edge.kafka;
