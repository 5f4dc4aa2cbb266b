package afterglow.export;

import afterglow.formats.FileAccess;
import afterglow.formats.Json;
import afterglow.formats.JsonValue;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.security.DigestOutputStream;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;

/** The manifest's member {@code files}: the name and the SHA-256 of every other file that belongs to the package. */
final class FileList {
    static final String MEMBER = "files";

    /** No part starts with a dot, so no name leads out of the package. */
    private static final Pattern NAME = Pattern.compile("\\w[\\w.-]{0,99}(/\\w[\\w.-]{0,99}){0,7}");

    private FileList() {}

    static String name(JsonValue json) {
        return checked(json.text(), json);
    }

    private static String checked(String name, JsonValue place) {
        if (!NAME.matcher(name).matches()) {
            throw place.error("must name a file inside the package, in plain letters and digits.");
        }
        return name;
    }

    static ObjectNode toJson(Map<String, FileAccess.Content> files) {
        ObjectNode json = Json.object();
        files.forEach((name, content) -> json.put(name, checksum(content)));
        return json;
    }

    /** Empty for the first packages of version 1, which have no list. */
    static Map<String, String> read(JsonValue manifest) {
        JsonValue list = manifest.get(MEMBER);
        Map<String, String> checksums = new TreeMap<>();
        list.keys()
                .forEach(name ->
                        checksums.put(checked(name, list), list.get(name).text()));
        return checksums;
    }

    static String checksum(FileAccess.Content content) {
        try (var out = new DigestOutputStream(OutputStream.nullOutputStream(), MessageDigest.getInstance("SHA-256"))) {
            content.writeTo(out);
            return HexFormat.of().formatHex(out.getMessageDigest().digest());
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("Every JDK has SHA-256", e);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
