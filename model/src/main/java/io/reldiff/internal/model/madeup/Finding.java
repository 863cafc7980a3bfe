package io.reldiff.internal.model.madeup;

/**
 * Why a column's values must be replaced and never stored.
 *
 * @param kind what to replace them with: one of {@link MadeUps#kinds}
 * @param reason a short phrase that holds no source value
 * @param personal true for data about people and for secrets; false for mere free text and titles
 */
public record Finding(String kind, String reason, boolean personal) {}
