//! The `@` lines, as metadata of the transcript and of its speakers.

use corpus_model::Attributes;

use crate::date;
use crate::text::key;
use crate::tools::draft::Draft;

/// The fields of `@ID`.
const ID_FIELDS: [&str; 10] = ["language", "corpus", "", "age", "sex", "group", "ses", "role", "education", "custom"];

pub(super) fn is_about_speakers(name: &str) -> bool {
    matches!(name, "Participants" | "ID") || name.contains(" of ")
}

pub(super) fn read(name: &str, value: &str, draft: &mut Draft) {
    match name {
        "Participants" => {
            for words in value.split(',').map(|entry| entry.split_whitespace().collect::<Vec<_>>()) {
                if let [code, name @ .., role] = words.as_slice() {
                    describe(code, [("name", name.join(" ").as_str()), ("role", role)], draft);
                }
            }
        }
        "ID" => {
            let fields: Vec<&str> = value.split('|').map(str::trim).collect();
            let (code, months) = (fields.get(2).unwrap_or(&""), fields.get(3).and_then(|age| months(age)));
            let is_given = |(key, value): &(&str, &str)| *key != "age" || value.contains(char::is_alphanumeric);
            describe(code, ID_FIELDS.into_iter().zip(fields.iter().copied()).filter(is_given), draft);
            describe(
                code,
                months.map(|months| months.to_string()).as_deref().map(|months| ("age_months", months)),
                draft,
            );
        }
        "Languages" => {
            draft.language = value.split([',', ' ']).next().unwrap_or_default().into();
            draft.set_metadata(name, value);
        }
        "Media" => draft.add_media(value.split(',').next(), ""),
        // These are about the editor's window.
        "Window" | "Font" | "Color words" => {}
        _ => match name.split_once(" of ") {
            Some((property, code)) => {
                describe(code, [(key(property).as_str(), date::iso(value).as_deref().unwrap_or(value))], draft)
            }
            None => draft.set_metadata(name, value),
        },
    }
}

fn describe<'a>(code: &str, pairs: impl IntoIterator<Item = (&'a str, &'a str)>, draft: &mut Draft) {
    let Some(index) = draft.roster.index_of(code) else {
        return;
    };
    let metadata: &mut Attributes = &mut draft.roster.speakers[index as usize].metadata;
    for (name, value) in pairs.into_iter().filter(|(name, value)| !name.is_empty() && !value.is_empty()) {
        metadata.set(name, value);
    }
}

/// Completed months, from `years;months.days`.
fn months(age: &str) -> Option<u32> {
    let (years, rest) = age.split_once(';')?;
    let months = rest.split('.').next().filter(|months| !months.is_empty()).unwrap_or("0");
    Some(u32::from(years.parse::<u8>().ok()?) * 12 + u32::from(months.parse::<u8>().ok()?))
}
