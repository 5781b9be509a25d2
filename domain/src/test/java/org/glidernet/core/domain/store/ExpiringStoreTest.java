package org.glidernet.core.domain.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ExpiringStoreTest {
    /** Each value is the time at which it is due. */
    private final Store<long[]> values = Store.inMemory();

    private final List<String> written = new ArrayList<>();
    private final List<String> visited = new ArrayList<>();

    private ExpiringStore<long[]> open() {
        Store<long[]> watched = new Store<>() {
            @Override
            public long[] get(String key) {
                return values.get(key);
            }

            @Override
            public void put(String key, long[] value) {
                written.add(key + "=" + value[0]);
                values.put(key, value);
            }

            @Override
            public void remove(String key) {
                values.remove(key);
            }

            @Override
            public void forEach(BiConsumer<String, long[]> action) {
                values.forEach(action);
            }
        };
        return new ExpiringStore<>(watched, value -> value[0]);
    }

    private long forget(String key, long[] value) {
        visited.add(key);
        return ExpiringStore.FORGET;
    }

    @Test
    void aSweepOfARestoredStoreVisitsOnlyWhatIsDue() {
        IntStream.range(0, 1_000).forEach(i -> values.put("key" + i, new long[] {1_000 - i}));

        assertThat(open().sweep(2, this::forget)).isTrue();

        assertThat(visited).containsExactly("key999", "key998");
        assertThat(values.get("key998")).isNull();
        assertThat(values.get("key997")).containsExactly(3);
    }

    @Test
    void aChangeInPlaceIsStoredAndMovesTheDeadlineEitherWay() {
        ExpiringStore<long[]> store = open();
        for (String key : List.of("sooner", "later")) {
            store.update(key, () -> new long[1], value -> value[0] = 20);
            store.update(key, () -> new long[1], value -> value[0] = key.equals("sooner") ? 10 : 30);
        }

        store.sweep(10, this::forget);
        store.sweep(29, this::forget);

        assertThat(written).containsExactly("sooner=20", "sooner=10", "later=20", "later=30");
        assertThat(visited).containsExactly("sooner");
    }

    @Test
    void onlyAKnownValueCanBeNotWorthStoring() {
        ExpiringStore<long[]> store = open();

        store.update("key", () -> new long[1], value -> ++value[0], result -> false);
        store.update("key", () -> new long[1], value -> ++value[0], result -> false);

        assertThat(written).containsExactly("key=1");
    }

    @Test
    void whatAVisitChangesIsStored() {
        values.put("key", new long[] {1});

        open().sweep(5, (key, value) -> value[0] += 3);

        assertThat(written).containsExactly("key=4", "key=7");
    }

    @Test
    void aValueWhoseVisitFailsHoldsUpNoOther() {
        values.put("faulty", new long[] {1});
        values.put("sound", new long[] {2});
        ExpiringStore<long[]> store = open();

        assertThatThrownBy(() -> store.sweep(5, (key, value) -> value[9]))
                .isInstanceOf(IndexOutOfBoundsException.class);
        store.sweep(5, this::forget);

        assertThat(visited).containsExactly("sound");
        assertThat(values.get("faulty")).isNull();
    }

    @Test
    void aSweepThatReachesItsLimitSaysSo() {
        IntStream.range(0, 6_000).forEach(i -> values.put("key" + i, new long[] {1}));
        ExpiringStore<long[]> store = open();

        assertThat(List.of(store.sweep(1, this::forget), store.sweep(1, this::forget)))
                .containsExactly(false, true);
        assertThat(visited).hasSize(6_000);
    }
}
