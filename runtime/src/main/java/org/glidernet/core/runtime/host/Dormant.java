package org.glidernet.core.runtime.host;

import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import org.glidernet.core.runtime.config.Settings;
import org.glidernet.core.runtime.lifecycle.Service;
import org.jspecify.annotations.Nullable;

/** Stands in for a service that the settings do not ask for yet, and starts it at the reload that does. */
final class Dormant implements Service {

    private final Settings settings;
    private final BooleanSupplier wanted;
    private final Supplier<? extends Service> factory;
    private volatile @Nullable Service awake;

    Dormant(Settings settings, BooleanSupplier wanted, Supplier<? extends Service> factory) {
        this.settings = settings;
        this.wanted = wanted;
        this.factory = factory;
    }

    @Override
    public void start() {
        settings.onReload(this::wakeIfWanted);
        wakeIfWanted();
    }

    private synchronized void wakeIfWanted() {
        if (awake == null && wanted.getAsBoolean()) {
            Service service = factory.get();
            awake = service;
            service.start();
        }
    }

    @Override
    public @Nullable String waitingFor() {
        Service service = awake;
        return service == null ? null : service.waitingFor();
    }

    @Override
    public void stopIntake() {
        Optional.ofNullable(awake).ifPresent(Service::stopIntake);
    }

    @Override
    public boolean isDrained() {
        Service service = awake;
        return service == null || service.isDrained();
    }

    @Override
    public void close() {
        Optional.ofNullable(awake).ifPresent(Service::close);
    }
}
