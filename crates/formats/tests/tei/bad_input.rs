use corpus_formats::limits;

use crate::*;

fn error(xml: impl AsRef<[u8]>) -> String {
    try_read(xml.as_ref()).unwrap_err().to_string().replace("no such folder/", "")
}

#[test]
fn broken_xml_is_named_with_line_column_and_cause() {
    for (xml, start) in [
        ("<TEI>\r\n<u>ä</w></TEI>", "t.xml:2:5: </w> stands where <u> of line 2 must be closed"),
        ("<TEI>\r<u>a", "t.xml:2:5: the file ends inside <u>"),
        ("<TEI><u>a & b</u></TEI>", "t.xml:1:11: an `&` starts no entity"),
        ("<TEI><u>a < b</u></TEI>", "t.xml:1:11: a `<` starts no tag"),
        ("<TEI><u>&foo;</u></TEI>", "t.xml:1:9: the entity &foo; is not known"),
        ("<TEI><w n=1>a</w></TEI>", "t.xml:1:9: an attribute is not written as"),
        ("<TEI><w n='1' n='2'/></TEI>", "t.xml:1:15: the attribute `n` is given twice"),
        ("<TEI><w n='1>a</w><w n='2>b</w></TEI>", "t.xml:1:9: the value of `n` holds a `<`"),
        ("<TEI><u\x0Cn='1'/></TEI>", "t.xml:1:8: an attribute is not written as"),
        ("<TEI/><TEI/>", "t.xml:1:7: <TEI> follows the end"),
    ] {
        assert!(error(xml).starts_with(start), "{}", error(xml));
    }
}

#[test]
fn every_encoding_gives_the_same_words() {
    let xml = |encoding: &str| {
        format!("<?xml version='1.0' encoding='{encoding}'?>\r\n<TEI><u>Grüße für die schönen Bäume</u></TEI>")
    };
    let latin = |text: String| text.chars().map(|character| character as u8).collect::<Vec<_>>();
    let utf16 = |text: String, bytes: fn(u16) -> [u8; 2]| text.encode_utf16().flat_map(bytes).collect::<Vec<_>>();
    for bytes in [
        format!("\u{FEFF}{}", xml("UTF-8")).into_bytes(),
        xml("ISO-8859-1").into_bytes(),
        xml("UTF-16").into_bytes(),
        xml("UTF-8").replace('ü', "u\u{308}").replace('ä', "&#xE4;").replace('ö', "&ouml;").into_bytes(),
        latin(xml("ISO-8859-1")),
        latin(xml("UTF-8")),
        utf16(format!("\u{FEFF}{}", xml("UTF-8")), u16::to_le_bytes),
        utf16(xml("UTF-16"), u16::to_be_bytes),
    ] {
        assert_eq!(shown(&try_read(&bytes).unwrap().0[0]), "Grüße·für·die·schönen·Bäume");
    }
}

#[test]
fn damaged_utf8_is_refused_and_a_guess_is_reported() {
    assert!(
        error(["<TEI><u>für ".as_bytes(), b"f\xFCr</u></TEI>"].concat())
            .starts_with("t.xml:1:14: the file is UTF-8, but")
    );
    assert_eq!(try_read(b"<TEI><u>f\xFCr</u></TEI>").unwrap().1[0].fault.code, "guessed-encoding");
}

#[test]
fn internal_entities_may_hold_markup_and_other_entities() {
    let doctype =
        r#"<!DOCTYPE TEI [<!-- <!ENTITY p "no"> --><!ENTITY p "<pause dur='&n;'/>"><!ENTITY n "2"><!ENTITY q 'a"b'>]>"#;
    let transcript = read(&format!(r#"{doctype}<TEI><u><w norm="&q;">x&n;</w>&p;<w><![CDATA[&n;]]></w></u></TEI>"#));
    assert_eq!(shown(&transcript), "x2·(2.0)·&n;");
    assert_eq!(transcript.tokens[0].norm, "a\"b");
    assert!(error("<!DOCTYPE TEI [<!ENTITY e SYSTEM 'other.txt'>]><TEI><u>&e;</u></TEI>").contains("is not opened"));
}

#[test]
fn files_beyond_a_limit_are_refused() {
    let levels = (1..10).map(|level| format!("<!ENTITY e{level} '{}'>", format!("&e{};", level - 1).repeat(10)));
    let bomb = format!(
        "<!DOCTYPE TEI [<!ENTITY e0 '{}'>{}]><TEI><u>&e9;</u></TEI>",
        "ha".repeat(5000),
        levels.collect::<String>()
    );
    let attributes: String = (0..=limits::ATTRIBUTES).map(|number| format!(" a{number}=''")).collect();
    let layers: String = (0..=limits::LAYERS).map(|number| format!("<e{number}/>")).collect();
    let long = "a".repeat(limits::TOKEN_BYTES + 1);
    for xml in [
        bomb,
        "<!DOCTYPE TEI [<!ENTITY a '&a;'>]><TEI>&a;</TEI>".into(),
        format!("<TEI><u>{}", "<seg>".repeat(limits::NESTING)),
        format!("<TEI><u><w>{long}</w></u></TEI>"),
        format!("<TEI><u>{long}</u></TEI>"),
        format!("<TEI{attributes}/>"),
        format!("<TEI><u xml:lang='{long}'>a</u></TEI>"),
        format!("<TEI><u>{layers}</u></TEI>"),
    ] {
        assert!(error(&xml).contains("the limit of"), "{}", error(&xml));
    }
}

#[test]
fn nesting_just_below_the_limit_fits_a_threads_stack() {
    for name in ["seg", "w", "u", "vocal", "choice", "note"] {
        let (open, close) =
            (format!("<{name}>").repeat(limits::NESTING - 3), format!("</{name}>").repeat(limits::NESTING - 3));
        assert_eq!(read(&format!("<TEI><u>a {open}b{close}</u></TEI>")).tokens[0].word, "a");
    }
}
