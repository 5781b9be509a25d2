/** What an APRS-IS server makes of a client's login and of the lines that it uploads. */
@NullMarked
package org.glidernet.core.domain.aprs.server;

import org.jspecify.annotations.NullMarked;
