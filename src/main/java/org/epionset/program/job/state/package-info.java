/** Series and plans in Flink's state, and the serializers between operators. */
package org.epionset.program.job.state;
