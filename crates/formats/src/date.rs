//! Dates as people write them, in the ISO form that queries compare.

const MONTHS: [&[&str]; 12] = [
    &["jan", "jän"],
    &["feb", "fév"],
    &["mar", "mär", "mrz"],
    &["apr", "avr"],
    &["may", "mai"],
    &["jun", "juin"],
    &["jul", "juil"],
    &["aug", "aoû"],
    &["sep"],
    &["oct", "okt"],
    &["nov"],
    &["dec", "dez", "déc"],
];

/// `2026-12-21` from `21.12.2026`, `21-DEC-2026`, `Dec 21, 2026`, `2026/12/21` or the ISO date with
/// a time of midnight. `01/02/2026` is left alone, since it may be January or February.
pub fn iso(text: &str) -> Option<String> {
    let midnight = ["T00:00:00", " 00:00:00", " 00:00"].into_iter().find_map(|time| text.strip_suffix(time));
    let text = midnight.unwrap_or(text);
    let fields: Vec<_> = text.split(['.', '-', '/', ' ', ',']).filter(|field| !field.is_empty()).collect();
    let [first, second, third] = fields[..] else {
        return None;
    };
    match (month(first), month(second)) {
        (Some(month), _) => from_fields(third, &month.to_string(), second),
        (_, Some(month)) => from_fields(third, &month.to_string(), first),
        _ if text.contains([',', ' ']) && !text.contains('.') => None,
        _ if first.len() == 4 => from_fields(first, second, third),
        _ if text.contains('.') => from_fields(third, second, first),
        _ => None,
    }
}

/// The ISO form of a day of the calendar, whose year has four digits.
pub fn from_fields(year: &str, month: &str, day: &str) -> Option<String> {
    let year = Some(year).filter(|year| year.len() == 4 && year.bytes().all(|byte| byte.is_ascii_digit()))?;
    jiff::civil::Date::new(year.parse().ok()?, month.parse().ok()?, day.parse().ok()?).ok().map(|date| date.to_string())
}

fn month(name: &str) -> Option<usize> {
    let name = name.to_lowercase();
    let index = MONTHS.iter().position(|starts| starts.iter().any(|start| name.starts_with(start)));
    index.filter(|_| name.len() <= 10).map(|index| index + 1)
}
