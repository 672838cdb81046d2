//! Finds what someone may have meant.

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
