//! Languages, by the codes that transcripts give them.

use isolang::Language;

/// The codes of ISO 639-2/B, which libraries and older corpora use, and which `isolang` lacks.
const BIBLIOGRAPHIC: &str = "alb:sq arm:hy baq:eu bur:my chi:zh cze:cs dut:nl fre:fr geo:ka ger:de gre:el ice:is \
    mac:mk mao:mi may:ms per:fa rum:ro slo:sk tib:bo wel:cy";

/// The language of a tag such as `de`, `de-AT`, `deu`, `ger` or `DE_ch`. Its methods `to_639_1` and
/// `to_639_3` give the codes of two and of three letters.
pub fn language(tag: &str) -> Option<Language> {
    let code = tag.split(['-', '_']).next()?.to_ascii_lowercase();
    let bibliographic = || BIBLIOGRAPHIC.split(' ').find_map(|pair| pair.strip_prefix(&code)?.strip_prefix(':'));
    Language::from_639_1(&code)
        .or_else(|| Language::from_639_3(&code))
        .or_else(|| Language::from_639_1(bibliographic()?))
}

#[cfg(test)]
mod tests {
    #[test]
    fn all_codes_of_a_language_lead_to_it() {
        let short = |tag| super::language(tag).and_then(|language| language.to_639_1());
        assert_eq!(["de", "de-AT", "DEU", "ger", "DE_ch"].map(short), [Some("de"); 5]);
        assert_eq!(["", "ge", "gsw", "Deutsch"].map(short), [None; 4]);
    }
}
