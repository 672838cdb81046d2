//! The numbers of a table as people read them.

pub(crate) const NO_VALUE: &str = "(none)";

/// In units of its last decimal.
#[inline]
pub(crate) fn scaled(number: Option<f64>, decimals: u32) -> Option<i64> {
    number.map(|number| (number * f64::from(10u32.pow(decimals)) + 0.5f64.copysign(number)) as i64)
}

/// Fills the end of `field`, which must be wide enough, with a scaled number, and gives the width.
#[inline]
pub(crate) fn write_number(number: Option<i64>, decimals: u32, field: &mut [u8]) -> usize {
    let mut slots = field.iter_mut().rev().zip(1..);
    let mut put = |character: u8| slots.next().map_or(0, |(slot, width)| (*slot = character, width).1);
    let Some(number) = number else {
        return put(b'-');
    };
    let (mut rest, mut width) = (number.unsigned_abs(), 0);
    for digit in 0.. {
        if digit > decimals && rest == 0 {
            break;
        } else if digit > 0 && digit == decimals {
            put(b'.');
        } else if digit > decimals && (digit - decimals).is_multiple_of(3) {
            put(b',');
        }
        width = put(b'0' + (rest % 10) as u8);
        rest /= 10;
    }
    if number < 0 { put(b'-') } else { width }
}

/// `-1,234.56`.
pub(crate) fn rounded(number: Option<f64>, decimals: u32) -> String {
    let mut field = [b' '; 32];
    let width = write_number(scaled(number, decimals), decimals, &mut field);
    String::from_utf8_lossy(&field[field.len() - width..]).into()
}
