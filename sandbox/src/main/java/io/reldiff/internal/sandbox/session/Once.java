package io.reldiff.internal.sandbox.session;

import java.io.IOException;
import java.sql.SQLException;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicReference;

/** Makes one value for each key, however many threads ask. Other keys do not wait, and a failure is not remembered. */
final class Once<K, V> {
    private final Map<K, AtomicReference<V>> slots = new ConcurrentHashMap<>();

    /** Makes a value. */
    interface Maker<V> {
        V make() throws SQLException, IOException;
    }

    V get(K key, Maker<V> maker) throws SQLException, IOException {
        AtomicReference<V> slot = slots.computeIfAbsent(key, absent -> new AtomicReference<>());
        synchronized (slot) {
            V value = slot.get();
            if (value == null) {
                value = maker.make();
                slot.set(value);
            }
            return value;
        }
    }
}
