//! Words, punctuation, pauses and events.

use crate::{Attributes, Text};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Kind {
    #[default]
    Word,
    Pc,
    Pause,
    Vocal,
    Kinesic,
    Incident,
    Sound,
    Gap,
}

impl Kind {
    pub const ALL: [Kind; 8] =
        [Kind::Word, Kind::Pc, Kind::Pause, Kind::Vocal, Kind::Kinesic, Kind::Incident, Kind::Sound, Kind::Gap];

    /// The value of the attribute `kind`.
    #[inline]
    pub fn name(self) -> &'static str {
        match self {
            Kind::Word => "word",
            Kind::Pc => "pc",
            Kind::Pause => "pause",
            Kind::Vocal => "vocal",
            Kind::Kinesic => "kinesic",
            Kind::Incident => "incident",
            Kind::Sound => "sound",
            Kind::Gap => "gap",
        }
    }

    pub fn from_name(name: &str) -> Option<Kind> {
        Kind::ALL.into_iter().find(|kind| kind.name() == name)
    }

    /// Words and punctuation have a `word`; pauses and events have none.
    #[inline]
    pub fn has_text(self) -> bool {
        matches!(self, Kind::Word | Kind::Pc)
    }
}

/// When a token was spoken, in seconds from the start of the recording.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Timing {
    pub start: f64,
    pub end: f64,
    /// False if the time is estimated from the known points around it.
    pub start_exact: bool,
    pub end_exact: bool,
}

impl Timing {
    pub fn exact(start: f64, end: f64) -> Timing {
        Timing { start, end, start_exact: true, end_exact: true }
    }
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Token {
    pub kind: Kind,
    /// The `xml:id`, which leads back to the source.
    pub id: Text,
    pub word: Text,
    pub norm: Text,
    pub lemma: Text,
    pub pos: Text,
    pub upos: Text,
    pub r#type: Text,
    pub lang: Text,
    pub desc: Text,
    /// Seconds.
    pub dur: Option<f64>,
    pub time: Option<Timing>,
    /// Every attribute that has no field above, such as `phon` or `rend`.
    pub other: Attributes,
}

impl Token {
    /// A pause as its transcriber typed it, if the attribute `rend` says so.
    #[inline]
    pub fn typed_pause(&self) -> Option<&str> {
        let rend = || self.other.get("rend").filter(|rend| rend.starts_with(['(', '[', '•', '·']));
        (self.kind == Kind::Pause).then(rend).flatten()
    }

    /// A pause that is shown as it was typed.
    pub fn pause(typed: &str, dur: Option<f64>, r#type: &str) -> Token {
        let mut pause = Token { kind: Kind::Pause, dur, r#type: r#type.into(), ..Token::default() };
        if pause.shown() != typed {
            pause.other.set("rend", typed);
        }
        pause
    }

    /// The token as a concordance shows it: `gut`, `(0.3)`, `(.)` or `((lacht))`.
    pub fn shown(&self) -> Text {
        if let Some(typed) = self.typed_pause() {
            return typed.into();
        }
        match (self.kind, self.dur) {
            (Kind::Word | Kind::Pc, _) => self.word.clone(),
            (Kind::Pause, Some(seconds)) if seconds.fract() == 0.0 => {
                compact_str::format_compact!("({seconds:.1})")
            }
            (Kind::Pause, Some(seconds)) => compact_str::format_compact!("({seconds})"),
            (Kind::Pause, None) => "(.)".into(),
            (kind, _) => {
                let names = [self.desc.as_str(), self.r#type.as_str()];
                let name = names.into_iter().find(|name| !name.is_empty());
                compact_str::format_compact!("(({}))", name.unwrap_or(kind.name()))
            }
        }
    }
}
