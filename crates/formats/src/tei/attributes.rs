//! The attributes of a token, under the names that the dialects give them.

use corpus_model::{Attributes, Text, Token};

use super::pointer;
use crate::text::append;
use crate::tools::add_attribute;
use crate::xml::{Cursor, Tag, local};
use crate::{Context, time};

/// What the caller has to look at itself.
#[derive(Default)]
pub(super) struct Found {
    pub has_times: bool,
    pub is_part: bool,
}

/// Fills a token from the element that was just opened.
#[inline]
pub(super) fn read(cursor: &Cursor, context: &mut Context, lang: &Text, tag: Tag, token: &mut Token) -> Found {
    let mut found = Found::default();
    token.lang.clone_from(lang);
    for attribute in cursor.attributes() {
        let value = &*attribute.value;
        match context.settings.renamed(attribute.name) {
            "xml:id" => fill(&mut token.id, value),
            "norm" => fill(&mut token.norm, value),
            "lemma" => fill(&mut token.lemma, value),
            "pos" => fill(&mut token.pos, value),
            "upos" => token.upos = value.into(),
            "type" => token.r#type = value.into(),
            "xml:lang" | "lang" => token.lang = value.into(),
            "start" | "end" | "synch" => found.has_times = true,
            name @ ("startTime" | "endTime") => {
                found.has_times = true;
                token.other.set(name, value);
            }
            "part" | "prev" | "next" => found.is_part = true,
            "dur" if matches!(value, "micro" | "short" | "medium" | "long") && cursor.attribute("type").is_none() => {
                token.r#type = value.into();
            }
            "dur" | "dur-iso" => match time::seconds(value) {
                None if !value.is_empty() => {
                    context.report(
                        &crate::doubts::BAD_VALUE,
                        tag.offset,
                        format!("{}=\"{value}\" is no length of time", attribute.name),
                    );
                    token.other.set("source_dur", value);
                }
                seconds => token.dur = token.dur.or(seconds),
            },
            _ if attribute.declares_namespace() => {}
            name => match local(name) {
                "id" if token.id.is_empty() && cursor.attribute("xml:id").is_none() => token.id = value.into(),
                "desc" => token.desc = value.into(),
                // These would hide an attribute that every token has.
                own @ ("id" | "word" | "kind" | "speaker" | "norm" | "lemma" | "pos" | "upos" | "type" | "lang"
                | "dur" | "start" | "end") => {
                    token.other.set(&format!("source_{own}"), value);
                }
                own => token.other.set(own, value),
            },
        }
    }
    if !context.settings.attributes.is_empty() {
        prefer_chosen(cursor, context, token);
    }
    if token.kind.has_text() && !token.other.is_empty() {
        use_other_names(token);
    }
    found
}

/// Faster than assigning a new text, which is put together on the stack and then moved.
#[inline(always)]
fn fill(field: &mut Text, value: &str) {
    if field.is_empty() { field.push_str(value) } else { *field = value.into() }
}

/// An attribute that `corpus.toml` names wins over the one with our name, whichever comes first.
fn prefer_chosen(cursor: &Cursor, context: &Context, token: &mut Token) {
    for (theirs, ours) in &context.settings.attributes {
        let field = match ours.as_str() {
            "norm" => &mut token.norm,
            "lemma" => &mut token.lemma,
            "pos" => &mut token.pos,
            "upos" => &mut token.upos,
            "type" => &mut token.r#type,
            _ => continue,
        };
        match cursor.attribute(theirs) {
            Some(value) if theirs == "ana" => *field = tags_in_pointers(value),
            Some(value) => *field = value.into(),
            None => {}
        }
    }
}

