/** Works out which columns hold the region, the date and the counts. */
package org.epionset.edge.file.layout;
