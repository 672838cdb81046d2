//! Praat's backslash trigraphs: `\o"` is ö, and `\sw` is ə.

use std::borrow::Cow;

/// Each entry is the two characters behind the backslash, and the letter or mark that they stand for.
const TRIGRAPHS: &str = "\
    !d¡ \"l“ \"r” '1ˈ '2ˌ '^\u{301} 'a' +v\u{31F} --– ->→ -^\u{304} -h\u{AD} -v\u{320} ..⋯ .c· .fˑ 0^\u{30A} \
    0v\u{325} 3v\u{339} 9+\u{5E2} 9-ʢ 9eʕ :^\u{308} :fː :v\u{324} <<« >>» ?+\u{5D0} ?-ʡ ?d¿ ?gʔ A\"Ä A'Á A;Ą A^Â \
    A`À AeÆ AlΑ AoÅ A~Ã B+\u{5D1} BeΒ C%\u{5E5} C'Ć C+\u{5E6} C,Ç C<Č CiΧ D+\u{5D3} D-Đ D<Ď DeΔ Dv\u{33B} E\"Ë \
    E'É E;Ę E<Ě E^Ê E`È EpΕ EtΗ FIﬁ FLﬂ FiΦ G+\u{5D2} G<Ǧ G^ʛ GaΓ H+\u{5D4} I\"Ï I'Í I^Î I`Ì IoΙ J+\u{5D9} \
    K%\u{5DA} K+\u{5DB} KaΚ L+\u{5DC} L/Ł LaΛ Lp£ M%\u{5DD} M+\u{5DE} MuΜ N%\u{5DF} N'Ń N+\u{5E0} N<Ň N^\u{306} \
    NuΝ Nv\u{32A} N~Ñ O\"Ö O'Ó O.ʘ O/Ø O:Ő O^Ô O`Ò Oeɶ OmΩ OnΟ O~Õ P%\u{5E3} P+\u{5E4} PiΠ PsΨ Q+\u{5E7} \
    R+\u{5E8} R<Ř RoΡ S'Ś S+\u{5E1} S<Š SS§ SiΣ T(\u{318} T)\u{319} T+\u{5EA} T<Ť T^\u{31D} TaΤ TeΘ ThÞ \
    Tv\u{31E} U\"Ü U'Ú U:Ű U^Û U`Ù UoŮ UpΥ Uv\u{33A} V+\u{5D5} W+\u{5E9} X+\u{5D7} XiΞ Y\"Ÿ Y'Ý Y+\u{5D8} Z!Ż \
    Z'Ź Z+\u{5D6} Z<Ž ZeΖ ^9ˁ ^?ˀ ^Gᶭ ^Hʱ ^Mᵚ ^Nᵑ ^Yᶣ ^^\u{302} ^fᶠ ^gˠ ^hʰ ^jʲ ^lˡ ^mᵐ ^nⁿ ^sˢ ^wʷ ^xˣ ^yʸ ^|↑ \
    _u‿ _|↓ `^\u{300} a\"ä a'á a;ą a^â a_ª a`à abɒ aeæ alα aoå apʼ asɑ atɐ ayɒ a~ã b^ɓ bcʙ beβ bfβ bs\\ bu• c'ć \
    c,ç c<č cE\u{5B5} ccɕ cfχ ciχ cn\u{31A} ctɔ cv\u{31C} d-đ d.ɖ d<ď d^ɗ deδ dg° dhð dq\u{5BC} e\"ë e'é e-ɘ e;ę \
    e<ě e^ê e`è efɛ epε erɜ etη eu€ f.ɽ f2ϕ fdƒ ffɸ fhɾ fiφ g<ǧ g^ɠ gaγ gcɢ gfɣ gsɡ h-ħ hI\u{5B4} hO\u{5B9} h^ɦ \
    hcʜ hjɧ hr˞ hsʊ htɥ i\"ï i'í i-ɨ i^î i`ì icɪ idɿ ioι irʅ j-ɟ j^ʄ jcʝ kaκ kbɞ l-ɬ l.ɭ l/ł laλ lcʟ li\u{361} \
    lzɮ l~ɫ mjɱ mlɰ mtɯ muμ n'ń n.ɳ n<ň ncɴ ngŋ njɲ nuν nv\u{32F} n~ñ o\"ö o'ó o-ɵ o/ø o2ϖ o:ő o^ô o_º o`ò oeœ \
    omω onο o~õ pA\u{5B7} piπ psψ qA\u{5B8} qU\u{5BB} r.ɻ r<ř rcʀ rhɤ riʁ rlɺ roρ rtɹ s'ś s.ʂ s2ς s<š sE\u{5B6} \
    sUוּ shʃ siσ srɚ ssß swə t.ʈ t2ϑ t<ť tSʧ taτ teθ tfθ thþ tsʦ u\"ü u'ú u-ʉ u:ű u^û u`ù uoů upυ vOוֹ v^\u{30C} \
    vsʋ vtʌ wtʍ x^\u{33D} xiξ y\"ÿ y'ý ycʏ ytʎ z!ż z'ź z.ʐ z<ž zcʑ zeζ zhʒ |-ǂ |1ǀ |2ǁ |v\u{329} ~<\u{334} \
    ~^\u{303} ~v\u{330}";

/// The character that the start of `rest` stands for behind a backslash.
fn character(rest: &str) -> Option<&'static str> {
    let code = rest.get(..2).filter(|code| code.is_ascii())?;
    TRIGRAPHS.split(' ').find_map(|entry| entry.strip_prefix(code))
}

pub(super) fn decode(text: &str) -> Cow<'_, str> {
    if !text.contains('\\') {
        return text.into();
    }
    let (mut decoded, mut rest) = (String::new(), text);
    while let Some((before, after)) = rest.split_once('\\') {
        let found = character(after);
        decoded.extend([before, found.unwrap_or("\\")]);
        rest = &after[if found.is_some() { 2 } else { 0 }..];
    }
    (decoded + rest).into()
}

/// Keeps Praat from taking a backslash for the start of a trigraph.
pub(crate) fn escape_backslashes(text: &str) -> String {
    let mut pieces = text.split('\\');
    let first = pieces.next().unwrap_or_default().to_owned();
    pieces.fold(first, |all, piece| all + if character(piece).is_some() { "\\bs" } else { "\\" } + piece)
}
