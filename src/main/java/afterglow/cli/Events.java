package afterglow.cli;

import afterglow.formats.Json;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.function.Consumer;

/** What a pipeline is told: one JSON object a line. */
@FunctionalInterface
interface Events {
    Events NONE = (_, _) -> {};

    static Events to(PrintWriter out) {
        return (event, details) -> {
            ObjectNode line = Json.object().put("event", event);
            details.accept(line);
            out.println(line);
            out.flush();
        };
    }

    void send(String event, Consumer<ObjectNode> details);

    default Events about(Path project) {
        return (event, details) -> send(event, line -> details.accept(line.put("project", project.toString())));
    }
}
