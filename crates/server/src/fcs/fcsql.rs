//! Advanced search. FCS-QL is close to our language, but is parsed in full, so that nothing else
//! of ours gets through.

use corpus::Catalog;

use super::layers::Layer;
use super::{Diagnostic, NESTING};

type Translated = Result<String, Diagnostic>;

/// What stands between the quotation mark at the start and its partner, with its backslashes.
pub(super) fn quoted(text: &str) -> Option<&str> {
    let mut symbol = text.char_indices();
    let (_, quote) = symbol.next().filter(|(_, character)| matches!(character, '"' | '\''))?;
    while let Some((at, character)) = symbol.next() {
        if character == quote {
            return Some(&text[1..at]);
        } else if character == '\\' {
            symbol.next();
        }
    }
    None
}

/// Adds a character that stands for itself, both in a pattern and in a literal value.
pub(super) fn push_literal(character: char, value: &mut String) {
    value.extend(character.is_ascii_punctuation().then_some('\\').into_iter().chain([character]));
}

struct Parser<'a> {
    text: &'a str,
    rest: &'a str,
    depth: usize,
    layers: Vec<Layer>,
    unsupported: Option<Diagnostic>,
}

pub(super) fn translate(text: &str, catalog: &Catalog) -> Translated {
    let mut parser = Parser { text, rest: text, depth: 0, layers: Layer::all_of(catalog), unsupported: None };
    let mut query = parser.alternatives()?;
    if parser.eat("within") {
        query += match parser.identifier() {
            "sentence" | "s" if catalog.layers.contains_key("s") => " within s",
            "sentence" | "s" | "utterance" | "u" => " within u",
            "paragraph" | "p" | "turn" | "t" => "",
            "text" | "session" => " within transcript",
            _ => return Err(parser.expected("a scope, such as s, turn or text")),
        };
    }
    if !parser.rest.trim().is_empty() {
        return Err(parser.expected("a token, `within` or the end of the query"));
    }
    parser.unsupported.map_or(Ok(query), Err)
}

impl<'a> Parser<'a> {
    fn expected(&self, what: &str) -> Diagnostic {
        let column = self.text[..self.text.len() - self.rest.len()].chars().count() + 1;
        Diagnostic::fcs(10, format!("expected {what} at character {column}"))
    }

    fn eat(&mut self, symbol: &str) -> bool {
        self.rest = self.rest.trim_start();
        self.rest.strip_prefix(symbol).map(|rest| self.rest = rest).is_some()
    }

    fn expect(&mut self, symbol: &str) -> Result<(), Diagnostic> {
        if self.eat(symbol) { Ok(()) } else { Err(self.expected(&format!("`{symbol}`"))) }
    }

