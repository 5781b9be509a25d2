package org.glidernet.core.runtime.net;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The places for one kind of client, such as stations. {@link Clients} fills it, and any thread may read it. */
public final class Quota {
    private final Supplier<Integer> most;
    // By the client's name, or by its connection if it replaces nobody. Each APRS upload reads it, with no lock.
    private final Map<Object, Connection<?>> holders = new ConcurrentHashMap<>();

    /** If the number falls, nobody loses a place. */
    public Quota(Supplier<Integer> most) {
        this.most = most;
    }

    public int taken() {
        return holders.size();
    }

    public boolean isHeldBy(String name) {
        return holders.containsKey(name);
    }

    boolean hasRoomFor(Object key) {
        return holders.size() < most.get() || holders.containsKey(key);
    }

    /** Returns the connection that had this place before. */
    @Nullable
    Connection<?> take(Object key, Connection<?> connection) {
        return holders.put(key, connection);
    }

    void release(Object key, Connection<?> connection) {
        holders.remove(key, connection);
    }
}
