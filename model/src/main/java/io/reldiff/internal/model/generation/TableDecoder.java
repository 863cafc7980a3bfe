package io.reldiff.internal.model.generation;

import io.reldiff.internal.model.encoding.Decoder;
import io.reldiff.internal.model.encoding.SampledRow;
import io.reldiff.internal.model.encoding.Site;
import io.reldiff.internal.model.encoding.TableEncoding;
import io.reldiff.internal.model.expression.RowExpression;
import io.reldiff.internal.model.rules.Guard;
import io.reldiff.internal.model.schema.ColumnType;
import io.reldiff.internal.model.schema.RelDiffException;
import io.reldiff.internal.model.schema.Schema;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** The decoders and guards of one table, ready to run. A column's decoder is made when it is first read. */
final class TableDecoder {
    final TableEncoding encoding;
    private final IntFunction<Site> sites;
    private final AtomicReferenceArray<Decoder> decoders;
    private final BitSet replaceable = new BitSet();
    private final BitSet late = new BitSet();
    private final Map<String, RowExpression> conditions = new ConcurrentHashMap<>();

    TableDecoder(TableEncoding encoding, IntFunction<Site> sites) {
        this.encoding = encoding;
        this.sites = sites;
        for (Guard guard : encoding.guards()) {
            guard.replaceable().forEach(replaceable::set);
            guard.replaceable().stream().filter(column -> guard.late()).forEach(late::set);
        }
        decoders = new AtomicReferenceArray<>(encoding.columns().size());
    }

    ColumnType type(int column) {
        return sites.apply(column).type();
    }

    boolean isStructural(int column) {
        return encoding.columns().get(column).codec().structural();
    }

    List<Guard> guards(boolean lateOnes) {
        return encoding.guards().stream()
                .filter(guard -> guard.late() == lateOnes)
                .toList();
    }

    boolean mayBeOverwritten(int column) {
        return replaceable.get(column);
    }

    boolean isLate(int column) {
        return late.get(column);
    }

    @Nullable
    Object decode(int column, SampledRow row) {
        Decoder decoder = decoders.get(column);
        if (decoder == null) {
            decoder = encoding.columns().get(column).codec().bind(sites.apply(column));
            decoders.set(column, decoder);
        }
        return decoder.decode(row);
    }

    RowExpression condition(String sql) {
        return conditions.computeIfAbsent(sql, fresh -> {
            Site site = sites.apply(0);
            Schema schema = site.relations().schema();
            return RowExpression.parse(schema.table(site.table()), schema.dialect(), sql)
                    .orElseThrow(() -> new RelDiffException(schema.nameOf(site.table())
                            + ": one of its checks is not understood by this version. Fit the model again."));
        });
    }
}
