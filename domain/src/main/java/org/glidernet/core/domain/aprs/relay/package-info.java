/** What happens to an APRS line on its way through the Core: duplicates, privacy, and the form in which it is stored. */
@NullMarked
package org.glidernet.core.domain.aprs.relay;

import org.jspecify.annotations.NullMarked;
