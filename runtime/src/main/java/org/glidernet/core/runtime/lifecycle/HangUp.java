package org.glidernet.core.runtime.lifecycle;

import java.lang.invoke.MethodHandles;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Catches SIGHUP, which would otherwise end the process. */
public final class HangUp {
    private static final Logger LOG = LoggerFactory.getLogger(HangUp.class);

    // Both guarded by this.
    private @Nullable Runnable action;
    private boolean missed;

    /** A signal that comes before {@link #then} is kept for it. */
    public static HangUp caught() {
        HangUp hangUp = new HangUp();
        handle(hangUp::raise);
        return hangUp;
    }

    private HangUp() {}

    public synchronized void then(Runnable next) {
        action = next;
        if (missed) {
            next.run();
        }
    }

    private synchronized void raise() {
        missed = true;
        if (action != null) {
            action.run();
        }
    }

    /** The JDK's only way to do this is a class that the compiler warns of, hence the reflection. */
    private static void handle(Runnable action) {
        try {
            Class<?> signal = Class.forName("sun.misc.Signal");
            Class<?> handler = Class.forName("sun.misc.SignalHandler");
            java.lang.invoke.MethodHandle run = MethodHandles.publicLookup()
                    .findVirtual(Runnable.class, "run", java.lang.invoke.MethodType.methodType(void.class))
                    .bindTo(action);
            Object before = signal.getMethod("handle", signal, handler)
                    .invoke(
                            null,
                            signal.getConstructor(String.class).newInstance("HUP"),
                            java.lang.invoke.MethodHandleProxies.asInterfaceInstance(
                                    handler, MethodHandles.dropArguments(run, 0, signal)));
            if (handler.getField("SIG_IGN").get(null).equals(before)) {
                LOG.warn("SIGHUP cannot reload the settings, since nohup or the like has turned it off");
            }
        } catch (ReflectiveOperationException e) {
            LOG.warn("SIGHUP cannot reload the settings on this JVM: {}", Causes.describe(e));
        }
    }
}
