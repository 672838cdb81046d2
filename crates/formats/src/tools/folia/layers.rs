//! The annotations of FoLiA that point at words: times, dependencies, entities, chunks and the like.

use corpus_model::{Dependency, Timing};
use foldhash::HashMap;

use super::words::current;
use crate::text::clean;
use crate::tools::draft::Draft;
use crate::tools::{query_name, span_at};
use crate::xml::Element;
use crate::{Error, doubts};

fn only_word(element: &Element) -> Option<&str> {
    let mut words = element.named("wref");
    words.next().filter(|_| words.next().is_none())?.id()
}

/// The segments that time one word, by its id.
pub(super) fn times_of_words(root: &Element) -> HashMap<&str, &Element> {
    let segments = root.descendants().filter(|element| element.name == "timesegment");
    segments.filter_map(|segment| Some((only_word(segment)?, segment))).collect()
}

/// Adds what is annotated in or below `element`, and returns the positions that it points at.
pub(super) fn add(element: &Element, positions: &HashMap<&str, u32>, draft: &mut Draft) -> Result<Vec<u32>, Error> {
    let mut own = Vec::new();
    for child in current(element).into_iter().filter(|child| !matches!(child.name.as_str(), "alt" | "altlayers")) {
        match (child.name.as_str(), child.id().and_then(|id| positions.get(id))) {
            ("wref", Some(position)) => own.push(*position),
            ("wref", None) if draft.transcript.layer("hiddenw").is_some() => {}
            ("wref", None) => {
                let message = format!("no word has the id `{}`", child.id().unwrap_or_default());
                draft.context.report(&doubts::LOST_TARGET, child.offset, message);
            }
            ("dependency", _) => add_dependency(child, positions, draft),
            _ => own.extend(add(child, positions, draft)?),
        }
    }
    // Only a layer, such as `entities`, has neither a class nor words of its own.
    let class = element.attribute("class");
    if own.is_empty() || (class.is_none() && element.child("wref").is_none() && element.name != "su") {
        return Ok(Vec::new());
    }
    if element.name != "timesegment" || class.is_some() || only_word(element).is_none() {
        let mut span = span_at(own.clone(), &clean(class.unwrap_or_default()));
        let [start, end] = ["begintime", "endtime"].map(|name| draft.seconds(element.attribute(name), element.offset));
        span.time = start.zip(end).filter(|(start, end)| start <= end).map(|(start, end)| Timing::exact(start, end));
        draft.add_span(&query_name(&element.name), span, element.offset)?;
    }
    Ok(own)
}

/// A head or dependent of several words is taken at its first.
fn add_dependency(element: &Element, positions: &HashMap<&str, u32>, draft: &mut Draft) {
    let word = |role: &str| positions.get(element.child(role)?.child("wref")?.id()?).copied();
    let relation = clean(element.attribute("class").unwrap_or_default());
    let Some((head, dependent)) = word("hd").zip(word("dep")) else {
        return draft.context.report(&crate::finding::MISSING_HEAD, element.offset, "this does not tie two words");
    };
    let relation = if relation.is_empty() { "dep" } else { &relation };
    draft.transcript.tokens[dependent as usize].other.append("deprel", relation);
    // A root is its own head.
    draft.transcript.dependencies.push(Dependency {
        dependent,
        head: Some(head).filter(|head| *head != dependent),
        relation: relation.into(),
    });
}
