package org.glidernet.core.runtime.lifecycle;

import org.jspecify.annotations.Nullable;

/** One part of a long-running command. {@code Host} starts the services in order and closes them in reverse. */
public interface Service extends AutoCloseable {
    /**
     * Opens the service's ports and starts its threads. It should not wait for other systems, unless later services
     * cannot start without them: {@link #waitingFor} reports what is missing.
     */
    void start();

    /** Null if the service is ready. Otherwise what it is waiting for, such as "the MQTT broker at ...". */
    @Nullable
    String waitingFor();

    /**
     * The first step of a stop, which all services take at the same time: it closes the ports, and ends the clients that
     * send. Returns once what they sent is in Kafka, or the time for that is up.
     */
    default void stopIntake() {}

    /**
     * Whether the service has processed everything in its input topics. It is called only during shutdown, in a process
     * that runs the whole pipeline.
     */
    default boolean isDrained() {
        return true;
    }

    /** Stops without losing work that it has accepted. It is also called if {@link #start} failed or never ran. */
    @Override
    void close();
}
