package dev.catchment.formats.text;

import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;

/** Opens XML with no document type and no external entities, so that a file can make the reader fetch nothing. */
public final class Xml {
    private Xml() {}

    /** What is done with a document. */
    public interface Parser<T> {
        T parse(XMLStreamReader xml) throws XMLStreamException;
    }

    /** Parses a document, and refuses it at the place where it is not well formed. */
    public static <T> T read(Text text, Parser<T> parser) {
        XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
        factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
        factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
        // Exports often use a prefix that they never declare.
        factory.setProperty(XMLInputFactory.IS_NAMESPACE_AWARE, false);
        try {
            return parser.parse(factory.createXMLStreamReader(text.open()));
        } catch (XMLStreamException e) {
            String why = String.valueOf(e.getMessage()).replaceFirst("(?s).*Message: ", "");
            String reason = "not valid XML: " + Words.printable(why) + " Export the file again";
            throw e.getLocation() == null
                    ? text.file().fault("is " + reason)
                    : text.file().fault("line " + e.getLocation().getLineNumber(), reason);
        }
    }

    /** The name of the element that starts or ends here, without its prefix. */
    public static String name(XMLStreamReader xml) {
        return xml.getLocalName().substring(xml.getLocalName().indexOf(':') + 1);
    }
}
