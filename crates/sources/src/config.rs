//! `corpus.toml`, which overrides what is detected in its folder and below, and adds to those above it.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

use corpus_formats::decode::Encoding;
use corpus_formats::tokenize::{Convention, PrivateMark};
use corpus_formats::{Document, Settings, Tagset, resolve_inside};
use corpus_tagging::built_in::Language;
use globset::{GlobBuilder, GlobSet};
use serde::Deserialize;
use toml::Spanned;

use crate::Error;
use crate::tier_keys::TierKeys;

pub(crate) const FILE_NAME: &str = "corpus.toml";

/// The file as it is written.
#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct Keys {
    tagset: Option<Spanned<String>>,
    convention: Option<Spanned<String>>,
    encoding: Option<Spanned<String>>,
    media: Option<String>,
    language: Option<Spanned<String>>,
    #[serde(default)]
    columns: Vec<String>,
    #[serde(default)]
    transcripts: Vec<Spanned<String>>,
    #[serde(default)]
    tiers: BTreeMap<String, TierKeys>,
    #[serde(default)]
    attributes: BTreeMap<Spanned<String>, String>,
    #[serde(default)]
    metadata: Vec<MetadataKeys>,
    #[serde(default)]
    marks: Vec<MarkKeys>,
    #[serde(default)]
    accept: Vec<Spanned<String>>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct MarkKeys {
    pattern: Spanned<String>,
    becomes: String,
    value: Option<String>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct MetadataKeys {
    file: Spanned<String>,
    speaker: Option<String>,
    transcript: Option<String>,
}

#[derive(Debug, Default)]
pub(crate) struct Config {
    pub folder: PathBuf,
    pub settings: Settings,
    pub media: Option<PathBuf>,
    /// The language that `--tag` takes its transcripts to be in.
    pub language: Option<Language>,
    /// The plain texts and tables that are transcripts, by their paths below the folder.
    pub transcripts: GlobSet,
    pub metadata: Vec<(PathBuf, KeyColumns)>,
    /// The kinds of doubt that are not raised.
    pub accepted: Vec<&'static str>,
}

/// The names of the columns that say whom or what a row is about.
#[derive(Clone, Debug, Default)]
pub(crate) struct KeyColumns {
    pub speaker: Option<String>,
    pub transcript: Option<String>,
}

impl Config {
    /// `root` is the corpus folder, which no path in the file may leave.
    pub fn read(path: &Path, root: &Path) -> Result<Config, Error> {
        let mut document = Document::open(path, None)?;
        document.text = document.text.replace("\r\n", "\n").replace('\r', "\n");
        let keys: Keys = toml::from_str(&document.text).map_err(|error| {
            let fix = "Write it like tagset = \"stts\", with straight quotes, and with / in paths.";
            document.error(error.span().map_or(0, |span| span.start), error.message().trim().replace('\n', ": "), fix)
        })?;
        let mut config = Config {
            folder: path.parent().unwrap_or(root).into(),
            transcripts: patterns(&document, &keys.transcripts)?,
            ..Config::default()
        };
        let kinds = crate::DOUBTS.map(|fault| (fault.code, fault.code));
        config.accepted = keys.accept.iter().map(|kind| choose(&document, kind, &kinds)).collect::<Result<_, _>>()?;
        let language = |tag: Spanned<String>| {
            let (cause, fix) = (format!("`{}` is no known language", tag.get_ref()), "Write its code, such as \"de\".");
            Language::parse(tag.get_ref().trim()).ok_or_else(|| document.error(tag.span().start, cause, fix))
        };
        config.language = keys.language.map(language).transpose()?;
        let settings = &mut config.settings;
        let mark = |MarkKeys { pattern, becomes, value }| {
            PrivateMark::new(pattern.get_ref(), &becomes, value).map_err(|cause| {
                let fix = "Write a regular expression in single quotes. A mark becomes \"nothing\", a \"letter\", an event such as \"vocal\", or an attribute of the word before, such as \"lang\".";
                document.error(pattern.span().start, cause, fix)
            })
        };
        settings.private_marks = keys.marks.into_iter().map(mark).collect::<Result<_, _>>()?;
        settings.columns = keys.columns;
        settings.tiers = keys.tiers.into_iter().map(|(name, keys)| keys.into_setting(name)).collect();
        let tagsets: Vec<_> = Tagset::all().iter().map(|tagset| (tagset.name, tagset)).collect();
        settings.tagset = keys.tagset.map(|name| choose(&document, &name, &tagsets)).transpose()?;
        settings.convention = keys.convention.map(|name| choose(&document, &name, &Convention::ALL)).transpose()?;
        settings.encoding = keys.encoding.map(|label| encoding(&document, &label)).transpose()?;
        for (ours, theirs) in keys.attributes {
            let names = ["word", "norm", "lemma", "pos", "upos", "type"].map(|name| (name, name));
            settings.attributes.push((theirs, choose(&document, &ours, &names)?.into()));
        }
        let inside = |key: &str, reference: &str, offset| {
            resolve_inside(root, path, reference).ok_or_else(|| {
                let fix = match key {
                    "media" => "Put the recordings, or a link to their folder, into the corpus folder.",
                    _ => "Move it into the corpus folder, or name it with --metadata.",
                };
                document.error(offset, format!("`{reference}` is outside the corpus folder"), fix)
            })
        };
        for table in keys.metadata {
            let file = inside("file", table.file.get_ref(), table.file.span().start)?;
            config.metadata.push((file, KeyColumns { speaker: table.speaker, transcript: table.transcript }));
        }
        if let Some(media) = keys.media {
            // A link that the user put into the corpus folder may lead to another drive.
            let is_below = Path::new(&media)
                .components()
                .all(|part| matches!(part, std::path::Component::Normal(_) | std::path::Component::CurDir));
            let offset = document.text.find(&media).unwrap_or(0);
            config.media = Some(if is_below { config.folder.join(&media) } else { inside("media", &media, offset)? });
        }
        Ok(config)
    }

    /// Takes from the `corpus.toml` above what this one does not set.
    pub fn inherit(&mut self, parent: &Config) {
        let (own, above) = (&mut self.settings, &parent.settings);
        own.tagset = own.tagset.or(above.tagset);
        own.convention = own.convention.or(above.convention);
        own.encoding = own.encoding.or(above.encoding);
        own.private_marks = own.private_marks.iter().chain(above.private_marks.iter()).cloned().collect();
        if own.columns.is_empty() {
            own.columns = above.columns.clone();
        }
        for tier in &above.tiers {
            match own.tiers.iter_mut().find(|own| own.name == tier.name) {
                Some(own) => {
                    (own.role, own.speaker) = (own.role.or(tier.role), own.speaker.take().or(tier.speaker.clone()))
                }
                None => own.tiers.push(tier.clone()),
            }
        }
        for pair in &above.attributes {
            if own.attributes.iter().all(|(theirs, ours)| *theirs != pair.0 && *ours != pair.1) {
                own.attributes.push(pair.clone());
            }
        }
        self.media = self.media.take().or(parent.media.clone());
        self.language = self.language.take().or(parent.language.clone());
    }
}

fn choose<T: Copy>(document: &Document, name: &Spanned<String>, choices: &[(&str, T)]) -> Result<T, Error> {
    let chosen = choices.iter().find(|(choice, _)| choice.eq_ignore_ascii_case(name.get_ref().trim()));
    chosen.map(|(_, value)| *value).ok_or_else(|| {
        let names: Vec<_> = choices.iter().map(|(choice, _)| *choice).collect();
        document.error(
            name.span().start,
            format!("`{}` is not known", name.get_ref()),
            format!("Write one of: {}.", names.join(", ")),
        )
    })
}

fn patterns(document: &Document, patterns: &[Spanned<String>]) -> Result<GlobSet, Error> {
    let failed = |offset, error: globset::Error| {
        document.error(offset, error.to_string(), "Write a pattern such as \"*.txt\" or \"talks/*.tsv\".")
    };
    let mut set = GlobSet::builder();
    for pattern in patterns {
        let glob = GlobBuilder::new(pattern.get_ref()).case_insensitive(true).build();
        set.add(glob.map_err(|error| failed(pattern.span().start, error))?);
    }
    set.build().map_err(|error| failed(0, error))
}

fn encoding(document: &Document, label: &Spanned<String>) -> Result<&'static Encoding, Error> {
    Encoding::for_label_no_replacement(label.get_ref().replace("atin-", "atin").as_bytes()).ok_or_else(|| {
        let cause = format!("the encoding `{}` is not known", label.get_ref());
        document.error(label.span().start, cause, "Write a name such as windows-1252, iso-8859-2 or macintosh.")
    })
}
