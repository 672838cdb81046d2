//! Rows as columns in Arrow's memory layout, which pyarrow uses where they lie.

use corpus::{Cell, Content, Heading};
use pyo3::prelude::*;

/// Address and size.
type Buffer = (usize, usize);

fn buffer<T>(items: &[T]) -> Buffer {
    (items.as_ptr().expose_provenance(), size_of_val(items))
}

/// The lowest bit first.
#[derive(Default)]
struct Bits(Vec<u8>);

impl Bits {
    #[inline]
    fn push(&mut self, row: usize, bit: bool) {
        if row.is_multiple_of(8) {
            self.0.push(0);
        }
        self.0[row / 8] |= u8::from(bit) << (row % 8);
    }
}

/// `large_string`
struct Texts {
    offsets: Vec<i64>,
    bytes: Vec<u8>,
}

impl Texts {
    fn new(rows: usize) -> Texts {
        Texts { offsets: offsets(rows), bytes: Vec::with_capacity(rows * 8) }
    }

    #[inline]
    fn push(&mut self, text: &str) {
        self.bytes.extend_from_slice(text.as_bytes());
        self.offsets.push(self.bytes.len() as i64);
    }
}

fn offsets(rows: usize) -> Vec<i64> {
    let mut offsets = Vec::with_capacity(rows + 1);
    offsets.push(0);
    offsets
}

enum Values {
    Text(Texts),
    /// `large_list` of `large_string`
    List(Vec<i64>, Texts),
    Count(Vec<i64>),
    Number(Vec<f64>),
    Flag(Bits),
}

struct Column {
    is_there: Bits,
    values: Values,
}

impl Column {
    #[inline]
    fn push(&mut self, row: usize, cell: &Cell) {
        self.is_there.push(row, !matches!(cell, Cell::Missing));
        match (&mut self.values, cell) {
            (Values::Text(texts), Cell::Text(text)) => texts.push(text),
            (Values::Text(texts), other) => texts.push(other.text(&mut String::new())),
            (Values::List(offsets, texts), _) => {
                if let Cell::List(items) = cell {
                    items.iter().for_each(|item| texts.push(item));
                }
                offsets.push(texts.offsets.len() as i64 - 1);
            }
            (Values::Count(counts), Cell::Count(count)) => counts.push(*count as i64),
            (Values::Count(counts), _) => counts.push(0),
            (Values::Number(numbers), Cell::Number(number)) => numbers.push(*number),
            (Values::Number(numbers), Cell::Count(count)) => numbers.push(*count as f64),
            (Values::Number(numbers), _) => numbers.push(0.0),
            (Values::Flag(flags), _) => flags.push(row, matches!(cell, Cell::Flag(true))),
        }
    }

    /// Its type, and its buffers in Arrow's order.
    fn layout(&self) -> (&'static str, Vec<Buffer>) {
        let is_there = buffer(&self.is_there.0);
        match &self.values {
            Values::Text(texts) => ("text", vec![is_there, buffer(&texts.offsets), buffer(&texts.bytes)]),
            Values::List(lists, texts) => {
                ("list", vec![is_there, buffer(lists), buffer(&texts.offsets), buffer(&texts.bytes)])
            }
            Values::Count(counts) => ("count", vec![is_there, buffer(counts)]),
            Values::Number(numbers) => ("number", vec![is_there, buffer(numbers)]),
            Values::Flag(flags) => ("flag", vec![is_there, buffer(&flags.0)]),
        }
    }
}

/// Being frozen, it keeps its buffers in place for as long as Python holds it.
#[pyclass(frozen, module = "corpus_search._native")]
pub struct Batch {
    #[pyo3(get)]
    rows: usize,
    #[pyo3(get)]
    names: Vec<String>,
    columns: Vec<Column>,
    /// What is known only once all rows have been found.
    #[pyo3(get)]
    notes: Vec<String>,
}

impl Batch {
    pub fn new(headings: &[Heading], rows: usize) -> Batch {
        let column = |heading: &Heading| Column {
            is_there: Bits::default(),
            values: match heading.content {
                Content::Text => Values::Text(Texts::new(rows)),
                Content::List => Values::List(offsets(rows), Texts::new(rows)),
                Content::Count => Values::Count(Vec::with_capacity(rows)),
                Content::Number => Values::Number(Vec::with_capacity(rows)),
                Content::Flag => Values::Flag(Bits::default()),
            },
        };
        let names = headings.iter().map(|heading| heading.name.clone()).collect();
        Batch { rows: 0, names, columns: headings.iter().map(column).collect(), notes: Vec::new() }
    }

    pub fn with_note(headings: &[Heading], note: String) -> Batch {
        Batch { notes: vec![note], ..Batch::new(headings, 0) }
    }

    pub fn add(&mut self, cells: &[Cell]) {
        assert_eq!(cells.len(), self.columns.len(), "a row has a cell for each column");
        self.columns.iter_mut().zip(cells).for_each(|(column, cell)| column.push(self.rows, cell));
        self.rows += 1;
    }
}

#[pymethods]
impl Batch {
    fn columns(&self) -> Vec<(&'static str, Vec<Buffer>)> {
        self.columns.iter().map(Column::layout).collect()
    }
}
