//! Lists of tokens that are used again. The system hands out large blocks of memory page by page,
//! which takes as long as reading the tokens.

use std::sync::Mutex;

use corpus_model::Token;

#[derive(Default)]
pub(crate) struct SpareLists(Mutex<Vec<Vec<Token>>>);

impl SpareLists {
    /// An empty list.
    pub fn take(&self) -> Vec<Token> {
        self.0.lock().ok().and_then(|mut lists| lists.pop()).unwrap_or_default()
    }

    /// Keeps a list, with room for at most `most_bytes`.
    pub fn keep(&self, mut list: Vec<Token>, most_bytes: usize) {
        list.clear();
        list.shrink_to(most_bytes / size_of::<Token>());
        if let Ok(mut lists) = self.0.lock() {
            lists.push(list);
        }
    }
}
