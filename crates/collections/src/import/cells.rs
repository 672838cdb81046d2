//! What a spreadsheet may have done to the text of a cell.

/// How spreadsheets write a truth value in some languages, in lower case.
const TRUE: &str = "true wahr vrai vero verdadero verdadeiro waar sant sand sann tosi prawda pravda igaz doğru истина";
const FALSE: &str = "false falsch faux falso onwaar falskt falsk usann epätosi fałsz nepravda hamis yanlış ложь \
    ψευδές خطأ نادرست";

fn is_among(cell: &str, words: &str) -> bool {
    words.split_whitespace().any(|word| cell.chars().flat_map(char::to_lowercase).eq(word.chars()))
}

/// Without the `'` that an export puts before what looks like a formula.
pub fn unguarded(cell: &str) -> &str {
    cell.strip_prefix('\'')
        .filter(|rest| rest.starts_with(['=', '+', '-', '@', '＝', '＋', '－', '＠']))
        .unwrap_or(cell)
}

/// As `#NAME?` and `Err:510`, in any language.
pub fn is_error(cell: &str) -> bool {
    let is_code =
        |rest: &str| rest.len() == 3 && rest.starts_with('5') && rest.bytes().all(|byte| byte.is_ascii_digit());
    let is_name =
        |rest: &str| rest.contains(char::is_uppercase) && !rest.contains(|one: char| one.is_lowercase() || one == ' ');
    cell.strip_prefix('#').is_some_and(|rest| is_name(rest) && (rest.ends_with(['?', '!']) || rest == "N/A"))
        || ["Err:", "Fehler:"].iter().any(|prefix| cell.strip_prefix(prefix).is_some_and(is_code))
}

fn number(cell: &str) -> Option<f64> {
    let figures = cell.trim_end_matches(['%', ' ']);
    let is_plain = figures.chars().all(|one| one.is_ascii_digit() || ".,٫+-Ee".contains(one));
    let exponent = if cell.ends_with('%') { "e-2" } else { "" };
    is_plain.then(|| (figures.replace([',', '٫'], ".") + exponent).parse().ok())?
}

/// A position, perhaps with a separator of thousands or with decimals.
pub fn count(cell: &str) -> Option<u32> {
    let whole = [".0", ",0", ".00", ",00"].iter().find_map(|end| cell.strip_suffix(end)).unwrap_or(cell);
    whole.replace(['.', ',', ' ', '\'', '’'], "").parse().ok().filter(|&count| count <= i32::MAX as u32)
}

/// `None` if it has become a date, or the like.
pub fn milliseconds(cell: &str) -> Option<i64> {
    number(cell).map(corpus_store::milliseconds)
}

/// Whether these milliseconds can have become the cell. Where `.` separates thousands, 12.345 becomes 12345.
pub fn is_time(cell: i64, time: i64) -> bool {
    let is_rounded = [10, 100].into_iter().any(|step| cell % step == 0 && (cell - time).abs() <= step / 2);
    cell == time || is_rounded || cell == time.saturating_mul(1000)
}

fn is_date(cell: &str) -> bool {
    let parts = Vec::from_iter(cell.split(['.', '/', '-', ' ', ':', 'T']).filter(|part| !part.is_empty()));
    let is_figure = |part: &&&str| part.len() <= 4 && part.bytes().all(|byte| byte.is_ascii_digit());
    let is_month = |part: &&&str| (3..=5).contains(&part.chars().count()) && part.chars().all(char::is_alphabetic);
    let (figures, months) = (parts.iter().filter(is_figure).count(), parts.iter().filter(is_month).count());
    figures + months == parts.len() && (months == 0 && figures >= 3 || months == 1 && figures >= 1)
}

/// Whether opening and saving a table can have made the cell of this text.
pub fn may_be(cell: &str, text: &str) -> bool {
    let is_figures = || {
        text.contains(['.', '/', '-', ':']) && text.bytes().all(|byte| byte.is_ascii_digit() || b"./-:".contains(&byte))
    };
    let is_replaced = |(seen, own): (char, char)| seen == own || seen == '?' && !own.is_ascii();
    cell == text
        || unguarded(cell) == text
        || number(cell).is_some_and(|seen| number(text) == Some(seen))
        || is_date(cell) && is_figures()
        || is_error(cell) && text.starts_with(['=', '+', '-', '@'])
        || cell.chars().count() == text.chars().count() && cell.chars().zip(text.chars()).all(is_replaced)
        || [TRUE, FALSE].into_iter().any(|words| is_among(cell, words) && is_among(text, words))
}

/// In the column `drop`.
pub fn is_no(cell: &str) -> bool {
    is_among(cell, "0 n no nein non nee") || is_among(cell, FALSE)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn what_a_spreadsheet_makes_of_a_text_is_told_from_another_text() {
        let same = [("7", "007"), ("1,1", "1.10"), ("01. Okt", "1.10"), ("2024-10-01", "1.10"), ("'=1+1", "=1+1")];
        let more = [("#NAME?", "-en"), ("?a", "ła"), ("WAHR", "wahr"), ("Err:510", "=")];
        let by_locale = [("true", "wahr"), ("0.07", "7%"), ("7,00 %", "7%"), ("1٫5", "1.50")];
        assert!(same.into_iter().chain(more).chain(by_locale).all(|(cell, text)| may_be(cell, text)));
        let other =
            [("8", "007"), ("1.2", "1.10"), ("ja", "Ja"), ("?a", "ja"), ("#1", "=1"), ("inf", "Inf"), ("", "0")];
        assert!(!other.into_iter().any(|(cell, text)| may_be(cell, text)));
        assert_eq!(
            ["1.234", "1,234", "12.0", "1 234", "x"].map(count),
            [Some(1234), Some(1234), Some(12), Some(1234), None]
        );
    }
}
