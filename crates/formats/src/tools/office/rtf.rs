//! The text of RTF.

use encoding_rs::{Encoding, WINDOWS_1252};
use rtf_parser_tt::{ControlWord, Lexer, Parser, Property, TextOptions, Token};

use super::BREAK_IN_CELL;
use crate::{Document, Error};

/// Of the bytes that are not written as escapes.
pub(super) fn code_page(bytes: &[u8]) -> &'static Encoding {
    let head = String::from_utf8_lossy(&bytes[..bytes.len().min(200)]);
    let number = head.split_once("\\ansicpg").and_then(|(_, rest)| rest.split(|c: char| !c.is_ascii_digit()).next());
    let label = match number.unwrap_or_default() {
        "932" => "shift_jis".into(),
        "936" => "gbk".into(),
        "950" => "big5".into(),
        number => format!("windows-{number}"),
    };
    Encoding::for_label(label.as_bytes()).unwrap_or(WINDOWS_1252)
}

pub(super) fn text(source: &Document) -> Result<String, Error> {
    let damaged = |error: &dyn std::error::Error| {
        let cause = format!("this is not sound RTF ({})", error.to_string().rsplit("] : ").next().unwrap_or_default());
        Error::new(&source.path, cause, "Open it in a word processor, and save it again.")
    };
    let mut tokens = Lexer::scan(&source.text).map_err(|error| damaged(&error))?;
    let count = |wanted: Token| tokens.iter().filter(|token| **token == wanted).count();
    if !source.text.trim_start().starts_with("{\\rtf") || count(Token::OpeningBracket) > count(Token::ClosingBracket) {
        return Err(source.error(source.text.len(), "the RTF is cut off, or is none", "Copy or save the file again."));
    }
    let (hidden, _) = ControlWord::from("\\v").map_err(|error| damaged(&error))?;
    let mut is_in_cell = false;
    for token in &mut tokens {
        match token {
            Token::ControlSymbol((ControlWord::Unknown("\\intbl"), _)) => is_in_cell = true,
            Token::ControlSymbol((ControlWord::Pard | ControlWord::Row, _)) => is_in_cell = false,
            Token::ControlSymbol((word @ ControlWord::Unknown("\\deleted"), Property::None | Property::Value(_))) => {
                *word = hidden;
            }
            Token::ControlSymbol((ControlWord::Par | ControlWord::Line, _)) | Token::CRLF if is_in_cell => {
                *token = Token::PlainText(BREAK_IN_CELL);
            }
            Token::ControlSymbol((ControlWord::Tab, _)) if is_in_cell => *token = Token::PlainText(" "),
            _ => {}
        }
    }
    let document = Parser::new(tokens).parse().map_err(|error| damaged(&error))?;
    let text = document.get_text_with(TextOptions::default().notes(false).headers_footers(false));
    // A query is typed with the plain hyphen, and without those that only allow a break.
    Ok(text.replace('\u{2011}', "-").replace('\u{AD}', "").replace('\u{2028}', "\n"))
}
