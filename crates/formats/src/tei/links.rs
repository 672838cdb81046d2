//! `linkGrp` and `link`: what happens at one moment, and trees of dependencies as ParlaMint writes them.

use corpus_model::{Text, Transcript};
use foldhash::HashMap;

use super::ids::Ids;
use super::input::Input;
use super::pointer;
use crate::dependencies::{self, ROOT, Word};
use crate::finding::MISSING_HEAD;
use crate::text::clean;
use crate::xml::Tag;
use crate::{Context, Error};

#[derive(Default)]
pub(super) struct Links {
    /// The ids that each link in time ties together.
    pub simultaneous: Vec<Vec<Text>>,
    /// Each link of a tree, as its dependent, whose token is not known yet.
    dependents: Vec<Word>,
}

impl Links {
    /// Reads a `linkGrp` or `link`. One of another type is left out.
    pub fn read(&mut self, input: &mut Input, tag: Tag) -> Result<(), Error> {
        let r#type = input.cursor.attribute("type").map(str::to_lowercase);
        let functions: Vec<&str> = pointer::list(input.cursor.attribute("targFunc").unwrap_or_default()).collect();
        let head = functions.iter().position(|function| matches!(*function, "head" | "governor"));
        if tag.name == "linkGrp"
            && (head.is_some() || r#type.as_ref().is_some_and(|name| name.ends_with("-syn") || name.starts_with("dep")))
        {
            return self.read_tree(input, head.is_some_and(|index| index > 0));
        }
        input.leave_out_element(tag.name);
        let is_temporal = |name: String| ["sync", "tim", "temp", "align"].iter().any(|start| name.starts_with(start));
        if !r#type.is_none_or(is_temporal) {
            return input.cursor.skip();
        }
        self.simultaneous.extend(targets(input).map(|ids| ids.map(Text::from).collect()));
        while let Some(child) = input.cursor.child()? {
            self.read(input, child)?;
        }
        Ok(())
    }

    fn read_tree(&mut self, input: &mut Input, is_head_last: bool) -> Result<(), Error> {
        while let Some(tag) = input.cursor.child()? {
            let ids: Vec<&str> = targets(input).into_iter().flatten().collect();
            match ids[..] {
                [first, second] => {
                    let (head, id) = if is_head_last { (second, first) } else { (first, second) };
                    let (id, head, relation) = (id.into(), head.into(), relation(input));
                    self.dependents.push(Word { id, token: None, head, relation, offset: tag.offset });
                }
                _ if tag.name == "link" => {
                    input.context.report(&MISSING_HEAD, tag.offset, "this link does not have two targets")
                }
                _ => {}
            }
            input.cursor.skip()?;
        }
        Ok(())
    }

    /// A head that is an element and no word, such as the sentence, marks a root.
    pub fn add_dependencies(
        self,
        transcript: &mut Transcript,
        inner_words: &[(Text, u32)],
        ids: &Ids,
        context: &mut Context,
    ) {
        let mut words = self.dependents;
        if words.is_empty() {
            return;
        }
        let of_tokens = transcript.tokens.iter().map(|token| &token.id).zip(0..transcript.tokens.len() as u32);
        let all = of_tokens.chain(inner_words.iter().map(|(id, position)| (id, *position)));
        let positions: HashMap<&str, u32> = all.rev().map(|(id, position)| (id.as_str(), position)).collect();
        let mut heads = Vec::new();
        for word in &mut words {
            word.token = positions.get(&*word.id).copied();
            if word.token.is_none() {
                context.report(&MISSING_HEAD, word.offset, format!("the dependent {} is no word", word.id));
            }
            match positions.get(&*word.head) {
                // It need not be the dependent of any link.
                Some(&position) => heads.push(Word { id: word.head.clone(), token: Some(position), ..Word::default() }),
                None if ids.contains(&word.head) => word.head = ROOT.into(),
                None => {}
            }
        }
        words.sort_by_key(|word| word.token);
        for own in words.chunk_by(|a, b| a.token == b.token) {
            let token = own[0].token.map(|position| &mut transcript.tokens[position as usize]);
            if let Some(token) = token.filter(|token| token.other.get("deprel").is_none()) {
                own.iter().for_each(|word| token.other.append("deprel", &word.relation));
            }
        }
        words.append(&mut heads);
        let mut flaws = Vec::new();
        transcript.dependencies = dependencies::resolve(&words, &mut flaws);
        context.report_flaws(flaws);
    }
}

fn targets<'i>(input: &'i Input) -> Option<impl Iterator<Item = &'i str>> {
    let targets = input.cursor.attribute("target").or(input.cursor.attribute("targets"))?;
    Some(pointer::list(targets).map(pointer::id))
}

/// ParlaMint points at `nsubj:pass` as `ud-syn:nsubj_pass`, since an id has no colon.
fn relation(input: &Input) -> Text {
    let attribute = |name| input.cursor.attribute(name);
    match (attribute("ana").map(|ana| ana.trim_start_matches('#')), attribute("type").or(attribute("n"))) {
        (Some(ana), _) if let Some(name) = ana.strip_prefix("ud-syn:") => clean(&name.replace('_', ":")).into(),
        (_, Some(name)) => clean(name).into(),
        (Some(ana), None) => clean(pointer::id(ana)).into(),
        // As Universal Dependencies calls a relation that is not specified.
        (None, None) => "dep".into(),
    }
}
