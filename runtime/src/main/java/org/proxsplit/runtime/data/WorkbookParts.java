package org.proxsplit.runtime.data;

import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;

/** The parts of an .xlsx file that its sheets share. Only the list of sheets must be there. */
final class WorkbookParts {
    private static final Pattern NOT_A_FIELD = Pattern.compile("\"[^\"]*\"|\\[(?![hms]+])[^]]*]|[\\\\_*].");
    private static final Pattern ESCAPE = Pattern.compile("_x(\\p{XDigit}{4})_");

    record Sheet(String name, boolean isVisible, String part) {}

    /** What a number is shown as. */
    enum Style {
        NUMBER,
        DATE,
        TIME
    }

    @FunctionalInterface
    private interface Visitor {
        void visit(XMLStreamReader element) throws XMLStreamException;
    }

    final List<Sheet> sheets = new ArrayList<>();
    final List<String> strings = new ArrayList<>();
    final List<Style> styles = new ArrayList<>();
    boolean countsFrom1904;

    private final Archive archive;

    WorkbookParts(Archive archive) throws IOException, XMLStreamException {
        this.archive = archive;
        String book = relations("", "_rels/.rels").getOrDefault("officeDocument", "xl/workbook.xml");
        String folder = book.substring(0, book.lastIndexOf('/') + 1);
        Map<String, String> targets = relations(folder, folder + "_rels/" + book.substring(folder.length()) + ".rels");
        visit(book, element -> {
            if (element.getLocalName().equals("workbookPr")) {
                countsFrom1904 = attribute(element, "date1904").matches("1|true");
            } else if (element.getLocalName().equals("sheet") && targets.containsKey(attribute(element, "id"))) {
                sheets.add(new Sheet(
                        attribute(element, "name"),
                        attribute(element, "state").matches("|visible"),
                        targets.getOrDefault(attribute(element, "id"), "")));
            }
        });
        visit(targets.getOrDefault("sharedStrings", folder + "sharedStrings.xml"), element -> {
            if (element.getLocalName().equals("si")) {
                strings.add(richText(element));
            }
        });
        readStyles(targets.getOrDefault("styles", folder + "styles.xml"));
    }

    /** Returns the parts that one refers to, under their ids and under their types. */
    private Map<String, String> relations(String folder, String part) throws IOException, XMLStreamException {
        Map<String, String> targets = new HashMap<>();
        visit(part, element -> {
            String target = attribute(element, "Target");
            String path = target.startsWith("/")
                    ? target.substring(1)
                    : (folder + target).replaceAll("[^/]+/\\.\\./|\\./", "");
            targets.put(attribute(element, "Id"), path);
            targets.put(attribute(element, "Type").replaceFirst(".*/", ""), path);
        });
        targets.remove("");
        return targets;
    }

    private void readStyles(String part) throws IOException, XMLStreamException {
        Map<String, String> codes = new HashMap<>();
        boolean[] isOfCells = {false};
        visit(part, element -> {
            String name = element.getLocalName();
            isOfCells[0] = name.equals("cellXfs") || (isOfCells[0] && !name.equals("cellStyleXfs"));
            if (name.equals("numFmt")) {
                codes.putIfAbsent(attribute(element, "numFmtId"), attribute(element, "formatCode"));
            } else if (name.equals("xf") && isOfCells[0]) {
                String id = attribute(element, "numFmtId");
                String fields = NOT_A_FIELD.matcher(codes.getOrDefault(id, "")).replaceAll("");
                boolean isDate = codes.containsKey(id)
                        ? fields.matches("(?is).*([dy]|mmm).*")
                        : id.matches("1[4-7]|22|2[7-9]|3[01]");
                boolean isTime =
                        codes.containsKey(id) ? fields.matches("(?is).*h]?:m.*") : id.matches("1[89]|2[01]|46");
                styles.add(isDate ? Style.DATE : isTime ? Style.TIME : Style.NUMBER);
            }
        });
    }

    private void visit(String part, Visitor visitor) throws IOException, XMLStreamException {
        if (archive.has(part)) {
            try (InputStream in = archive.open(part)) {
                for (XMLStreamReader xml = parser(in); xml.hasNext(); ) {
                    if (xml.next() == XMLStreamConstants.START_ELEMENT) {
                        visitor.visit(xml);
                    }
                }
            }
        }
    }

    /** Without a DTD no entity can expand, so the limits on entities would only count each ampersand of a long sheet. */
    static XMLStreamReader parser(InputStream in) throws IOException, XMLStreamException {
        XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
        factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
        factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
        factory.setProperty("jdk.xml.totalEntitySizeLimit", "0");
        factory.setProperty("jdk.xml.maxGeneralEntitySizeLimit", "0");
        // The parser would print a fault in the encoding, so it gets characters.
        return factory.createXMLStreamReader(TextFiles.lenientText(in));
    }

    /** Returns an attribute of any namespace, or an empty text. */
    static String attribute(XMLStreamReader element, String name) {
        return Objects.requireNonNullElse(element.getAttributeValue(null, name), "");
    }

    /** Reads the runs of text up to the end of an element, without their phonetic guides. */
    static String richText(XMLStreamReader xml) throws XMLStreamException {
        StringBuilder text = new StringBuilder();
        boolean isGuide = false;
        for (int depth = 1; depth > 0; ) {
            int event = xml.next();
            if (event == XMLStreamConstants.START_ELEMENT && xml.getLocalName().equals("t")) {
                String run = xml.getElementText();
                text.append(isGuide ? "" : run);
            } else if (event == XMLStreamConstants.START_ELEMENT || event == XMLStreamConstants.END_ELEMENT) {
                depth += event == XMLStreamConstants.START_ELEMENT ? 1 : -1;
                isGuide ^= xml.getLocalName().equals("rPh");
            }
        }
        return ESCAPE.matcher(text)
                .replaceAll(code -> Matcher.quoteReplacement(Character.toString(Integer.parseInt(code.group(1), 16))));
    }
}
