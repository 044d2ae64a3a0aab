package dev.weft.store;

import dev.weft.alignment.pipeline.Model;

/**
 * A model and its version.
 *
 * @param version the first 16 hex digits of the checksum of its file, so equal models share it
 */
public record VersionedModel(Model model, String version) {}
