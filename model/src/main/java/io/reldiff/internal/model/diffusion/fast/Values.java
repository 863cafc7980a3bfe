package io.reldiff.internal.model.diffusion.fast;

import io.reldiff.internal.model.diffusion.Blueprint;
import io.reldiff.internal.model.diffusion.Population;
import io.reldiff.internal.model.encoding.TableEncoding;
import java.util.Arrays;

/** The channels of a finished row. A lookup row is told by its identity, as the paper embeds dimension tables. */
record Values(Blueprint blueprint, int table) implements Clue {
    private TableEncoding encoding() {
        return blueprint.encodings().get(table);
    }

    @Override
    public int numbers() {
        return encoding().numberChannels();
    }

    @Override
    public int tokens() {
        return blueprint.isLookup(table) ? 1 : encoding().labelSizes().length;
    }

    @Override
    public int vocabulary() {
        return blueprint.isLookup(table)
                ? blueprint.rows(table)
                : Arrays.stream(encoding().labelSizes()).sum();
    }

    @Override
    public void describe(Population population, int row, int firstToken, Sheet sheet) {
        TableEncoding encoding = encoding();
        if (blueprint.isLookup(table)) {
            sheet.token(firstToken + row);
        } else if (encoding.channels() > 0) {
            Population.Finished finished = population.finished(table, row);
            for (int channel = 0; channel < encoding.numberChannels(); channel++) {
                boolean applies = encoding.gates().get(channel).admits(finished.latent(), finished.row());
                sheet.inherited(applies ? finished.latent().number(finished.row(), channel) : 0);
            }
            int token = firstToken;
            for (int channel = 0; channel < encoding.labelSizes().length; channel++) {
                sheet.token(token + finished.latent().label(finished.row(), channel));
                token += encoding.labelSizes()[channel];
            }
        }
    }
}
