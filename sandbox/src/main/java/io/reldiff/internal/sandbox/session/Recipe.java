package io.reldiff.internal.sandbox.session;

import io.reldiff.internal.model.generation.TwinSettings;
import io.reldiff.internal.sandbox.host.Location;
import io.reldiff.internal.sandbox.migration.Migrations;
import org.jspecify.annotations.Nullable;

/** What a sandbox holds, and where. Sandboxes of one recipe are clones of one template. */
record Recipe(
        TwinSettings twin, Location location, @Nullable Migrations migrations) {}
