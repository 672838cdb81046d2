//! What the marks of conversation analysis mean. Jefferson's notation, GAT 2 and CHAT share the
//! names that are searched.

use corpus_model::{Text, Token};

use crate::text::add_part;

pub(crate) const UNDERLINE: char = '\u{332}';

/// The layer and value of the stretch between two of these marks.
pub(crate) fn stretch(mark: char) -> Option<(&'static str, &'static str)> {
    Some(match mark {
        '°' | 'º' | '˚' => ("volume", "soft"),
        '◉' => ("volume", "loud"),
        '∆' => ("pace", "fast"),
        '∇' => ("pace", "slow"),
        '▔' => ("pitch", "high"),
        '▁' => ("pitch", "low"),
        '£' | '$' | '☺' => ("voice", "smiling"),
        '#' | '*' | '⁎' => ("voice", "creaky"),
        '♋' => ("voice", "breathy"),
        '∬' => ("voice", "whispered"),
        'Ϋ' => ("voice", "yawning"),
        '∮' => ("voice", "singing"),
        '§' => ("voice", "precise"),
        '⁇' => ("unclear", ""),
        _ => return None,
    })
}

/// The same for a word of GAT's `<<p> …>`.
pub(super) fn commented_stretch(word: &str) -> Option<(&'static str, &'static str)> {
    Some(match word {
        "p" | "pp" => ("volume", "soft"),
        "f" | "ff" => ("volume", "loud"),
        "cresc" => ("volume", "louder"),
        "dim" => ("volume", "softer"),
        "all" => ("pace", "fast"),
        "len" => ("pace", "slow"),
        "acc" => ("pace", "faster"),
        "rall" => ("pace", "slower"),
        "h" => ("pitch", "high"),
        "l" | "t" => ("pitch", "low"),
        ":-)" => ("voice", "smiling"),
        _ => return None,
    })
}

/// The final pitch movement that a mark behind a word stands for.
pub(crate) fn intonation(mark: char) -> Option<&'static str> {
    Some(match mark {
        '?' | '⇗' => "rise",
        ',' | '¿' | '↗' => "mid-rise",
        '-' | '–' | '_' | '→' => "level",
        ';' | '↘' => "mid-fall",
        '.' | '⇘' => "fall",
        _ => return None,
    })
}

/// The `type` that a mark inside a word gives it.
pub(crate) fn word_type(mark: char) -> Option<&'static str> {
    Some(match mark {
        ':' => "lengthened",
        '↑' | '^' => "pitch-up",
        '↓' => "pitch-down",
        '!' | '_' | UNDERLINE | '´' | '`' | 'ˆ' | 'ˇ' | '¯' => "stressed",
        '(' | 'Ἡ' => "laughing",
        '↻' => "pitch-reset",
        '⁑' => "hardened",
        '∾' => "constricted",
        '≠' => "blocked",
        '⤇' => "hurried",
        '⤆' => "stopped",
        '∙' => "inhaled",
        _ => return None,
    })
}

/// Gives a word that has marks in it its plain `norm`, and a `type` for each mark.
pub(super) fn interpret(token: &mut Token) {
    let mut plain = Text::default();
    let mut characters = token.word.chars().peekable();
    while let Some(character) = characters.next() {
        let next = characters.peek().copied().unwrap_or(' ');
        // As in `10:30` and `geht´s`.
        let is_spelling = (character == ':' && next.is_ascii_digit() && plain.ends_with(|c: char| c.is_ascii_digit()))
            || (matches!(character, '´' | '`') && !plain.is_empty() && !characters.clone().any(char::is_uppercase));
        match word_type(character).filter(|_| !is_spelling) {
            Some(r#type) => add_part(&mut token.r#type, r#type),
            None => plain.push(character),
        }
        if character == '(' {
            characters.find(|inner| *inner == ')');
        }
    }
    if plain.ends_with(['-', '~']) {
        add_part(&mut token.r#type, "fragment");
        // A dash also cuts off whole words, as in `the- the`.
        plain.truncate(plain.trim_end_matches('-').len());
    }
    if token.norm.is_empty() && plain != token.word {
        token.norm = plain;
    }
}

/// Whether capitals mark a word as accented or loud, as in `geSAGT`, and are not its spelling.
pub(super) fn has_marking_capitals(word: &str, is_gat: bool) -> bool {
    let capitals = || word.chars().filter(|character| character.is_alphabetic()).map(char::is_uppercase);
    capitals().zip(capitals().skip(1)).any(|(first, second)| second && (first || is_gat))
}
