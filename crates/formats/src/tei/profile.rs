//! Where a file departs from the profile, which `data/schema/profile.rng` describes too.

use corpus_model::{Kind, Text};

use super::pointer;
use super::write::NAMESPACE;
use crate::xml::{self, Cursor, Node, Tag};
use crate::{Context, Document, Error, Fault, text};

pub static NOT_THE_PROFILE: Fault = Fault::error(
    "profile-document",
    "documents that are not one TEI with a header, a text and a body",
    "`convert --to tei` writes the profile.",
);
static BLOCK: Fault = Fault::error(
    "profile-block",
    "utterances that are not the one u of an annotationBlock",
    "Put each <u> into an <annotationBlock> of its own, with `who`, `start` and `end` on the block.",
);
static DEPTH: Fault = Fault::error(
    "profile-depth",
    "tokens and segments that are not at the depth u > seg > token",
    "Keep one level of <seg> around all tokens, and write other segments as spans.",
);
static ELEMENT: Fault = Fault::error(
    "profile-element",
    "elements that the profile does not allow at this position",
    "Write what they say as a token, an attribute or a span.",
);
static TEXT: Fault = Fault::error(
    "profile-text",
    "passages that are not split into tokens",
    "Put each word into <w> and each punctuation mark into <pc>.",
);
static POINTER: Fault = Fault::error("profile-pointer", "pointers with # or a prefix", "Write just the id.");
static ATTRIBUTE: Fault = Fault::error(
    "profile-attribute",
    "attributes that are missing or written another way",
    "Write each word as one <w>, with `norm`, `lemma` and `pos` as its attributes, and give each element what it points at.",
);
static TIMELINE: Fault = Fault::error(
    "profile-timeline",
    "timelines and time points that are written in another way",
    "Write one <timeline unit=\"s\"> before the body, and give each <when> an id and its `interval` since the first.",
);

/// Reports each departure to `context`.
pub fn check_profile(mut document: Document, context: &mut Context) -> Result<(), Error> {
    xml::expand_entities(&mut document)?;
    let (mut cursor, root) = Cursor::at_root(&document)?;
    let mut check = Check { cursor: &mut cursor, context, origin: None };
    let declared = |attribute: &xml::Attribute| attribute.declares_namespace() && attribute.value == NAMESPACE;
    if root.name != "TEI" {
        check.report(&NOT_THE_PROFILE, root, "is not <TEI>");
    } else if !check.cursor.attributes().iter().any(declared) {
        check.report(&NOT_THE_PROFILE, root, &format!("lacks xmlns=\"{NAMESPACE}\""));
    }
    check.content(root, root.name)?;
    context.locate(&document);
    Ok(())
}

struct Check<'r, 'a, 'c> {
    cursor: &'r mut Cursor<'a>,
    context: &'r mut Context<'c>,
    origin: Option<Text>,
}

impl<'a> Check<'_, 'a, '_> {
    fn report(&mut self, fault: &'static Fault, tag: Tag, what: &str) {
        self.context.report(fault, tag.offset, format!("<{}> {what}", tag.name));
    }

    /// `role` is the element's name, or for one that is out of place, that of the one around it.
    /// So what is inside is judged as if it were gone.
    fn content(&mut self, element: Tag<'a>, role: &'a str) -> Result<(), Error> {
        let (mut seen, mut is_in_text) = (Vec::new(), false);
        loop {
            let offset = self.cursor.offset();
            match self.cursor.step()? {
                Node::Open(tag) => {
                    is_in_text = false;
                    self.child(tag, role, &mut seen)?;
                }
                Node::Text(text)
                    if is_in_text || text::is_blank(&text) || matches!(role, "w" | "pc" | "desc" | "span") => {}
                Node::Text(text) => {
                    is_in_text = true;
                    let (fault, offset) =
                        (if is_event(role) { &ELEMENT } else { &TEXT }, offset + text.len() - text.trim_start().len());
                    self.context.report(fault, offset, format!("text stands directly in <{}>", element.name));
                }
                Node::Close => break,
            }
        }
        let (fault, needed): (_, &[&str]) = match element.name {
            "TEI" => (&NOT_THE_PROFILE, &["teiHeader", "text"]),
            "text" => (&NOT_THE_PROFILE, &["body"]),
            "annotationBlock" => (&BLOCK, &["u"]),
            _ => return Ok(()),
        };
        needed
            .iter()
            .filter(|name| !seen.contains(*name))
            .for_each(|name| self.report(fault, element, &format!("has no <{name}>")));
        Ok(())
    }

