//! The names of collections and of codes. That of a collection is also that of a layer and of a file.

use corpus_formats::text::clean;
use corpus_model::Kind;
use corpus_query::parser::parse;
use corpus_store::Catalog;

use crate::Error;

const MOST_CHARACTERS: usize = 60;
/// Words of the language, and keys that every corpus has.
const RESERVED: &str = "annotationBlock another-speaker para within containing intersecting precededby followedby \
    fullyalignedwith expand cut before after speaker person time first last head partner match left right lc";

pub fn is_name_character(character: char) -> bool {
    character.is_alphanumeric() || matches!(character, '_' | '-')
}

/// Whether the corpus or the language has a meaning for the name. That comes first.
pub fn is_taken(name: &str, catalog: &Catalog) -> bool {
    let is_known = |query: String| parse(&query, catalog, &Default::default()).is_ok();
    RESERVED.split_whitespace().any(|reserved| reserved == name)
        || Kind::from_name(name).is_some()
        || is_known(format!("<{name}/>"))
        || is_known(format!("[{name}=1]"))
}

/// Fails unless a new collection can have this name.
pub fn check_name(name: &str, catalog: &Catalog) -> Result<(), Error> {
    let cause = if !name.starts_with(char::is_alphabetic) || !name.chars().all(is_name_character) {
        "a name starts with a letter, and has only letters, digits, _ and -".into()
    } else if name.chars().count() > MOST_CHARACTERS {
        format!("a name has at most {MOST_CHARACTERS} characters")
    } else if corpus_drive::is_device_name(name) {
        "Windows allows no file of that name".into()
    } else if is_taken(name, catalog) {
        format!("queries on this corpus have another meaning for it. Choose a name such as my_{name}")
    } else {
        return Ok(());
    };
    Err(Error::Refused(format!("a collection cannot be called `{name}`: {cause}")))
}

/// As a query can spell it: `Turn position` becomes `Turn_position`.
pub(crate) fn code_name(given: &str) -> Result<String, Error> {
    let cleaned = clean(given);
    let words = cleaned.split(|character| !is_name_character(character)).map(|word| word.trim_matches(['_', '-']));
    match Vec::from_iter(words.filter(|word| !word.is_empty())).join("_") {
        name if name.is_empty() => {
            Err(Error::Refused(format!("a code cannot be called `{given}`: its name needs a letter or a digit")))
        }
        name if name == "speaker" => {
            Err(Error::Refused("a code cannot be called `speaker`: queries mean by that who speaks an item".into()))
        }
        name => Ok(name),
    }
}
