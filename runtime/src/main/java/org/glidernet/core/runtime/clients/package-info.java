/** Who is connected to a process, who is blocked, and how a command asks every process for its clients. */
@NullMarked
package org.glidernet.core.runtime.clients;

import org.jspecify.annotations.NullMarked;
