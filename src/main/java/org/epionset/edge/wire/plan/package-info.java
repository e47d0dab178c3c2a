/** Plans as the records of the tables topic. */
package org.epionset.edge.wire.plan;
