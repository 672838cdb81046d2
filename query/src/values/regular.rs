//! A pattern that an automaton can match.

use std::sync::OnceLock;

use corpus_store::Lexicon;
use regex_automata::hybrid::dfa::DFA;
use regex_automata::meta::Regex;
use regex_automata::nfa::thompson::{self, WhichCaptures};
use regex_automata::util::start;
use regex_automata::{Anchored, Input};
use regex_syntax::hir::{Hir, Look};

use crate::limits;

#[derive(Clone, Debug)]
pub(super) struct Regular {
    whole: Hir,
    /// For passes over a lexicon. It cannot have a pattern with `\b`.
    bare: Option<DFA>,
    /// For single values, which most queries never test.
    general: OnceLock<Option<Regex>>,
}

impl Regular {
    /// `None` if it is beyond the limit.
    pub fn new(hir: Hir) -> Option<Regular> {
        let whole = Hir::concat(vec![Hir::look(Look::Start), hir, Hir::look(Look::End)]);
        let config =
            thompson::Config::new().which_captures(WhichCaptures::None).nfa_size_limit(Some(limits::REGEX_BYTES));
        let steps = thompson::Compiler::new().configure(config).build_from_hir(&whole).ok()?;
        Some(Regular { whole, bare: DFA::builder().build_from_nfa(steps).ok(), general: OnceLock::new() })
    }

    pub fn matches(&self, value: &str) -> Option<bool> {
        let regex = self.general.get_or_init(|| {
            let config = Regex::config().nfa_size_limit(None).dfa(false).onepass(false);
            Regex::builder().configure(config).build_from_hir(&self.whole).ok()
        });
        Some(regex.as_ref()?.is_match(Input::new(value).anchored(Anchored::Yes)))
    }

    pub fn select(&self, ids: &[u32], values: &Lexicon) -> Option<Vec<u32>> {
        let automaton = self.bare.as_ref()?;
        let (cache, mut found) = (&mut automaton.create_cache(), Vec::new());
        let anchored = start::Config::new().anchored(Anchored::Yes);
        for &id in ids {
            let mut state = automaton.start_state(cache, &anchored).ok()?;
            for &byte in values.bytes(id) {
                state = automaton.next_state(cache, state, byte).ok()?;
                if state.is_dead() {
                    break;
                }
            }
            found.extend(automaton.next_eoi_state(cache, state).ok()?.is_match().then_some(id));
        }
        Some(found)
    }
}
