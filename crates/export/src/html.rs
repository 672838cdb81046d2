//! A page that needs no other file, and runs no script.

use std::io::Write;

use corpus_analysis::{Answer, Body, Cell, Content, Error, Heading, Tally};
use corpus_formats::xml::escape;

use super::figures::rounded;
use super::{RowFormat, Style};

pub(crate) fn escaped(text: &str) -> String {
    let mut markup = String::with_capacity(text.len());
    escape(text, &mut markup);
    markup
}

struct Page {
    /// Each column's start tag, and the decimals of its numbers.
    columns: Vec<(&'static str, u32)>,
}

fn start_tag(heading: &Heading, is_concordance: bool) -> &'static str {
    match (heading.name.as_str(), heading.content) {
        (_, Content::Count | Content::Number) => "<td class=\"number\">",
        ("left", _) if is_concordance => "<td class=\"left\">",
        ("match", _) if is_concordance => "<td class=\"match\">",
        ("right", _) if is_concordance => "<td class=\"right\">",
        ("partner_match", _) if is_concordance => "<td class=\"partner\">",
        _ => "<td>",
    }
}

impl RowFormat for Page {
    fn row(&self, cells: &[Cell], out: &mut Vec<u8>) {
        let (mut markup, mut buffer) = (String::from("<tr>"), String::new());
        for (cell, &(tag, decimals)) in cells.iter().zip(&self.columns) {
            markup.push_str(tag);
            match cell {
                Cell::Number(number) => markup.push_str(&rounded(Some(*number), decimals)),
                _ => escape(cell.text(&mut buffer), &mut markup),
            }
            markup.push_str("</td>");
        }
        markup.push_str("</tr>\n");
        out.extend_from_slice(markup.as_bytes());
    }
}

pub(crate) fn write(answer: &Answer, style: &Style, out: &mut dyn Write) -> Result<Tally, Error> {
    let (title, headings) = (escaped(&crate::title(answer)), answer.headings());
    let is_concordance = matches!(answer.body, Body::Hits(_));
    let column = |heading: &Heading| (start_tag(heading, is_concordance), if is_concordance { 3 } else { 2 });
    let page = Page { columns: headings.iter().map(column).collect() };
    let fact = |(name, value): &(&str, String)| format!("<dt>{name}</dt><dd>{}</dd>\n", escaped(value));
    let facts: String = style.provenance.iter().map(fact).collect();
    let head = |(heading, (tag, _)): (&Heading, &(&str, u32))| {
        format!("{}{}</th>", tag.replace("<td", "<th"), escaped(&heading.name))
    };
    let heads: String = headings.iter().zip(&page.columns).map(head).collect();
    writeln!(
        out,
        r#"<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="generator" content="corpus-query">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
<title>{title}</title>
<style>
{}</style>
</head>
<body>
<h1>{title}</h1>
<dl>
{facts}</dl>
<table>
<thead><tr>{heads}</tr></thead>
<tbody lang="">"#,
        include_str!("page.css")
    )?;
    let tally = crate::write_rows(answer, &page, out)?;
    writeln!(out, "</tbody>\n</table>\n<p>{}</p>\n</body>\n</html>", crate::summary(answer, tally)?)?;
    Ok(tally)
}
