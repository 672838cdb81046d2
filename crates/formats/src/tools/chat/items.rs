//! A main line, cut into its items.

/// The control character around a time, which CLAN shows as a bullet.
const BULLET: char = '\u{15}';

#[derive(Debug, PartialEq)]
pub(super) enum Item<'a> {
    /// A word, a pause, an event, a linker or a terminator.
    Text(&'a str),
    /// What stands in square brackets.
    Code(&'a str),
    Open,
    Close,
    /// Start and end in seconds, if they can be read.
    Bullet(Option<(f64, f64)>),
}

/// In conversation analysis, angle brackets are about pace unless a code follows them.
pub(super) fn items(mut rest: &str, is_ca: bool) -> impl Iterator<Item = Item<'_>> {
    let has_scopes = !is_ca || rest.contains("> [") || rest.contains(">[");
    std::iter::from_fn(move || {
        rest = rest.trim_start_matches(|character: char| character != BULLET && crate::text::is_space(character));
        let first = rest.chars().next()?;
        let (item, length) = match first {
            '<' if has_scopes => (Item::Open, 1),
            '>' if has_scopes => (Item::Close, 1),
            '(' if let Some(length) = remark_length(rest) => (Item::Text(&rest[..length]), length),
            '[' if rest[1..].find(['[', ']']).is_some_and(|end| rest[1 + end..].starts_with(']')) => {
                let code = rest[1..].split(']').next().unwrap_or_default();
                (Item::Code(code.trim()), code.len() + 2)
            }
            BULLET => {
                let inner = rest[1..].split(BULLET).next().unwrap_or_default();
                // A bullet that is not closed must not swallow the words behind it.
                let inner = if inner.starts_with('%') { inner } else { inner.split(' ').next().unwrap_or(inner) };
                (Item::Bullet(times(inner)), 1 + inner.len() + usize::from(rest[1 + inner.len()..].starts_with(BULLET)))
            }
            _ => {
                let length = text_length(rest, has_scopes).max(first.len_utf8());
                let text = &rest[..length];
                (visible_bullet(text).map_or(Item::Text(text), |times| Item::Bullet(Some(times))), length)
            }
        };
        rest = &rest[length..];
        Some(item)
    })
}

/// Of `((clears throat))`, or of `(   )` for what could not be heard.
fn remark_length(text: &str) -> Option<usize> {
    let near = &text[..text.floor_char_boundary(500)];
    match near.strip_prefix("((") {
        Some(rest) => rest.find("))").map(|end| end + 4),
        None => near[1..].trim_start_matches(' ').strip_prefix(')').map(|after| near.len() - after.len()),
    }
}

fn text_length(text: &str, has_scopes: bool) -> usize {
    if text.starts_with("+<") {
        return 2;
    }
    let chunk = text
        .split(|character: char| {
            character.is_whitespace()
                || matches!(character, '[' | BULLET)
                || (has_scopes && matches!(character, '<' | '>'))
        })
        .next()
        .unwrap_or(text);
    if !chunk.contains(char::is_alphanumeric) {
        return chunk.find(')').filter(|_| chunk.starts_with('(')).map_or(chunk.len(), |end| end + 1);
    }
    // Older files have no space before a comma or a terminator.
    let body = chunk.trim_end_matches(['.', '?', '!', ',', ';', '”', '"', '/', '+']);
    let comma = body.find(',').filter(|_| !body.starts_with('('));
    if text.starts_with(['“', '"']) { 0 } else { comma.unwrap_or(body.len()) }
}

/// From `835_3665`, or from the older `%snd:"file"_835_3665`.
fn times(bullet: &str) -> Option<(f64, f64)> {
    let mut numbers = bullet
        .trim_end_matches('-')
        .rsplit('_')
        .map(|number| number.parse::<u32>().ok().map(|milliseconds| f64::from(milliseconds) / 1000.0));
    let end = numbers.next()??;
    Some((numbers.next()??, end))
}

/// As it comes out when a transcript is copied from CLAN's window.
fn visible_bullet(text: &str) -> Option<(f64, f64)> {
    times(text.strip_prefix(['•', '·'])?.strip_suffix(['•', '·'])?)
}
