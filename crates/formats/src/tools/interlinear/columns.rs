//! Finds what stands under what in the lines of Toolbox, which are aligned by spaces.

use std::ops::Range;

use unicode_normalization::char::is_combining_mark;

use super::BOUNDARIES;
use super::markers::Field;

/// Toolbox counts bytes. People and other programs count characters, or what they see.
const WIDTHS: [fn(char) -> usize; 3] = [char::len_utf8, |_| 1, |character| usize::from(!is_combining_mark(character))];

/// Where each item of a line starts.
fn columns(field: &Field, width: fn(char) -> usize, counts_marker: bool) -> Vec<usize> {
    let (mut column, mut is_in_item) = (if counts_marker { field.marker.len() } else { 0 }, false);
    let mut columns = Vec::new();
    for character in field.value.chars() {
        if !std::mem::replace(&mut is_in_item, !character.is_whitespace()) && is_in_item {
            columns.push(column);
        }
        column += width(character);
    }
    columns
}

/// For each item of `upper`, the items of `lower` that stand under it. All that are `needed` must have one.
fn by_columns(upper: &Field, lower: &Field, needed: &[bool]) -> Option<Vec<Range<usize>>> {
    let mut ways = [false, true].into_iter().flat_map(|counts_marker| WIDTHS.map(|width| (width, counts_marker)));
    ways.find_map(|(width, counts_marker)| {
        let [above, below] = [upper, lower].map(|field| columns(field, width, counts_marker));
        let firsts = above.iter().map(|column| below.partition_point(|own| own < column));
        let firsts: Vec<usize> = firsts.chain([below.len()]).collect();
        let fits = |index: usize| {
            below.get(firsts[index]) == Some(&above[index]) || (!needed[index] && firsts[index] == firsts[index + 1])
        };
        (firsts[0] == 0 && (0..above.len()).all(fits)).then(|| firsts.windows(2).map(|pair| pair[0]..pair[1]).collect())
    })
}

/// Morphemes hang together by their hyphens. Punctuation may have none.
fn by_hyphens(lower: &Field, is_word: &[bool]) -> Option<Vec<Range<usize>>> {
    let items: Vec<&str> = lower.value.split_whitespace().collect();
    let groups = items.chunk_by(|a, b| a.ends_with(BOUNDARIES) || b.starts_with(BOUNDARIES)).map(<[_]>::len);
    let has_marks = groups.clone().count() == is_word.len();
    let (mut groups, mut end) = (groups, 0);
    let mut next = |is_word: bool| {
        let start = end;
        end += if is_word || has_marks { groups.next()? } else { 0 };
        Some(start..end)
    };
    let ranges: Vec<_> = is_word.iter().map(|is_word| next(*is_word)).collect::<Option<_>>()?;
    (end == items.len()).then_some(ranges)
}

fn are_words(field: &Field) -> Vec<bool> {
    field.value.split_whitespace().map(|item| item.contains(char::is_alphanumeric)).collect()
}

/// For each word, its morphemes.
pub(super) fn parts(words: &Field, morphemes: &Field) -> Option<Vec<Range<usize>>> {
    let is_word = are_words(words);
    let unanalysed = || by_columns(words, morphemes, &vec![false; is_word.len()]);
    by_columns(words, morphemes, &is_word).or_else(|| by_hyphens(morphemes, &is_word)).or_else(unanalysed)
}

/// For each word or morpheme, the items of its gloss.
pub(super) fn glosses(glossed: &Field, gloss: &Field) -> Option<Vec<Range<usize>>> {
    let count = glossed.value.split_whitespace().count();
    if gloss.value.split_whitespace().count() == count {
        return Some((0..count).map(|index| index..index + 1).collect());
    }
    parts(glossed, gloss)
}
