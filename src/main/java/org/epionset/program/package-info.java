/** The programs: the two Flink jobs, the pages, delivery and the command line. */
package org.epionset.program;
