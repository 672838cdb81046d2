//! Scripts that are written without spaces between words. Their text is split into characters, and
//! a query has to be split in the same way.

use unicode_segmentation::UnicodeSegmentation;

/// Thai, Lao, Tibetan, Burmese, Khmer, the Tai scripts, Japanese and Chinese.
pub fn is_unspaced(character: char) -> bool {
    character >= '\u{E00}'
        && matches!(character,
            '\u{E00}'..='\u{109F}' | '\u{1780}'..='\u{17FF}' | '\u{1950}'..='\u{19DF}' | '\u{1A20}'..='\u{1AAF}'
            | '\u{3005}'..='\u{3007}' | '\u{3040}'..='\u{312F}' | '\u{31F0}'..='\u{31FF}' | '\u{3400}'..='\u{9FFF}'
            | '\u{A000}'..='\u{A48F}' | '\u{F900}'..='\u{FAFF}' | '\u{FF66}'..='\u{FF9F}' | '\u{20000}'..='\u{323AF}')
}

/// The tokens of a word in such a script, if running text has several for it.
pub fn unspaced_tokens(word: &str) -> Option<Vec<&str>> {
    let tokens: Vec<&str> = word.split_word_bounds().filter(|token| !token.trim().is_empty()).collect();
    (tokens.len() > 1 && word.contains(is_unspaced)).then_some(tokens)
}
