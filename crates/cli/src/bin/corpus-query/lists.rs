//! The word lists of `--list NAME=FILE`.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

use corpus_formats::decode::decode;
use corpus_formats::text::clean;
use corpus_search::{Failure, note};

pub fn name_and_file(text: &str) -> Result<(String, PathBuf), &'static str> {
    let is_name =
        |name: &str| !name.is_empty() && name.chars().all(|sign| sign.is_alphanumeric() || matches!(sign, '_' | '-'));
    match text.trim_start_matches('$').split_once('=') {
        Some((name, file)) if is_name(name) && !file.is_empty() => Ok((name.into(), file.into())),
        _ => Err("give a name and a file, as in verbs=verbs.txt"),
    }
}

pub fn read_all(lists: &[(String, PathBuf)]) -> Result<BTreeMap<String, Vec<String>>, Failure> {
    let mut all = BTreeMap::new();
    for (name, path) in lists {
        if all.insert(name.clone(), read(path)?).is_some() {
            return Err(Failure::new(format!("two lists have the name `{name}`")));
        }
    }
    Ok(all)
}

fn read(path: &Path) -> Result<Vec<String>, Failure> {
    let name = path.display();
    let bytes =
        std::fs::read(path).map_err(|error| Failure::new(format!("the list {name} cannot be read: {error}")))?;
    let decoded = decode(bytes, None).map_err(|fault| {
        let (line, encoding) = (fault.text_before.split('\n').count(), fault.encoding.name());
        Failure::new(format!("{name}:{line}: this is not {encoding}. Save the list as plain text in UTF-8"))
    })?;
    if decoded.text.contains('\0') {
        return Err(Failure::new(format!(
            "the list {name} is not plain text. Save it as text, with one entry on each line"
        )));
    }
    if let Some(encoding) = decoded.guessed {
        note(format!("The list {name} is not UTF-8, and was read as {}.", encoding.name()));
    }
    let lines = decoded.text.split(['\n', '\r']).map(|line| clean(line).into_owned());
    let entries: Vec<String> = lines.filter(|entry| !entry.is_empty()).collect();
    if entries.is_empty() {
        note(format!("The list {name} is empty."));
    }
    Ok(entries)
}
