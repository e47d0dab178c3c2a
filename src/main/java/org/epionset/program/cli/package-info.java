/** The commands. Each reads its options, calls the engine or a job, and prints the result. */
package org.epionset.program.cli;
