/**
 * Keeps the class names that savepoints hold. The rest of the stored state is in program.job.state.
 */
package org.epionset.job.state;
