//! The archive around the document's text.

use super::{
    body::{Body, Runs},
    table::FONT_SIZES,
};
use crate::report::{
    WriteError,
    shown::{harmless, shortened},
};
use quick_xml::escape::escape;
use std::io::{self, BufWriter, Seek, Write};
use zip::{DateTime, ZipWriter, write::SimpleFileOptions};

const DECLARATION: &str = "<?xml version=\"1.0\" encoding=\"UTF-8\" standalone=\"yes\"?>\n";
const SCHEMAS: &str = "http://schemas.openxmlformats.org";
const TYPES: &str = "application/vnd.openxmlformats";

/// A part that the document refers to by its name.
struct Part {
    name: String,
    /// The end of its relationship's type.
    relation: &'static str,
    /// The middle of its content type.
    kind: &'static str,
    xml: String,
}

pub(super) fn write(
    subject: &str,
    out: impl Write + Seek,
    fill: impl FnOnce(&mut Body) -> io::Result<()>,
) -> Result<(), WriteError> {
    // A fixed time, so that equal inputs give equal bytes.
    let options = SimpleFileOptions::default().last_modified_time(DateTime::default()).compression_level(Some(3));
    let mut zip = ZipWriter::new(BufWriter::new(out));
    zip.start_file("word/document.xml", options)?;
    let charts = document(&mut zip, fill)?;

    let subject = shortened(&harmless(subject), 100).replace('\n', " ");
    let own = |name: &'static str, kind, xml| Part { name: name.to_owned(), relation: name, kind, xml };
    let chart =
        |(number, xml)| Part { name: format!("chart{number}"), relation: "chart", kind: "drawingml.chart", xml };
    let mut parts = vec![
        own("styles", "wordprocessingml.styles", styles()),
        own("settings", "wordprocessingml.settings", include_str!("parts/settings.xml").to_owned()),
        own("footer", "wordprocessingml.footer", footer(&subject)),
    ];
    parts.extend((1..).zip(charts).map(chart));

    let mut add = |path: &str, xml: &str| -> Result<(), WriteError> {
        zip.start_file(path, options)?;
        Ok(write!(zip, "{DECLARATION}{xml}")?)
    };
    add("[Content_Types].xml", &content_types(&parts))?;
    add("_rels/.rels", include_str!("parts/package-rels.xml"))?;
    add("docProps/core.xml", &include_str!("parts/core.xml").replace("{title}", &escape(&subject)))?;
    add("word/_rels/document.xml.rels", &relationships(&parts))?;
    parts.iter().try_for_each(|part| add(&format!("word/{}.xml", part.name), &part.xml))?;
    Ok(zip.finish()?.flush()?)
}

/// Writes the text, and returns its charts.
fn document(out: impl Write, fill: impl FnOnce(&mut Body) -> io::Result<()>) -> io::Result<Vec<String>> {
    let mut out = BufWriter::with_capacity(1 << 16, out);
    write!(out, r#"{DECLARATION}<w:document xmlns:w="{SCHEMAS}/wordprocessingml/2006/main" "#)?;
    write!(out, r#"xmlns:r="{SCHEMAS}/officeDocument/2006/relationships"><w:body>"#)?;
    let mut body = Body::new(&mut out);
    fill(&mut body)?;
    body.end_section()?;
    let charts = body.charts;
    out.write_all(b"</w:body></w:document>")?;
    out.flush()?;
    Ok(charts)
}

fn styles() -> String {
    let cell_style = |size: u32| {
        let (style, name) = (r#"<w:style w:type="paragraph" w:customStyle="1""#, format!("Таблица {size} пт"));
        let properties = format!(r#"<w:basedOn w:val="Normal"/><w:rPr><w:sz w:val="{}"/></w:rPr>"#, size * 2);
        format!(r#"{style} w:styleId="Cell{size}"><w:name w:val="{name}"/>{properties}</w:style>"#)
    };
    include_str!("parts/styles.xml").replace("{cell styles}", &FONT_SIZES.map(cell_style).concat())
}

fn footer(subject: &str) -> String {
    include_str!("parts/footer.xml").replace("{subject}", &Runs::of(subject).into_xml())
}

fn content_types(parts: &[Part]) -> String {
    let entry =
        |path: &str, kind: &str| format!(r#"<Override PartName="/{path}.xml" ContentType="{TYPES}-{kind}+xml"/>"#);
    let of_part = |part: &Part| entry(&format!("word/{}", part.name), &format!("officedocument.{}", part.kind));
    [
        format!(r#"<Types xmlns="{SCHEMAS}/package/2006/content-types">"#),
        format!(r#"<Default Extension="rels" ContentType="{TYPES}-package.relationships+xml"/>"#),
        r#"<Default Extension="xml" ContentType="application/xml"/>"#.to_owned(),
        entry("docProps/core", "package.core-properties"),
        entry("word/document", "officedocument.wordprocessingml.document.main"),
        parts.iter().map(of_part).collect(),
        "</Types>".to_owned(),
    ]
    .concat()
}

fn relationships(parts: &[Part]) -> String {
    let entry = |Part { name, relation, .. }: &Part| {
        let kind = format!("{SCHEMAS}/officeDocument/2006/relationships/{relation}");
        format!(r#"<Relationship Id="{name}" Type="{kind}" Target="{name}.xml"/>"#)
    };
    let entries: String = parts.iter().map(entry).collect();
    format!(r#"<Relationships xmlns="{SCHEMAS}/package/2006/relationships">{entries}</Relationships>"#)
}
