package org.glidernet.core.processors;

/** Says how far behind the pipeline is, so that a message that is still waiting is not taken for silence. */
interface Backlog {
    /** All that this partition of {@code ogn.raw} held at the returned time has been processed. */
    long clearedUpToMs(int partition);
}