    /// `seen` are the names of the children so far that may come once.
    fn child(&mut self, tag: Tag<'a>, parent: &'a str, seen: &mut Vec<&'a str>) -> Result<(), Error> {
        let (name, is_token) = (tag.name, matches!(tag.name, "w" | "pc") || is_event(tag.name));
        let is_first = !seen.contains(&name);
        if is_first && matches!(name, "teiHeader" | "text" | "timeline" | "body" | "u" | "desc") {
            seen.push(name);
        }
        let fits = match (parent, name) {
            ("TEI", "teiHeader" | "text") | ("text", "body") | ("annotationBlock", "u") => is_first,
            ("text", "timeline") => is_first && !seen.contains(&"body"),
            ("TEI", "idno" | "standOff")
            | ("timeline", "when")
            | ("body", "annotationBlock")
            | ("annotationBlock" | "standOff", "spanGrp" | "linkGrp")
            | ("linkGrp", "link") => true,
            ("u", "seg")
            | ("u" | "seg" | "w" | "pc", "anchor")
            | ("spanGrp" | "span", "span")
            | ("teiCorpus", "teiHeader" | "TEI") => true,
            ("body", _) => is_event(name),
            ("seg", _) => is_token,
            _ => is_event(parent) && name == "desc" && is_first,
        };
        if !fits {
            let fault = match name {
                "u" | "sp" | "annotationBlock" => &BLOCK,
                "timeline" => &TIMELINE,
                _ if is_token || name == "seg" => &DEPTH,
                _ => &ELEMENT,
            };
            self.report(
                fault,
                tag,
                &if is_first { format!("stands in <{parent}>") } else { format!("is not the first in <{parent}>") },
            );
        }
        if matches!(name, "teiHeader" | "idno" | "front" | "back" | "stage" | "include")
            || (super::elements::is_comment(name) && !fits)
        {
            return self.cursor.skip();
        }
        self.attributes(tag);
        let is_known = is_token || matches!(name, "u" | "seg" | "timeline" | "spanGrp" | "linkGrp" | "annotationBlock");
        self.content(
            tag,
            if fits || is_known {
                name
            } else if name == "sp" {
                "u"
            } else {
                parent
            },
        )
    }

    fn attributes(&mut self, tag: Tag) {
        let mut found: Vec<(&'static Fault, String)> = Vec::new();
        let has = |name| self.cursor.attribute(name);
        let mut has_plain_pointers = true;
        for xml::Attribute { name, value } in self.cursor.attributes() {
            match (tag.name, *name) {
                ("w" | "pc", "part" | "prev" | "next") => found.push((&ATTRIBUTE, format!("has `{name}`"))),
                ("w", "normalised" | "normalized" | "reg") if has("norm").is_none() => {
                    found.push((&ATTRIBUTE, format!("has `{name}` and no `norm`")))
                }
                ("w" | "pc", "tag" | "ana" | "msd") if has("pos").is_none() => {
                    found.push((&ATTRIBUTE, format!("has `{name}` and no `pos`")))
                }
                ("spanGrp", "type") if matches!(&**value, "norm" | "pos") => {
                    found.push((&ATTRIBUTE, format!("holds `{value}`, which is an attribute of <w>")))
                }
                ("annotationBlock", "who" | "start" | "end")
                | ("span", "from" | "to" | "corresp")
                | ("when", "since")
                | (_, "start" | "end" | "synch")
                    if has_plain_pointers && pointer::list(value).any(|pointer| pointer != pointer::id(pointer)) =>
                {
                    has_plain_pointers = false;
                    found.push((&POINTER, format!("has {name}=\"{value}\"")));
                }
                _ => {}
            }
        }
        match tag.name {
            "timeline" if has("unit") != Some("s") => found.push((&TIMELINE, "lacks unit=\"s\"".into())),
            "when" => {
                let origin = self.origin.get_or_insert_with(|| has("xml:id").unwrap_or_default().into());
                match (
                    has("xml:id"),
                    has("interval").and_then(|interval| interval.parse::<f64>().ok()),
                    has("since").map(pointer::id),
                ) {
                    (Some(id), ..) if id == origin && has("interval").is_none() => {}
                    (Some(_), Some(_), Some(since)) if since == origin => {}
                    _ => found.push((&TIMELINE, "is not given as a number of seconds since the first point".into())),
                }
            }
            "anchor" if has("synch").is_none() => found.push((&ATTRIBUTE, "has no `synch`".into())),
            "spanGrp" if has("type").is_none() => found.push((&ATTRIBUTE, "has no `type`".into())),
            "span" if has("from").is_some() != has("to").is_some() => {
                found.push((&ATTRIBUTE, "has only one of `from` and `to`".into()))
            }
            _ => {}
        }
        found.into_iter().for_each(|(fault, what)| self.report(fault, tag, &what));
    }
}

fn is_event(name: &str) -> bool {
    Kind::from_name(name).is_some_and(|kind| !kind.has_text())
}
