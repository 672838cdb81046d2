//! The times of each query as dots on a logarithmic axis.

use quick_xml::escape::escape;

use super::Times;

const LEFT: f64 = 450.0;
const WIDTH: f64 = 460.0;
const TOP: f64 = 60.0;
const ROW: f64 = 24.0;
/// The powers of ten of milliseconds that the axis shows.
const POWERS: std::ops::RangeInclusive<i32> = -2..=5;

type Series = (&'static str, &'static str, fn(&Times) -> f64);
const SERIES: [Series; 4] = [
    ("ours, in process", r##"fill="white" stroke="#0072b2" stroke-width="2""##, |times| times.manatee.ours),
    ("Manatee, in process", r##"fill="white" stroke="#d55e00" stroke-width="2""##, |times| times.manatee.theirs),
    ("ours, whole process", r##"fill="#0072b2""##, |times| times.cqp.ours),
    ("CQP, whole process", r##"fill="#d55e00""##, |times| times.cqp.theirs),
];

fn x_of(milliseconds: f64) -> f64 {
    let (least, most) = (f64::from(*POWERS.start()), f64::from(*POWERS.end()));
    LEFT + (milliseconds.log10().clamp(least, most) - least) / (most - least) * WIDTH
}

pub fn svg(rows: &[Times]) -> String {
    let bottom = TOP + ROW * rows.len() as f64;
    let mut parts = vec![format!(
        r#"<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {} {}" font-family="sans-serif" font-size="12">
<rect width="100%" height="100%" fill="white"/>"#,
        LEFT + WIDTH + 40.0,
        bottom + 30.0
    )];
    for milliseconds in POWERS.map(|power| 10f64.powi(power)) {
        let (x, y) = (x_of(milliseconds), bottom + 12.0);
        parts.push(format!(r##"<path d="M{x:.0} {}V{}" stroke="#ddd"/>"##, TOP - ROW / 2.0, bottom - ROW / 4.0));
        parts.push(format!(r#"<text x="{x:.0}" y="{y}" text-anchor="middle">{milliseconds} ms</text>"#));
    }
    for ((name, paint, _), x) in SERIES.iter().zip((170..).step_by(170)) {
        parts.push(format!(r#"<circle cx="{x}" cy="20" r="5" {paint}/><text x="{}" y="24">{name}</text>"#, x + 10));
    }
    for (place, times) in rows.iter().enumerate() {
        let y = TOP + ROW * place as f64;
        parts.push(format!(r##"<path d="M{LEFT} {y}h{WIDTH}" stroke="#eee"/>"##));
        parts.push(format!(
            r#"<text x="{}" y="{}" text-anchor="end">{}</text>"#,
            LEFT - 14.0,
            y + 4.0,
            escape(times.query)
        ));
        for (_, paint, time) in SERIES.iter().filter(|(_, _, time)| !time(times).is_nan()) {
            parts.push(format!(r#"<circle cx="{:.1}" cy="{y}" r="5" {paint}/>"#, x_of(time(times))));
        }
    }
    parts.join("\n") + "\n</svg>\n"
}
