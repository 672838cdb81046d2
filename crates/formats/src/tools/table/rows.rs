//! Cuts a table into rows and cells.

/// Its offset and its cells.
pub(super) type Row = (usize, Vec<String>);

/// The rows from `start` on, with their offsets. A cell is in quotes only if they enclose all of
/// it: speech may start with a quote, and must not swallow the rows behind it as it does in the
/// `csv` crate.
pub(super) fn rows(text: &str, mut start: usize, separator: char) -> Vec<Row> {
    let ends = [separator, '\n', '\r'];
    let mut rows = vec![(start, Vec::new())];
    while let Some(rest) = text.get(start..) {
        let (cell, length) = quoted(rest, &ends).unwrap_or_else(|| {
            let cell = rest.split(ends).next().unwrap_or_default();
            (cell.into(), cell.len())
        });
        rows.last_mut().into_iter().for_each(|(_, cells)| cells.push(cell.clone()));
        start += length + 1;
        if !rest[length..].starts_with(separator) {
            rows.push((start.min(text.len()), Vec::new()));
        }
    }
    rows
}

fn quoted(text: &str, ends: &[char; 3]) -> Option<(String, usize)> {
    let inner = text.strip_prefix('"')?;
    let mut length = inner.find('"')?;
    while inner[length + 1..].starts_with('"') {
        length += 2 + inner[length + 2..].find('"')?;
    }
    let (cell, after) = (&inner[..length], &inner[length + 1..]);
    let spans_rows = cell.contains('\t') && cell.contains(['\n', '\r']);
    ((after.is_empty() || after.starts_with(ends)) && !spans_rows).then(|| (cell.replace("\"\"", "\""), length + 2))
}