fn use_other_names(token: &mut Token) {
    let other = &token.other;
    if token.norm.is_empty() {
        token.norm = ["normalised", "normalized", "reg", "nform"]
            .into_iter()
            .find_map(|name| other.get(name))
            .unwrap_or_default()
            .into();
    }
    if token.lemma.is_empty() {
        token.lemma = other.get("hw").unwrap_or_default().into();
    }
    let mut classes = Text::default();
    for feature in corpus_model::parts(other.get("msd").unwrap_or_default()) {
        append(
            &mut classes,
            " ",
            feature.strip_prefix("UPosTag=").or(feature.strip_prefix("UposTag=")).unwrap_or_default(),
        );
    }
    if token.pos.is_empty() {
        token.pos = match (other.get("tag"), other.get("ana")) {
            (Some(tag), _) => tag.into(),
            (None, Some(ana)) if classes.is_empty() => tags_in_pointers(ana),
            (None, _) => classes.clone(),
        };
    }
    if token.upos.is_empty() {
        token.upos = classes;
    }
    add_features(&mut token.other);
}

/// The features in an `msd` such as `UPosTag=NOUN|Case=Nom` become attributes, as those of CoNLL-U do.
fn add_features(attributes: &mut Attributes) {
    let Some(msd) = attributes.get("msd").filter(|msd| msd.contains('=')) else {
        return;
    };
    let (mut features, mut all) = (Attributes::default(), Text::default());
    for word in msd.split(' ') {
        let mut own = Text::default();
        for feature in word.split('|') {
            if let Some((name, value)) =
                feature.split_once('=').filter(|(name, _)| !name.eq_ignore_ascii_case("UPosTag"))
            {
                append(&mut own, "|", feature);
                add_attribute(&mut features, name, value);
            }
        }
        append(&mut all, " ", &own);
    }
    for (name, value) in [("feats", all.as_str())].into_iter().chain(features.iter().take(crate::limits::ATTRIBUTES)) {
        if attributes.get(name).is_none() {
            attributes.set(name, value);
        }
    }
}

/// The tags in an `ana`: `mte:Ncmsn` gives `Ncmsn`. VOICE joins a tag for the form and one for the
/// function by `f`: `#JJfRB` gives `JJ|RB`, and `#NNfNN` gives `NN`.
pub(super) fn tags_in_pointers(ana: &str) -> Text {
    let mut value = Text::default();
    for pointer in pointer::list(ana) {
        let tag = pointer.strip_prefix('#').or_else(|| Some(pointer.split_once([':', '#'])?.1)).unwrap_or(pointer);
        let is_capitals = |tag: &str| !tag.is_empty() && tag.bytes().all(|byte| byte.is_ascii_uppercase());
        match tag.split_once('f').filter(|(form, function)| is_capitals(form) && is_capitals(function)) {
            Some((form, function)) => {
                for tag in [form, function] {
                    if !value.split('|').any(|known| known == tag) {
                        append(&mut value, "|", tag);
                    }
                }
            }
            None => append(&mut value, " ", tag),
        }
    }
    value
}

/// Gives a `w` the values of the `w` in it, where it has none of its own.
pub(super) fn join_inner(token: &mut Token, inner: &[Token]) {
    if inner.is_empty() {
        return;
    }
    let joined = |value_of: &dyn Fn(&Token) -> &str| {
        let mut all = Text::default();
        inner.iter().for_each(|word| append(&mut all, " ", value_of(word)));
        all
    };
    let complete = |field: &mut Text, value: Text| {
        if field.is_empty() {
            *field = value;
        }
    };
    complete(&mut token.word, joined(&|word| &word.word));
    complete(
        &mut token.norm,
        joined(&|word| {
            if word.norm.is_empty() { &word.word } else { &word.norm }
        }),
    );
    complete(&mut token.lemma, joined(&|word| &word.lemma));
    complete(&mut token.pos, joined(&|word| &word.pos));
    complete(&mut token.upos, joined(&|word| &word.upos));
    complete(&mut token.r#type, joined(&|word| &word.r#type));
    for (name, _) in inner.iter().flat_map(|word| word.other.iter()).take(crate::limits::ATTRIBUTES) {
        if token.other.get(name).is_none() {
            token.other.set(name, joined(&|word| word.other.get(name).unwrap_or_default()));
        }
    }
}
