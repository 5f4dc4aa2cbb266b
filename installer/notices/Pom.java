import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import javax.xml.xpath.XPathExpressionException;
import javax.xml.xpath.XPathFactory;
import org.w3c.dom.Document;
import org.xml.sax.SAXException;

/** A POM in a local Maven repository. */
record Pom(Path file, Document xml) {
    /** The POM in a folder of the form group/artifact/version. */
    static Pom in(Path folder) throws IOException {
        Path file = folder.resolve(folder.getParent().getFileName() + "-" + folder.getFileName() + ".pom");
        try {
            return new Pom(
                    file,
                    DocumentBuilderFactory.newInstance().newDocumentBuilder().parse(file.toFile()));
        } catch (ParserConfigurationException | SAXException e) {
            throw new IOException(file + " is not a readable POM: " + e.getMessage(), e);
        }
    }

    String coordinates() {
        return group() + ":" + text("artifactId") + ":" + file.getParent().getFileName();
    }

    /** The names of its own licences, or else of those that it inherits. */
    List<String> licences() throws IOException {
        List<String> names = IntStream.iterate(1, i -> i + 1)
                .mapToObj(i -> text("licenses/license[" + i + "]/name"))
                .takeWhile(name -> !name.isEmpty())
                .toList();
        return names.isEmpty() && !text("parent/artifactId").isEmpty() ? parent().licences() : names;
    }

    private String group() {
        return text("groupId").isEmpty() ? text("parent/groupId") : text("groupId");
    }

    private Pom parent() throws IOException {
        Path repository = file.getParent().getParent().getParent();
        for (var _ : group().split("\\.")) {
            repository = repository.getParent();
        }
        return in(repository.resolve(
                text("parent/groupId").replace('.', '/'), text("parent/artifactId"), text("parent/version")));
    }

    private String text(String path) {
        try {
            return XPathFactory.newInstance().newXPath().evaluate("normalize-space(/project/" + path + ")", xml);
        } catch (XPathExpressionException e) {
            throw new IllegalArgumentException(path, e);
        }
    }
}
