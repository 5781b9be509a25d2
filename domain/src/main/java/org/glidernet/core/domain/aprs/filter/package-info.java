/** The filters with which an APRS-IS client selects lines, and the keys by which a server finds the filters to try. */
@NullMarked
package org.glidernet.core.domain.aprs.filter;

import org.jspecify.annotations.NullMarked;
