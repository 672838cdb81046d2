//! Excerpts as a Word document. Each line is a paragraph in a fixed-width font, so that brackets stay aligned.

use std::io::{self, Cursor, Write};

use zip::ZipWriter;
use zip::write::SimpleFileOptions;

use crate::html::escaped;
use crate::terminal::{BOLD_BLUE, BOLD_RED, PLAIN};

const DECLARATION: &str = r#"<?xml version="1.0" encoding="UTF-8" standalone="yes"?>"#;
const NAMESPACE: &str = r#"xmlns:w="http://schemas.openxmlformats.org/wordprocessingml/2006/main""#;
const CONTENT_TYPES: &str = r#"<Types xmlns="http://schemas.openxmlformats.org/package/2006/content-types">
<Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>
<Default Extension="xml" ContentType="application/xml"/>
<Override PartName="/word/document.xml" ContentType="application/vnd.openxmlformats-officedocument.wordprocessingml.document.main+xml"/>
<Override PartName="/word/styles.xml" ContentType="application/vnd.openxmlformats-officedocument.wordprocessingml.styles+xml"/>
</Types>"#;
/// At 9.5 points, 76 columns fit between the usual margins of A4 and Letter. The style's name tells
/// a build that the document is a result, and no transcript.
const STYLES: &str = r#"<w:style w:type="paragraph" w:default="1" w:styleId="Normal"><w:name w:val="Normal"/></w:style>
<w:style w:type="paragraph" w:customStyle="1" w:styleId="Excerpt"><w:name w:val="corpus-search excerpt"/><w:basedOn w:val="Normal"/><w:qFormat/>
<w:pPr><w:spacing w:before="0" w:after="0" w:line="240" w:lineRule="auto"/><w:jc w:val="left"/></w:pPr>
<w:rPr><w:rFonts w:ascii="Courier New" w:hAnsi="Courier New" w:cs="Courier New"/><w:noProof/><w:sz w:val="19"/><w:szCs w:val="19"/></w:rPr></w:style>"#;
const PAGE: &str = r#"<w:sectPr><w:pgSz w:w="11906" w:h="16838"/><w:pgMar w:top="1417" w:right="1417" w:bottom="1417" w:left="1417" w:header="708" w:footer="708" w:gutter="0"/></w:sectPr>"#;

fn relationship(kind: &str, target: &str) -> String {
    format!(
        r#"<Relationships xmlns="http://schemas.openxmlformats.org/package/2006/relationships">
<Relationship Id="rId1" Type="http://schemas.openxmlformats.org/officeDocument/2006/relationships/{kind}" Target="{target}"/>
</Relationships>"#
    )
}

/// The hit is bold and its partner italic, where a terminal has colours.
fn paragraph(line: &str, properties: &str) -> String {
    let mut markup = format!("<w:p><w:pPr>{properties}</w:pPr>");
    for piece in line.split(PLAIN) {
        let (plain, marked) = piece.split_at(piece.find('\x1b').unwrap_or(piece.len()));
        let runs =
            [(Some(plain), ""), (marked.strip_prefix(BOLD_RED), "<w:b/>"), (marked.strip_prefix(BOLD_BLUE), "<w:i/>")];
        for (text, look) in
            runs.into_iter().filter_map(|(text, look)| Some((text.filter(|text| !text.is_empty())?, look)))
        {
            markup += &format!(r#"<w:r><w:rPr>{look}</w:rPr><w:t xml:space="preserve">{}</w:t></w:r>"#, escaped(text));
        }
    }
    markup + "</w:p>\n"
}

/// Its lines stay on one page.
pub(super) fn excerpt(text: &str, out: &mut Vec<u8>) {
    let mut lines = text.lines().peekable();
    while let Some(line) = lines.next() {
        let after = if lines.peek().is_some() { "<w:keepNext/>" } else { r#"<w:spacing w:after="240"/>"# };
        out.extend(paragraph(line, &format!(r#"<w:pStyle w:val="Excerpt"/>{after}"#)).bytes());
    }
}

/// It is compressed as it is written, and kept in memory until it is whole.
pub(super) struct Document(ZipWriter<Cursor<Vec<u8>>>);

impl Document {
    pub fn begin() -> io::Result<Document> {
        let mut archive = ZipWriter::new(Cursor::new(Vec::new()));
        for (name, content) in [
            ("[Content_Types].xml", CONTENT_TYPES.into()),
            ("_rels/.rels", relationship("officeDocument", "word/document.xml")),
            ("word/_rels/document.xml.rels", relationship("styles", "styles.xml")),
            ("word/styles.xml", format!("<w:styles {NAMESPACE}>{STYLES}</w:styles>")),
            ("word/document.xml", format!("<w:document {NAMESPACE}><w:body>\n")),
        ] {
            archive.start_file(name, SimpleFileOptions::default())?;
            write!(archive, "{DECLARATION}\n{content}")?;
        }
        Ok(Document(archive))
    }

    pub fn body(&mut self) -> &mut dyn Write {
        &mut self.0
    }

    pub fn finish(mut self, facts: &[(&str, String)]) -> io::Result<Vec<u8>> {
        for (name, value) in facts {
            self.0.write_all(paragraph(&format!("{name}: {}", value.replace('\x1b', " ")), "").as_bytes())?;
        }
        write!(self.0, "{PAGE}</w:body></w:document>")?;
        Ok(self.0.finish()?.into_inner())
    }
}
