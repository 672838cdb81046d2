use crate::*;

fn in_convention(name: &str, text: &str) -> Transcript {
    read(&file(&format!(r#"<transcriptionDesc ident="{name}"/>"#), &format!("<body><u>{text}</u></body>")))
}

#[test]
fn words_keep_their_apostrophes_and_hyphens() {
    let transcript = untimed("<u>Don't, CDU-nahe Ein- und 90's--'so' 3,5 (ja)\u{200B} u\u{308}ber</u>");
    assert_eq!(shown(&transcript), "Don't·,·CDU-nahe·Ein-·und·90's·-·-·'·so·'·3,5·(·ja·)·über");
}

#[test]
fn anchors_and_inline_markup_split_no_word_but_lines_do() {
    let transcript =
        timed(r#"<u>ge<anchor synch="T1"/>sa<hi>g</hi>t<lb/>ab <lb break="no"/> er<seg> x</seg><seg>y</seg></u>"#);
    assert_eq!(shown(&transcript), "gesagt·aber·x·y");
    assert_eq!(layer(&transcript, "hi"), ["=gesagt"]);
}

#[test]
fn round_brackets_are_notation_in_a_timed_transcript() {
    let transcript = timed("<u>a ((coughs (twice))) (0.3) (.) (-) (big red/green) hab(e) (x <pause/> y) z) ( )</u>");
    assert_eq!(shown(&transcript), "a·((coughs (twice)))·(0.3)·(.)·(-)·big·red·habe·x·(.)·y·z·)·((unintelligible))");
    assert_eq!(layer(&transcript, "unclear"), ["=big red", "=habe", "=x (.) y"]);
    assert_eq!(layer(&transcript, "alternative"), ["green=big red"]);
    assert_eq!(transcript.tokens[5].r#type, "uncertain");
    assert_eq!(shown(&timed("<u>a (b</u>")), "a·(·b");
}

#[test]
fn a_timeline_behind_the_body_counts_too() {
    assert_eq!(shown(&read(&file("", &format!("<body><u>a (0.5)</u></body>{}", timeline())))), "a·(0.5)");
}

#[test]
fn unclear_and_choice_reach_over_several_words() {
    let transcript =
        untimed("<u>so <unclear><choice><seg>ein Reis</seg><seg><w>ein</w><w>Preis</w></seg></choice></unclear></u>");
    assert_eq!(each(&transcript, |token| format!("{}{}", token.word, token.r#type.len())), "so0·ein9·Reis9");
    assert_eq!(layer(&transcript, "alternative"), ["ein Preis=ein Reis"]);
}

#[test]
fn hiat_has_pauses_repairs_and_incidents() {
    let transcript = in_convention("HIAT", "Ich/ • • wir ((1,2s)) ((lacht)) ja˙‿Gut...");
    assert_eq!(shown(&transcript), "Ich·/·• •·wir·((1,2s))·((lacht))·ja·˙·‿·Gut·...");
    assert_eq!(each(&transcript, |token| token.r#type.clone()), "repair··medium········");
    assert_eq!(transcript.tokens[5].kind.name(), "incident");
}

#[test]
fn cgat_has_breaths_overlaps_and_lengthening() {
    let transcript = in_convention("cGAT", "°hh so:: gibt_s +++ ge[nau ja] h° &lt;&lt;p> leise>");
    assert_eq!(shown(&transcript), "((°hh))·so::·gibt·s·+++·genau·ja·((h°))·leise");
    assert_eq!(transcript.tokens[1].norm, "so");
    assert_eq!(layer(&transcript, "overlap"), ["=genau ja"]);
    assert_eq!(layer(&transcript, "comment"), ["p=leise"]);
}

#[test]
fn chat_codes_are_no_words() {
    let transcript =
        in_convention("clan", "&lt;I want> [/] &amp;-uh (be)cause (..) gonna [: going to] dada@b &amp;=laughs +...");
    assert_eq!(shown(&transcript), "I·want·uh·because·(..)·gonna·dada·((laughs))·+...");
    assert_eq!(transcript.tokens[1].r#type, "repetition");
    assert_eq!(transcript.tokens[5].norm, "going to");
}

#[test]
fn an_events_description_loses_its_double_brackets_in_any_notation() {
    assert_eq!(in_convention("CHAT", "&amp;=((laughs))").tokens[0].desc, "laughs");
}
