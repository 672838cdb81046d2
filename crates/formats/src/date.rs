//! Dates as people write them, in the ISO form that queries compare.

/// In English, German, French, Dutch, Swedish, Italian, Spanish and Portuguese.
const MONTHS: [&str; 12] = [
    "january januar jänner janvier januari gennaio enero janeiro",
    "february februar feber février februari febbraio febrero fevereiro",
    "march märz mrz maerz mars maart marzo março",
    "april avril aprile abril",
    "may mai mei maj maggio mayo maio",
    "june juni juin giugno junio junho",
    "july juli juillet luglio julio julho",
    "august août augustus augusti agosto",
    "september septembre settembre septiembre setembro",
    "october oktober octobre ottobre octubre outubro",
    "november novembre noviembre novembro",
    "december dezember décembre dicembre diciembre dezembro",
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

/// By its name, or by three or more of its first letters.
fn month(name: &str) -> Option<usize> {
    let name = Some(name).filter(|name| name.starts_with(char::is_alphabetic))?.to_lowercase();
    let name = Some(name).filter(|name| name.chars().count() >= 3)?;
    let mut months = (1..).zip(MONTHS).filter(|(_, names)| names.split(' ').any(|whole| whole.starts_with(&name)));
    months.next().filter(|_| months.next().is_none()).map(|(number, _)| number)
}

#[cfg(test)]
mod tests {
    #[test]
    fn only_a_whole_and_valid_date_is_one() {
        for date in ["12 March 2010", "Mar 12, 2010", "12. Mrz. 2010", "12-MAR-2010", "12 marzo 2010", "12.3.2010"] {
            assert_eq!(super::iso(date).as_deref(), Some("2010-03-12"), "{date}");
        }
        for other in ["Marktplatz 12, 1010", "Augasse 3, 1090", "Junior 2 2010", "12 jui 2010", "31.2.2010", "1 2 2010"]
        {
            assert_eq!(super::iso(other), None, "{other}");
        }
    }
}
