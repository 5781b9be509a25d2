/** Lists of airfields: reading them, and finding the airfield at a place. */
@NullMarked
package org.glidernet.core.domain.airfields;

import org.jspecify.annotations.NullMarked;
