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
    Language::from_639_1(&code).or_else(|| of_three_letters(&code)).or_else(|| Language::from_639_1(bibliographic()?))
}

/// A binary search. The table behind `from_639_3` has 8,000 pointers, which every start of a command would relocate.
fn of_three_letters(code: &str) -> Option<Language> {
    let (mut low, mut high) = (0, usize::from(u16::MAX));
    while low < high {
        let middle = low.midpoint(high);
        match Language::from_usize(middle) {
            Some(language) if language.to_639_3() == code => return Some(language),
            Some(language) if language.to_639_3() < code => low = middle + 1,
            _ => high = middle,
        }
    }
    None
}

#[cfg(test)]
mod tests {
    #[test]
    fn all_codes_of_a_language_lead_to_it() {
        let short = |tag| super::language(tag).and_then(|language| language.to_639_1());
        assert_eq!(["de", "de-AT", "DEU", "ger", "DE_ch"].map(short), [Some("de"); 5]);
        assert_eq!(["", "ge", "gsw", "Deutsch"].map(short), [None; 4]);
        let mut all = (0..).map_while(isolang::Language::from_usize);
        assert!(all.all(|language| super::language(language.to_639_3()) == Some(language)));
    }
}
