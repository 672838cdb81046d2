//! Groups numbers and dates: `30,65` gives `<30`, `30-<65` and `>=65`.

use std::borrow::Cow;
use std::cmp::Ordering;

use corpus_query::values::{Quantity, parse_date, parse_number};

use crate::Error;

#[derive(Clone, Debug)]
pub(crate) enum Bins {
    /// Ascending, each also as it was written.
    Edges(Vec<(Quantity, String)>),
    Year,
    Month,
}

impl Bins {
    pub fn parse<'t>(given: impl Iterator<Item = &'t str>) -> Result<Bins, Error> {
        let given: Vec<&str> = given.map(str::trim).collect();
        let edge = |text: &&str| Some((Quantity::parse(text)?, text.to_string()));
        let ascends = |edges: &Vec<(Quantity, String)>| {
            !edges.is_empty() && edges.windows(2).all(|pair| pair[0].0.order_of(&pair[1].1) == Some(Ordering::Greater))
        };
        match given[..] {
            ["year"] => Ok(Bins::Year),
            ["month"] => Ok(Bins::Month),
            _ => given.iter().map(edge).collect::<Option<_>>().filter(ascends).map(Bins::Edges).ok_or_else(|| {
                let expected = "numbers or dates in ascending order, such as 30,65, or year or month";
                Error::Refused(format!("bins are {expected}, and not `{}`", given.join(",")))
            }),
        }
    }

    /// The bins that there are even without a value in them.
    pub fn labels(&self) -> Vec<String> {
        match self {
            Bins::Edges(edges) => (0..=edges.len()).map(|bin| label(edges, bin)).collect(),
            Bins::Year | Bins::Month => Vec::new(),
        }
    }

    fn of_one(&self, value: &str) -> Option<String> {
        match self {
            Bins::Edges(edges) => {
                let of_range = || {
                    let (low, high) = range(value)?;
                    let last = high.map_or(Some(edges.len()), |high| bin(edges, high));
                    bin(edges, low).filter(|&first| Some(first) == last)
                };
                bin(edges, value).or_else(of_range).map(|bin| label(edges, bin))
            }
            Bins::Year => Some(format!("{:04}", parse_date(value)?[0])),
            Bins::Month => parse_date(value).and_then(|date| Some(format!("{:04}-{:02}", date[0], date.get(1)?))),
        }
    }

    /// The bin of a value, or those of several, as in `<30|>=65`. What fits no bin stays as it is, so
    /// that it is seen in a row of its own.
    pub fn of<'t>(&self, value: &'t str) -> Cow<'t, str> {
        let parts = value.split('|').flat_map(|part| part.split("; "));
        let Some(mut labels) = parts.map(|part| self.of_one(part.trim())).collect::<Option<Vec<_>>>() else {
            return value.into();
        };
        labels.sort_by(|a, b| coordinate(a).partial_cmp(&coordinate(b)).unwrap_or(Ordering::Equal));
        labels.dedup();
        labels.join("|").into()
    }

    /// Whether [`Bins::of`] gave this for a value that fits.
    pub fn has(&self, text: &str) -> bool {
        text.split('|').all(|part| match self {
            Bins::Edges(_) => self.labels().iter().any(|label| label == part),
            Bins::Year | Bins::Month => self.of_one(part).is_some(),
        })
    }
}

/// How many edges a value has reached. The year 2015 is on neither side of the edge 2015-07.
fn bin(edges: &[(Quantity, String)], value: &str) -> Option<usize> {
    let reaches = |(edge, written): &(Quantity, String)| {
        let order = edge.order_of(value)?;
        let dates = parse_date(value).zip(parse_date(written)).filter(|_| order.is_eq());
        let is_split = dates.is_some_and(|(value, edge)| edge.iter().skip(value.len()).any(|&field| field > 1));
        (!is_split).then_some(usize::from(order.is_ge()))
    };
    edges.iter().map(reaches).sum()
}