    fn take_while(&mut self, is_part: fn(char) -> bool) -> &'a str {
        let text = self.rest.trim_start();
        self.rest = text.trim_start_matches(is_part);
        &text[..text.len() - self.rest.len()]
    }

    fn identifier(&mut self) -> &'a str {
        self.take_while(|character| character.is_ascii_alphanumeric() || character == '-')
    }

    fn nested(&mut self, read: fn(&mut Self) -> Translated) -> Translated {
        self.depth += 1;
        if self.depth > NESTING {
            return Err(Diagnostic::fcs(11, format!("more than {NESTING} levels of brackets")));
        }
        read(self).inspect(|_| self.depth -= 1)
    }

    fn bracketed(&mut self, read: fn(&mut Self) -> Translated) -> Translated {
        let inner = self.nested(read)?;
        self.expect(")").map(|()| format!("({inner})"))
    }

    fn joined(&mut self, joint: &str, read: fn(&mut Self) -> Translated) -> Translated {
        let mut text = read(self)?;
        while self.eat(joint) {
            text += &format!(" {joint} {}", read(self)?);
        }
        Ok(text)
    }

    fn alternatives(&mut self) -> Translated {
        self.joined("|", |parser| {
            let mut sequence = parser.item()?;
            while parser.rest.trim_start().starts_with(['(', '[', '"', '\'']) {
                sequence += &format!(" {}", parser.item()?);
            }
            Ok(sequence)
        })
    }

    fn item(&mut self) -> Translated {
        let item = if self.eat("(") {
            self.bracketed(Self::alternatives)?
        } else if !self.eat("[") {
            format!("[word={}]", self.value()?)
        } else if self.eat("]") {
            "[]".into()
        } else {
            let condition = self.condition()?;
            self.expect("]").map(|()| format!("[{condition}]"))?
        };
        Ok(item + &self.quantifier()?)
    }

    fn quantifier(&mut self) -> Translated {
        if let Some(character) = ["+", "*", "?"].into_iter().find(|character| self.eat(character)) {
            return Ok(character.into());
        } else if !self.eat("{") {
            return Ok(String::new());
        }
        let least = self.take_while(|character| character.is_ascii_digit());
        let comma = if self.eat(",") { "," } else { "" };
        let most = if comma.is_empty() { "" } else { self.take_while(|character| character.is_ascii_digit()) };
        if least.is_empty() && most.is_empty() {
            return Err(self.expected("a number"));
        }
        self.expect("}").map(|()| format!("{{{least}{comma}{most}}}"))
    }

    fn condition(&mut self) -> Translated {
        self.joined("|", |parser| parser.joined("&", Self::comparison))
    }

    fn comparison(&mut self) -> Translated {
        if self.eat("(") {
            return self.bracketed(Self::condition);
        } else if self.eat("!") {
            return Ok(format!("!{}", self.nested(Self::comparison)?));
        }
        let mut name = self.identifier().to_owned();
        if !name.starts_with(|character: char| character.is_ascii_alphabetic()) {
            return Err(self.expected("a layer, such as lemma"));
        } else if self.eat(":") {
            name += &format!(":{}", self.identifier());
        }
        let wanted = if matches!(name.as_str(), "word" | "token") { "text" } else { &name };
        let attribute = self.layers.iter().find(|layer| layer.name == wanted).map(|layer| layer.attribute);
        if attribute.is_none() {
            let known = self.layers.iter().map(|layer| layer.name).collect::<Vec<_>>().join(", ");
            self.unsupported.get_or_insert(Diagnostic::fcs(11, format!("there is no layer `{name}`, only {known}")));
        }
        let operator = if self.eat("!=") { "!=" } else { self.expect("=").map(|()| "=")? };
        Ok(format!("{}{operator}{}", attribute.unwrap_or_default(), self.value()?))
    }

    fn value(&mut self) -> Translated {
        self.rest = self.rest.trim_start();
        let source = quoted(self.rest).ok_or_else(|| self.expected("a value between quotation marks"))?;
        let value = unescape(source).ok_or_else(|| self.expected("a character's code after \\x, \\u or \\U"))?;
        self.rest = &self.rest[source.len() + 2..];
        if !self.eat("/") {
            return Ok(format!("\"{value}\""));
        }
        let flags = self.take_while(|flag| "iIcCld".contains(flag));
        if flags.is_empty() {
            return Err(self.expected("a flag: i, I, c, C, l or d"));
        }
        let ignores_case = flags.chars().rfind(|flag| "iIcC".contains(*flag)).is_some_and(char::is_lowercase);
        let ours = [("%c", ignores_case), ("%d", flags.contains('d')), ("%l", flags.contains('l'))];
        let ours: String = ours.into_iter().filter_map(|(flag, is_set)| is_set.then_some(flag)).collect();
        Ok(format!("\"{value}\"{ours}"))
    }
}

/// The value as it stands between our double quotes.
fn unescape(source: &str) -> Option<String> {
    let (mut value, mut symbol) = (String::new(), source.chars());
    while let Some(character) = symbol.next() {
        match (character, if character == '\\' { symbol.next() } else { None }) {
            ('"', _) => push_literal(character, &mut value),
            (_, None) => value.push(character),
            (_, Some(kind @ ('x' | 'u' | 'U'))) => {
                let digits = 2 << "xuU".find(kind)?;
                let code = (0..digits).try_fold(0, |code, _| Some(code << 4 | symbol.next()?.to_digit(16)?))?;
                push_literal(char::from_u32(code)?, &mut value);
            }
            (_, Some(escaped)) => value.extend([character, escaped]),
        }
    }
    Some(value)
}
