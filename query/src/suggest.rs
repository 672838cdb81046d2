//! Finds what someone may have meant.

use corpus_store::Lexicon;

/// Up to `most` candidates that are near `wanted`, the nearest first: the same in another case,
/// a few edits away, or a longer or shorter form.
pub fn nearest<'a>(wanted: &str, candidates: impl IntoIterator<Item = &'a str>, most: usize) -> Vec<&'a str> {
    let wanted = wanted.to_lowercase();
    let allowed = (wanted.chars().count() / 3).clamp(1, 3);
    let mut folded = String::new();
    let rank = |candidate: &'a str| {
        folded.clear();
        folded.extend(candidate.chars().flat_map(char::to_lowercase));
        let difference = folded.len().abs_diff(wanted.len());
        let edits = (difference <= allowed * 2 && wanted.len() <= 200).then(|| strsim::osa_distance(&wanted, &folded));
        let is_other_form = folded.starts_with(&wanted) || folded.len() > 2 && wanted.starts_with(&folded);
        match edits {
            Some(edits) if edits <= allowed && edits < wanted.chars().count() => Some((edits, candidate)),
            _ => is_other_form.then_some((allowed + difference, candidate)),
        }
    };
    let mut ranked: Vec<_> =
        candidates.into_iter().filter(|candidate| !candidate.is_empty()).filter_map(rank).collect();
    ranked.sort_unstable();
    ranked.dedup();
    ranked.into_iter().take(most).map(|(_, candidate)| candidate).collect()
}

/// The values of a lexicon that are worth comparing with `wanted`. Comparing all of a large one
/// would take longer than any search, so those must start as it does, in some letter case.
pub(crate) fn worth_comparing<'a>(wanted: &str, values: &'a Lexicon) -> impl Iterator<Item = &'a str> + use<'a> {
    const MOST: usize = 1_500;
    let starting_alike = |start: &str| {
        let (first, rest) = start.split_at(start.chars().next().map_or(0, char::len_utf8));
        let capitalised = first.to_uppercase() + &rest.to_lowercase();
        let mut spellings = vec![start.to_owned(), start.to_lowercase(), start.to_uppercase(), capitalised];
        spellings.sort();
        spellings.dedup();
        spellings.iter().map(|spelling| values.starting_with(spelling.as_bytes())).collect::<Vec<_>>()
    };
    let ends = wanted.char_indices().map(|(offset, _)| offset).chain([wanted.len()]);
    let mut narrowing = ends.map(|end| starting_alike(&wanted[..end]));
    let few = narrowing.find(|ranges| ranges.iter().map(ExactSizeIterator::len).sum::<usize>() <= MOST);
    few.into_iter().flatten().flatten().map(|id| values.get(id))
}

pub(crate) fn note_on_absent(attribute: &str) -> String {
    format!("No token in this corpus has `{attribute}`.")
}

/// `a, b, c`, cut off where the list would flood a terminal.
pub fn listed<'a>(names: impl IntoIterator<Item = &'a str>) -> String {
    const MOST: usize = 60;
    let names: Vec<&str> = names.into_iter().collect();
    match names.len() {
        0 => "none".into(),
        count if count > MOST => format!("{} and {} more", names[..MOST].join(", "), count - MOST),
        _ => names.join(", "),
    }
}
