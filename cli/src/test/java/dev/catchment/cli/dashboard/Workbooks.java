package dev.catchment.cli.dashboard;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/** Writes the least that Excel takes for a workbook. */
final class Workbooks {
    private static final String OFFICE = "http://schemas.openxmlformats.org/";
    private static final String MAIN = " xmlns='" + OFFICE + "spreadsheetml/2006/main'";
    private static final String RELATIONS = OFFICE + "officeDocument/2006/relationships";
    private static final String TYPE = "application/vnd.openxmlformats-officedocument.spreadsheetml.";

    /** Each row's values have commas between them. */
    record Sheet(String name, List<String> rows) {}

    private Workbooks() {}

    static Path write(Path file, Sheet... sheets) throws IOException {
        StringBuilder names = new StringBuilder();
        StringBuilder links = new StringBuilder();
        StringBuilder types = new StringBuilder(type("workbook.xml", "sheet.main"));
        try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(file))) {
            for (int k = 1; k <= sheets.length; k++) {
                String part = "worksheets/sheet" + k + ".xml";
                names.append("<sheet name='%s' sheetId='%s' r:id='r%2$s'/>".formatted(sheets[k - 1].name(), k));
                links.append(link(k, "worksheet", part));
                types.append(type(part, "worksheet"));
                add(
                        zip,
                        "xl/" + part,
                        "<worksheet%s><sheetData>%s</sheetData></worksheet>".formatted(MAIN, rows(sheets[k - 1])));
            }
            add(
                    zip,
                    "xl/workbook.xml",
                    "<workbook%s xmlns:r='%s'><sheets>%s</sheets></workbook>".formatted(MAIN, RELATIONS, names));
            add(zip, "xl/_rels/workbook.xml.rels", links(links.toString()));
            add(zip, "_rels/.rels", links(link(1, "officeDocument", "xl/workbook.xml")));
            add(
                    zip,
                    "[Content_Types].xml",
                    "<Types xmlns='%spackage/2006/content-types'>%s</Types>".formatted(OFFICE, types));
        }
        return file;
    }

    private static String rows(Sheet sheet) {
        StringBuilder xml = new StringBuilder();
        for (int row = 1; row <= sheet.rows().size(); row++) {
            xml.append("<row r='").append(row).append("'>");
            char column = 'A';
            for (String value : sheet.rows().get(row - 1).split(",", -1)) {
                String cell = value.matches("[-.\\d]+")
                        ? "<c r='%s%s'><v>%s</v></c>"
                        : "<c r='%s%s' t='inlineStr'><is><t>%s</t></is></c>";
                xml.append(cell.formatted(column++, row, value));
            }
            xml.append("</row>");
        }
        return xml.toString();
    }

    private static String type(String part, String kind) {
        return "<Override PartName='/xl/%s' ContentType='%s%s+xml'/>".formatted(part, TYPE, kind);
    }

    private static String link(int number, String kind, String target) {
        return "<Relationship Id='r%s' Type='%s/%s' Target='%s'/>".formatted(number, RELATIONS, kind, target);
    }

    private static String links(String links) {
        return "<Relationships xmlns='%spackage/2006/relationships'>%s</Relationships>".formatted(OFFICE, links);
    }

    private static void add(ZipOutputStream zip, String name, String xml) throws IOException {
        zip.putNextEntry(new ZipEntry(name));
        zip.write(xml.getBytes(UTF_8));
    }
}
