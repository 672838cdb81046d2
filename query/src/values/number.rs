//! Numbers and ISO dates.

use std::cmp::Ordering;
use std::ops::RangeInclusive;

/// Results of arithmetic that differ by less are equal.
const TOLERANCE: f64 = 1e-7;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Comparison {
    Less,
    AtMost,
    Equal,
    AtLeast,
    Greater,
}

impl Comparison {
    pub fn holds(self, order: Ordering) -> bool {
        match self {
            Comparison::Less => order.is_lt(),
            Comparison::AtMost => order.is_le(),
            Comparison::Equal => order.is_eq(),
            Comparison::AtLeast => order.is_ge(),
            Comparison::Greater => order.is_gt(),
        }
    }

    /// For results of arithmetic, in which 4.3 - 4.0 must be 0.3.
    pub fn holds_between(self, left: f64, right: f64) -> bool {
        self.holds(if (left - right).abs() < TOLERANCE { Ordering::Equal } else { left.total_cmp(&right) })
    }

    /// The values of `left - right` for which [`Comparison::holds_between`] holds.
    pub(crate) fn differences(self) -> RangeInclusive<f64> {
        match self {
            Comparison::Less => f64::NEG_INFINITY..=-TOLERANCE,
            Comparison::AtMost => f64::NEG_INFINITY..=TOLERANCE,
            Comparison::Equal => -TOLERANCE..=TOLERANCE,
            Comparison::AtLeast => -TOLERANCE..=f64::INFINITY,
            Comparison::Greater => TOLERANCE..=f64::INFINITY,
        }
    }

    pub fn symbol(self) -> &'static str {
        ["<", "<=", "=", ">=", ">"][self as usize]
    }
}

/// Another way to write a number.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Spelling {
    /// Whole seconds as `2.0`, as transcripts have them. The plain spelling counts too.
    Seconds,
    RoundedUp,
}

impl Spelling {
    /// Empty if the value has no such spelling.
    pub(super) fn of(self, value: &str) -> String {
        match (self, parse_number(value)) {
            (Spelling::Seconds, Some(number)) if number.fract() == 0.0 => format!("{number:.1}"),
            (Spelling::RoundedUp, Some(number)) => number.ceil().to_string(),
            _ => String::new(),
        }
    }
}

/// A decimal such as `-0.5`; not `1e3` or `inf`, which are words here.
pub fn parse_number(text: &str) -> Option<f64> {
    let digits = text.strip_prefix('-').unwrap_or(text);
    digits.bytes().all(|byte| byte.is_ascii_digit() || byte == b'.').then(|| text.parse().ok())?
}

/// The number that a value stands for: a decimal, or in years an age as CHAT writes it, `4;11.25`.
pub fn number_in(value: &str) -> Option<f64> {
    let Some((years, rest)) = value.split_once(';') else {
        return parse_number(value);
    };
    let (months, days) = rest.split_once('.').unwrap_or((rest, ""));
    let field = |digits: &str, most: u8| {
        if digits.is_empty() { Some(0) } else { digits.parse().ok().filter(|&number| number <= most) }
    };
    Some(
        f64::from(years.parse::<u8>().ok()?)
            + (f64::from(field(months, 11)?) + f64::from(field(days, 31)?) / 32.0) / 12.0,
    )
}

/// Year, month and day, as far as they are given. A time of day is dropped.
pub fn parse_date(text: &str) -> Option<Vec<u32>> {
    let day = text.split_once(['T', ' ']).filter(|(day, _)| day.len() == 10).map_or(text, |(day, _)| day);
    let field = |(index, digits): (usize, &str)| {
        let (width, most) = *[(4, 9999), (2, 12), (2, 31)].get(index)?;
        let is_digits = digits.len() == width && digits.bytes().all(|byte| byte.is_ascii_digit());
        digits.parse().ok().filter(|&number| is_digits && number <= most)
    };
    day.split('-').enumerate().map(field).collect()
}

/// A number, a date, or both: `2010` is a number and a year.
#[derive(Clone, Debug)]
pub struct Quantity {
    number: Option<f64>,
    date: Option<Vec<u32>>,
}

impl Quantity {
    pub fn parse(text: &str) -> Option<Quantity> {
        let (number, date) = (parse_number(text), parse_date(text));
        (number.is_some() || date.is_some()).then_some(Quantity { number, date })
    }

    /// How a value compares to this; dates at the coarser precision.
    pub fn order_of(&self, value: &str) -> Option<Ordering> {
        if let Some((value, own)) = self.number.and_then(|own| Some((number_in(value)?, own))) {
            return value.partial_cmp(&own);
        }
        let own = self.date.as_ref()?;
        let value = parse_date(value)?;
        let precision = value.len().min(own.len());
        Some(value[..precision].cmp(&own[..precision]))
    }
}
