//! Where a transcript's recording is.

use std::path::{Path, PathBuf};

use corpus_formats::resolve_inside;
use corpus_formats::text::percent_decoded;

use crate::config::{Config, FILE_NAME};

/// The file that a media URL means: where it says, if that is in the corpus folder; else, by its
/// name, beside the transcript or in the folder `media`. Paths from another computer are common.
pub fn find(url: &str, transcript: &Path, root: &Path, media: Option<&Path>) -> Option<PathBuf> {
    let name = percent_decoded(url).rsplit(['/', '\\', ':']).next().map(String::from)?;
    let beside = [url, &name].into_iter().filter_map(|reference| resolve_inside(root, transcript, reference));
    let below = transcript.parent().and_then(|folder| folder.strip_prefix(root).ok()).unwrap_or(Path::new(""));
    let in_media = media.into_iter().flat_map(|media| [media.join(below).join(&name), media.join(&name)]);
    beside.chain(in_media).find(|path| path.is_file())
}

/// The folder `media` of the nearest `corpus.toml` above a transcript that names one.
pub fn configured_media_folder(transcript: &Path, root: &Path) -> Option<PathBuf> {
    let folders = transcript.ancestors().skip(1).take_while(|folder| folder.starts_with(root));
    let mut files = folders.map(|folder| folder.join(FILE_NAME)).filter(|file| file.is_file());
    files.find_map(|file| Config::read(&file, root).ok()?.media)
}

pub(crate) fn is_on_the_web(url: &str) -> bool {
    url.starts_with("http://") || url.starts_with("https://")
}
