package io.reldiff.internal.model.encoding;

import io.reldiff.internal.model.plan.Plan;
import io.reldiff.internal.model.plan.Preset;
import io.reldiff.internal.model.plan.Role;
import io.reldiff.internal.model.plan.TablePlan;
import io.reldiff.internal.model.rules.Evidence;
import io.reldiff.internal.model.rules.Guard;
import io.reldiff.internal.model.schema.Noise;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** A table's encoding, and its real rows in that encoding. */
public record EncodedTable(TableEncoding encoding, Latent latent) {
    public static EncodedTable of(Plan plan, int table, long seed) {
        Evidence evidence = new Evidence(plan.source(), table);
        TablePlan planned = plan.tables().get(table);
        Channels channels = new Channels(evidence.rows(), plan.privacy().leastRows(), Noise.at(seed, table));
        List<TableEncoding.ColumnEncoding> columns = new ArrayList<>();
        Ranking ranking = Ranking.find(plan, evidence).orElse(null);
        for (int column = 0; column < planned.columns().size(); column++) {
            int firstNumber = channels.numberChannels();
            int firstLabel = channels.labelSizes().length;
            Codec codec = new ColumnEncoder(plan, evidence, column, channels)
                    .encode(ranking != null && ranking.column() == column ? ranking : null);
            columns.add(new TableEncoding.ColumnEncoding(
                    codec,
                    planned.columns().get(column).role() instanceof Role.Measure,
                    between(firstNumber, channels.numberChannels()),
                    between(firstLabel, channels.labelSizes().length)));
        }
        List<Summary> summaries = ChildSummaries.add(plan, table, channels);
        List<TableEncoding.Exclusive> exclusives = new ArrayList<>();
        for (Guard guard : planned.guards()) {
            if (guard instanceof Guard.Unique unique && unique.whereSql() == null && unique.relation() >= 0) {
                List<Integer> own = new ArrayList<>(unique.columns());
                own.removeAll(plan.source()
                        .relations()
                        .key(plan.source().relations().get(unique.relation()))
                        .columns());
                boolean plain = own.size() == 1
                        && planned.columns().get(own.get(0)).order().base() == null;
                if (plain && columns.get(own.get(0)).labelChannels().size() == 1) {
                    int channel = columns.get(own.get(0)).labelChannels().get(0);
                    exclusives.add(
                            new TableEncoding.Exclusive(channel, channels.plainLabels(channel), unique.relation()));
                }
            }
        }
        Latent latent = channels.latent();
        return new EncodedTable(
                new TableEncoding(
                        columns,
                        channels.gates(),
                        channels.labelSizes(),
                        planned.guards(),
                        exclusives,
                        ranking == null
                                ? -1
                                : columns.get(ranking.column()).labelChannels().get(0),
                        Quota.of(plan, table, columns, channels, latent),
                        plan.staging().preset() == Preset.FAST ? Moments.of(latent) : null,
                        summaries),
                latent);
    }

    private static List<Integer> between(int from, int to) {
        return IntStream.range(from, to).boxed().toList();
    }
}
