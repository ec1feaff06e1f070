package org.proxsplit.runtime.data;

import java.io.BufferedInputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import org.proxsplit.api.input.Wording;

/** A zip file, whose parts are unpacked under one limit. Names are found in any case, and with either slash. */
final class Archive implements Closeable {
    private final ZipFile zip;
    private final long size;
    private final Map<String, ZipEntry> entries = new LinkedHashMap<>();
    private final DecompressionLimit expansion = new DecompressionLimit();

    /** Names that are not marked as UTF-8 may be in any encoding, and this one takes all bytes. */
    Archive(Path file) throws IOException {
        size = Files.size(file);
        try {
            zip = new ZipFile(file.toFile(), StandardCharsets.ISO_8859_1);
        } catch (ZipException damaged) {
            throw new IOException("it is not a whole workbook or archive; save it again", damaged);
        }
        zip.stream().filter(entry -> !entry.isDirectory()).forEach(entry -> entries.put(plain(entry.getName()), entry));
    }

    private static String plain(String name) {
        return name.replace('\\', '/').replaceFirst("^/", "").toLowerCase(Locale.ROOT);
    }

    /** Returns the names of its files, without those that an operating system hides in it. */
    List<String> names() {
        return entries.values().stream()
                .map(ZipEntry::getName)
                .filter(name -> !name.matches("(?s)__MACOSX/.*|(.*/)?\\.[^/]*"))
                .toList();
    }

    boolean has(String name) {
        return entries.containsKey(plain(name));
    }

    InputStream open(String name) throws IOException {
        ZipEntry entry = entries.get(plain(name));
        if (entry == null) {
            throw new IOException("it lacks its part " + Wording.quote(name) + "; save it again");
        }
        return new BufferedInputStream(expansion.watch(zip.getInputStream(entry), size));
    }

    @Override
    public void close() throws IOException {
        zip.close();
    }
}
