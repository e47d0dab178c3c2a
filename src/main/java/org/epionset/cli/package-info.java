/** Keeps the released name of the entry point. The commands are in program.cli. */
package org.epionset.cli;
