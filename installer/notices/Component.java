import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;

/** A line of components.txt. */
record Component(Pattern file, String name, String holder, List<String> licences) {
    static List<Component> readAll(Path table) throws IOException {
        List<Component> components = new ArrayList<>();
        for (String line : Files.readAllLines(table)) {
            if (line.isBlank() || line.startsWith("#")) {
                continue;
            }
            String[] fields = line.strip().split("\\s*;\\s*", -1);
            if (fields.length != 4) {
                throw new IOException(table + " needs four fields in the line: " + line);
            }
            List<String> licences = fields[3].isEmpty() ? List.of() : List.of(fields[3].split(" "));
            components.add(new Component(Pattern.compile(fields[0]), fields[1], fields[2], licences));
        }
        return components;
    }

    boolean isIn(String fileName) {
        return file.matcher(fileName).matches();
    }

    String notice() {
        return name + ". Copyright (c) " + holder
                + (licences.isEmpty() ? "" : " [" + String.join(", ", licences) + "]");
    }
}
