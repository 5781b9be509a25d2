package org.glidernet.core.schemas;

import co.nstant.in.cbor.model.DataItem;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Body parameters that this version has no name for. They are kept so that they can be passed on. */
public final class UnknownParameters {
    public static final UnknownParameters NONE = new UnknownParameters(new TreeMap<>());

    // The items are mutable, so they never leave the package.
    private final SortedMap<Long, DataItem> items;

    UnknownParameters(SortedMap<Long, DataItem> items) {
        this.items = items;
    }

    SortedMap<Long, DataItem> items() {
        return items;
    }

    /** Each parameter's value in CBOR diagnostic notation, by ascending id. */
    public SortedMap<Long, String> diagnostics() {
        SortedMap<Long, String> texts = new TreeMap<>();
        items.forEach((id, item) -> texts.put(id, Diagnostic.of(item)));
        return texts;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof UnknownParameters that && diagnostics().equals(that.diagnostics());
    }

    @Override
    public int hashCode() {
        return diagnostics().hashCode();
    }

    @Override
    public String toString() {
        return diagnostics().toString();
    }
}
