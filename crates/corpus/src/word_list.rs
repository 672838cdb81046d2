//! Word lists in files.

use std::path::Path;

use corpus_formats::decode::decode;

use crate::Error;

/// The text of a word list in any usual encoding, with a note if that had to be guessed or the list is empty.
pub fn read_word_list(path: &Path) -> Result<(String, Option<String>), Error> {
    let name = path.display();
    let bytes =
        std::fs::read(path).map_err(|error| Error::Files(format!("the list {name} cannot be read: {error}")))?;
    let decoded = decode(bytes, None).map_err(|fault| {
        let (line, encoding) = (fault.text_before.split('\n').count(), fault.encoding.name());
        Error::Files(format!("{name}:{line}: this is not {encoding}. Save the list as plain text in UTF-8"))
    })?;
    if decoded.text.contains('\0') {
        let advice = "Save it as text, with one entry on each line";
        return Err(Error::Files(format!("the list {name} is not plain text. {advice}")));
    }
    let note = match decoded.guessed {
        _ if decoded.text.trim().is_empty() => Some(format!("The list {name} is empty.")),
        guess => guess.map(|encoding| format!("The list {name} is not UTF-8, and was read as {}.", encoding.name())),
    };
    Ok((decoded.text, note))
}
