//! Time points, each given as an interval since another.

use corpus_model::Text;
use foldhash::HashMap;

use super::pointer;
use crate::doubts::{BAD_VALUE, LOST_TARGET};
use crate::xml::Cursor;
use crate::{Context, Error, time};

#[derive(Default)]
pub(super) struct Timeline {
    points: Vec<When>,
    indexes: HashMap<Text, u32>,
    /// The elements that points point at, each with the point.
    pub pointed_at: Vec<(Text, Text)>,
}

struct When {
    id: Text,
    /// Empty for the start of the recording.
    since: Text,
    /// After `since`; once resolved, after the start of the recording.
    seconds: Option<f64>,
    offset: usize,
}

impl Timeline {
    pub fn read(&mut self, cursor: &mut Cursor, context: &mut Context) -> Result<(), Error> {
        let in_seconds = |unit: Option<&str>| unit.and_then(time::in_unit);
        let unit = in_seconds(cursor.attribute("unit")).unwrap_or(|seconds| seconds);
        let step = cursor.attribute("interval").and_then(time::number).filter(|step| *step > 0.0);
        let mut origin = cursor.attribute("origin").map(|origin| Text::from(pointer::id(origin)));
        let (first, mut clock_times, mut origin_clock) = (self.points.len(), Vec::new(), 0.0);
        while let Some(tag) = cursor.child()? {
            if tag.name == "when" {
                let id = cursor.attribute("xml:id").or_else(|| cursor.attribute("id")).unwrap_or_default();
                let origin = origin.get_or_insert_with(|| id.into());
                let since = cursor.attribute("since").map(pointer::id);
                let interval =
                    cursor.attribute("interval").filter(|text| !matches!(*text, "unknown" | "irregular" | "regular"));
                let unit = in_seconds(cursor.attribute("unit")).unwrap_or(unit);
                let mut seconds =
                    interval.and_then(|text| time::number(text).map(unit).or_else(|| time::seconds(text)));
                if let (Some(text), None) = (interval, seconds) {
                    context.report(&BAD_VALUE, tag.offset, format!("interval=\"{text}\" is no length of time"));
                }
                let clock = cursor.attribute("absolute").and_then(clock_time);
                let mut since = since.unwrap_or_default();
                match (seconds, clock, step, self.points[first..].last()) {
                    _ if origin == id
                        && (seconds.is_none() || cursor.attribute("since").map(pointer::id) == Some(id)) =>
                    {
                        let offset = clock.filter(|_| cursor.attribute("absolute").is_some_and(is_offset));
                        (seconds, since) = (offset.or(Some(0.0)), "");
                        origin_clock = clock.filter(|_| offset.is_none()).unwrap_or(0.0);
                    }
                    (None, Some(clock), ..) => {
                        (seconds, since) = (Some(clock), "");
                        clock_times.push(self.points.len());
                    }
                    (None, None, Some(step), Some(previous)) if interval.is_none() => {
                        (seconds, since) = (Some(unit(step)), &previous.id)
                    }
                    _ => {}
                }
                let when = When { id: id.into(), since: since.into(), seconds, offset: tag.offset };
                self.indexes.entry(when.id.clone()).or_insert(self.points.len() as u32);
                for alias in pointer::list(cursor.attribute("synch").unwrap_or_default()) {
                    self.pointed_at.push((pointer::id(alias).into(), when.id.clone()));
                }
                self.points.push(when);
            }
            cursor.skip()?;
        }
        // An origin that is no point of any timeline is the start of the recording.
        if let Some(origin) = origin.filter(|origin| !self.indexes.contains_key(origin)) {
            self.points[first..].iter_mut().filter(|when| when.since == origin).for_each(|when| when.since.clear());
        }
        for index in clock_times {
            // A clock time before the origin's is on the next day.
            let seconds = &mut self.points[index].seconds;
            *seconds = seconds
                .map(|clock| if clock < origin_clock { clock + 86400.0 - origin_clock } else { clock - origin_clock });
        }
        Ok(())
    }

    /// Follows every chain of `since` once, in whatever order its links are written.
    pub fn resolve(&mut self, context: &mut Context) {
        let mut chain = Vec::new();
        for start in 0..self.points.len() {
            let mut index = start;
            let mut base = loop {
                let when = &mut self.points[index];
                let since = std::mem::take(&mut when.since);
                if since.is_empty() {
                    break when.seconds;
                }
                // Taking the value makes a circle end at a point without one.
                let interval = when.seconds.take();
                chain.push((index, interval));
                match self.indexes.get(&since) {
                    Some(&earlier) if earlier as usize != start => index = earlier as usize,
                    found => {
                        if interval.is_some() {
                            let why = if found.is_some() { "leads in a circle" } else { "names no time point" };
                            context.report(&LOST_TARGET, when.offset, format!("since=\"{since}\" {why}"));
                        }
                        break None;
                    }
                }
            };
            while let Some((index, interval)) = chain.pop() {
                base = base.zip(interval).map(|(base, interval)| base + interval);
                self.points[index].seconds = base;
            }
        }
        // Where the points only give an order, the first is at no particular time either.
        if self.points.iter().skip(1).any(|when| when.seconds.is_none()) && self.first_timed_offset().is_none() {
            self.points.iter_mut().for_each(|when| when.seconds = None);
        }
    }

    pub fn len(&self) -> usize {
        self.points.len()
    }

    pub fn is_empty(&self) -> bool {
        self.points.is_empty()
    }

    /// `None` if there is no such point; `Some(None)` if it has no time.
    pub fn get(&self, id: &str) -> Option<Option<f64>> {
        self.indexes.get(id).map(|&index| self.points[index as usize].seconds)
    }

    pub fn index(&self, id: &str) -> Option<u32> {
        self.indexes.get(id).copied()
    }

    /// Where the first point is that has a time after the start.
    pub fn first_timed_offset(&self) -> Option<usize> {
        self.points.iter().find(|when| when.seconds.is_some_and(|seconds| seconds > 0.0)).map(|when| when.offset)
    }

    pub fn timed_points(&self) -> Vec<(Text, f64)> {
        self.points.iter().filter_map(|when| Some((when.id.clone(), when.seconds?))).collect()
    }
}

/// EXMARaLDA and FOLKER write the time into the recording where TEI wants the time of day.
fn is_offset(absolute: &str) -> bool {
    !absolute.contains(['T', 'Z', '+', '-'])
        && time::seconds(absolute).is_some_and(|seconds| seconds < time::LONGEST_RECORDING)
}

/// Seconds since midnight, from `10:15:00` or `2020-01-01T10:15:00+01:00`.
fn clock_time(absolute: &str) -> Option<f64> {
    let clock = absolute.split_once('T').filter(|(day, _)| day.contains('-')).map_or(absolute, |(_, clock)| clock);
    time::seconds(clock.split(['Z', '+', '-']).next()?)
}
