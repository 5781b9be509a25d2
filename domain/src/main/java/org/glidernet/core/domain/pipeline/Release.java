package org.glidernet.core.domain.pipeline;

import org.glidernet.core.domain.arrival.Arrival;

/**
 * When an arrival got past the delay.
 *
 * @param stampMs the timestamp of the records that it brings about: when ingest read it, plus its delay
 * @param heardAtMs from when on its object counts as silent. For an arrival that was held it is the wall clock, since
 *     its timestamp is long past after a stop or a shortened delay.
 */
record Release(long stampMs, long heardAtMs) {
    static Release atOnce(Arrival arrival) {
        return new Release(arrival.receivedAtMs(), arrival.receivedAtMs());
    }
}
