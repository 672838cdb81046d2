//! `--plot` for contours and vowels.

use super::synthesis::{self, Word};
use super::{ask, record};
use crate::support::Desk;

fn plot(words: &[Word], options: &str) -> String {
    let desk = Desk::new();
    record(&desk, "a", words);
    ask(&desk, "[kind=word]", &format!("--corpus a.TextGrid --plot a.svg {options}")).ok();
    std::fs::read_to_string(desk.path("a.svg")).unwrap()
}

fn attribute<'a>(element: &'a str, name: &str) -> &'a str {
    element.split(&format!(" {name}=\"")).nth(1).unwrap().split('"').next().unwrap()
}

#[test]
fn a_rising_contour_is_drawn_upwards() {
    let words =
        [Word::new(100..400, [100.0, 150.0]), Word::new(600..900, [150.0, 100.0]), Word::new(1100..1400, [0.0; 2])];
    for (column, axis) in [("pitch", "pitch in Hz"), ("pitch_move", "semitones")] {
        let svg = plot(&words, &format!("--columns {column}"));
        let rises = svg.lines().filter(|line| line.contains("class=\"contour\"")).map(|line| {
            let points = attribute(line, "d").split('L').skip(1);
            let heights: Vec<f64> = points.map(|point| point.split(' ').nth(1).unwrap().parse().unwrap()).collect();
            heights[0] > heights[heights.len() - 1]
        });
        assert_eq!(rises.collect::<Vec<_>>(), [true, false]);
        assert!(svg.contains(axis) && svg.contains("the 2 of 3 hits that have values"), "{svg}");
    }
}

#[test]
fn i_is_at_the_top_left_of_a_vowel_chart() {
    for options in ["--columns f1,f2", "--freq word --measure f1,f2"] {
        let svg = plot(&synthesis::words(5, 100, 300, 110.0), options);
        let [i, a, u] = ["A0", "A2", "A4"].map(|word| {
            let label = svg.lines().find(|line| line.ends_with(&format!(">{word}</text>"))).unwrap();
            ["x", "y"].map(|name| attribute(label, name).parse::<f64>().unwrap())
        });
        assert!(i[0] < a[0] && a[0] < u[0] && i[1].max(u[1]) < a[1], "{svg}");
    }
}