/// The ends of `21-25`, `30 to 59 years` or `50+`, as corpora give ages that must not identify anyone.
fn range(value: &str) -> Option<(&str, Option<&str>)> {
    if let Some(low) = value.strip_suffix('+') {
        return Some((low.trim(), None));
    }
    let mut pieces = value.split(|character: char| matches!(character, '-' | '–' | ' ') || character.is_alphabetic());
    let low = pieces.next()?;
    let [high] = pieces.filter(|piece| !piece.is_empty()).collect::<Vec<_>>()[..] else {
        return None;
    };
    (parse_number(low)? < parse_number(high)?).then_some((low, Some(high)))
}

fn label(edges: &[(Quantity, String)], bin: usize) -> String {
    match (bin.checked_sub(1).map(|below| &edges[below].1), edges.get(bin)) {
        (Some(low), Some((_, high))) => format!("{low}-<{high}"),
        (Some(low), None) => format!(">={low}"),
        (None, _) => format!("<{}", edges[0].1),
    }
}

/// A number, or a date in years.
fn quantity(text: &str) -> Option<f64> {
    let years = |date: Vec<u32>| {
        let [month, day] = [1, 2].map(|field| f64::from(date.get(field).map_or(0, |number| number.saturating_sub(1))));
        f64::from(date[0]) + (month + day / 31.0) / 12.0
    };
    parse_number(text).or_else(|| parse_date(text).map(years))
}

/// Where the bin with this label starts, if it is the label of one between edges.
pub(crate) fn lower_edge(label: &str) -> Option<f64> {
    match (label.strip_prefix('<'), label.strip_prefix(">="), label.split_once("-<")) {
        (Some(high), ..) => quantity(high).map(|_| f64::MIN),
        (_, Some(low), _) => quantity(low),
        (.., Some((low, high))) => quantity(high).and(quantity(low)),
        _ => None,
    }
}

/// Where a number, a date or a bin lies on its axis.
pub(crate) fn coordinate(text: &str) -> Option<f64> {
    lower_edge(text).or_else(|| quantity(text))
}

#[cfg(test)]
mod tests {
    use super::*;

    fn binned(bins: &str, values: &str) -> String {
        let bins = Bins::parse(bins.split(',')).unwrap();
        values.split(',').map(|value| bins.of(value)).collect::<Vec<_>>().join(",")
    }

    #[test]
    fn an_edge_belongs_to_the_bin_above_it() {
        assert_eq!(binned("30,65", "29.9,30,64,65,4;11.25"), "<30,30-<65,30-<65,>=65,<30");
        assert_eq!(binned("-0.2,0", "-1,-0.2,0"), "<-0.2,-0.2-<0,>=0");
        assert_eq!(binned("2010,2015-07", "2009-12-31,2015-06-30,2015-07-01"), "<2010,2010-<2015-07,>=2015-07");
    }

    #[test]
    fn a_range_is_in_the_bin_that_holds_all_of_it() {
        assert_eq!(binned("30,60", "21-25,30 – 39,30 do 59 let,60+,65-70"), "<30,30-<60,30-<60,>=60,>=60");
        let unfit = "26-30,50+,25-21,1-2-3,over 60,-5-3x4";
        assert_eq!(binned("30,60", unfit), unfit);
        assert_eq!(binned("2015-07,2017-01", "2014,2015,2016,2017"), "<2015-07,2015,2015-07-<2017-01,>=2017-01");
    }

    #[test]
    fn several_values_have_all_their_bins_and_others_stay() {
        assert_eq!(binned("30,65", "25|27,100|25,25; 40,old,"), "<30,<30|>=65,<30|30-<65,old,");
        assert_eq!(binned("month", "2024-05-14,2024,May"), "2024-05,2024,May");
        assert_eq!(binned("year", "2024-05-14T10:00,2024"), "2024,2024");
    }
}
