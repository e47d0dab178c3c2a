/** The records of the topics, in Avro and JSON, and the stored form of a series' state. */
package org.epionset.edge.wire;
