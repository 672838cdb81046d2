//! CQP's regular expressions are PCRE's. A few characters mean something else to our engine.

const POSIX_CLASSES: [(&str, &str); 7] = [
    ("[:alpha:]", r"\p{L}"),
    ("[:upper:]", r"\p{Lu}"),
    ("[:lower:]", r"\p{Ll}"),
    ("[:alnum:]", r"\p{L}\p{N}"),
    ("[:digit:]", r"\d"),
    ("[:punct:]", r"\p{P}[:punct:]"),
    ("[:word:]", r"\w"),
];

pub(super) fn translate(source: &str) -> String {
    let (mut out, mut rest) = (String::new(), source);
    // Where the open character class's first member stands in `out`.
    let mut class_start: Option<usize> = None;
    while let Some(character) = rest.chars().next() {
        let mut used = character.len_utf8();
        match (character, class_start) {
            ('\\', _) => {
                let escaped = rest[1..].chars().next();
                used += escaped.map_or(0, char::len_utf8);
                match escaped {
                    Some('Q') => {
                        let quoted = rest[2..].split(r"\E").next().unwrap_or_default();
                        out += &regex_syntax::escape(quoted);
                        used = rest.len().min(quoted.len() + 4);
                    }
                    Some(escaped) if !escaped.is_ascii_alphanumeric() => {
                        out += &regex_syntax::escape(&escaped.to_string())
                    }
                    _ => out += &rest[..used],
                }
            }
            ('[', None) => {
                used += usize::from(rest.starts_with("[^"));
                out += &rest[..used];
                class_start = Some(out.len());
            }
            ('[', Some(_)) => match rest.find(":]").filter(|&end| rest.starts_with("[:") && (2..10).contains(&end)) {
                Some(end) => {
                    used = end + 2;
                    out += POSIX_CLASSES
                        .iter()
                        .find(|(name, _)| *name == &rest[..used])
                        .map_or(&rest[..used], |(_, class)| class);
                }
                None => out += r"\[",
            },
            (']', Some(start)) if out.len() > start => {
                out.push(']');
                class_start = None;
            }
            (']' | '&' | '~', Some(_)) => out.extend(['\\', character]),
            ('-', Some(_)) if out.ends_with('-') && !out.ends_with(r"\-") => out += r"\-",
            ('{', None) if rest.starts_with("{,") => out += "{0",
            _ => out.push(character),
        }
        rest = &rest[used..];
    }
    out
}

/// The text that a pattern without operators stands for.
pub(super) fn as_literal(source: &str) -> Option<String> {
    let (mut text, mut characters) = (String::new(), source.chars());
    while let Some(character) = characters.next() {
        match character {
            '\\' => text.push(characters.next().filter(|escaped| !escaped.is_ascii_alphanumeric())?),
            '.' | '*' | '+' | '?' | '(' | ')' | '[' | '{' | '|' | '^' | '$' => return None,
            _ => text.push(character),
        }
    }
    Some(text)
}
