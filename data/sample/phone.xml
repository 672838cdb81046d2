<?xml version="1.0" encoding="UTF-8"?>
<TEI xmlns="http://www.tei-c.org/ns/1.0">
  <teiHeader>
    <fileDesc>
      <titleStmt><title>Hilfe mit dem neuen Handy</title></titleStmt>
      <publicationStmt><p>Sample corpus of corpus-search. MIT OR Apache-2.0.</p></publicationStmt>
      <sourceDesc><p>Model-written and model-labelled. The speakers, the date and the times are fictional.</p></sourceDesc>
    </fileDesc>
    <encodingDesc><transcriptionDesc ident="HIAT"/></encodingDesc>
    <profileDesc>
      <particDesc>
        <person xml:id="CA" n="CA" sex="f">
          <idno>sample-CA</idno>
          <age>67</age>
          <note type="metadata" n="region">Bayern</note>
        </person>
        <person xml:id="DI" n="DI" sex="m">
          <idno>sample-DI</idno>
          <age>45</age>
          <note type="metadata" n="region">Berlin</note>
        </person>
      </particDesc>
      <settingDesc><setting><date when="2024-12-01">2024-12-01</date><locale>telephone</locale></setting></settingDesc>
    </profileDesc>
  </teiHeader>
  <text xml:lang="de">
    <timeline unit="s">
      <when xml:id="T0" interval="0.0" since="T0"/>
      <when xml:id="T1" interval="0.3" since="T0"/>
      <when xml:id="T2" interval="0.62" since="T0"/>
      <when xml:id="T3" interval="1.44" since="T0"/>
      <when xml:id="T4" interval="4.84" since="T0"/>
      <when xml:id="T5" interval="5.03" since="T0"/>
      <when xml:id="T6" interval="5.75" since="T0"/>
      <when xml:id="T7" interval="7.34" since="T0"/>
      <when xml:id="T8" interval="8.91" since="T0"/>
      <when xml:id="T9" interval="9.11" since="T0"/>
      <when xml:id="T10" interval="10.59" since="T0"/>
      <when xml:id="T11" interval="11.29" since="T0"/>
      <when xml:id="T12" interval="12.4" since="T0"/>
      <when xml:id="T13" interval="14.3" since="T0"/>
      <when xml:id="T14" interval="17.59" since="T0"/>
      <when xml:id="T15" interval="17.67" since="T0"/>
      <when xml:id="T16" interval="18.1" since="T0"/>
      <when xml:id="T17" interval="21.48" since="T0"/>
      <when xml:id="T18" interval="22.83" since="T0"/>
      <when xml:id="T19" interval="26.03" since="T0"/>
      <when xml:id="T20" interval="26.26" since="T0"/>
      <when xml:id="T21" interval="27.6" since="T0"/>
      <when xml:id="T22" interval="27.77" since="T0"/>
      <when xml:id="T23" interval="28.03" since="T0"/>
      <when xml:id="T24" interval="29.87" since="T0"/>
      <when xml:id="T25" interval="30.07" since="T0"/>
      <when xml:id="T26" interval="30.35" since="T0"/>
      <when xml:id="T27" interval="30.55" since="T0"/>
      <when xml:id="T28" interval="31.24" since="T0"/>
      <when xml:id="T29" interval="33.52" since="T0"/>
      <when xml:id="T30" interval="33.57" since="T0"/>
      <when xml:id="T31" interval="34.28" since="T0"/>
      <when xml:id="T32" interval="35.48" since="T0"/>
      <when xml:id="T33" interval="39.28" since="T0"/>
      <when xml:id="T34" interval="39.47" since="T0"/>
      <when xml:id="T35" interval="40.75" since="T0"/>
      <when xml:id="T36" interval="40.81" since="T0"/>
      <when xml:id="T37" interval="41.72" since="T0"/>
      <when xml:id="T38" interval="41.81" since="T0"/>
      <when xml:id="T39" interval="43.15" since="T0"/>
      <when xml:id="T40" interval="43.75" since="T0"/>
      <when xml:id="T41" interval="44.28" since="T0"/>
      <when xml:id="T42" interval="46.23" since="T0"/>
      <when xml:id="T43" interval="47.16" since="T0"/>
      <when xml:id="T44" interval="48.91" since="T0"/>
      <when xml:id="T45" interval="49.84" since="T0"/>
      <when xml:id="T46" interval="49.99" since="T0"/>
      <when xml:id="T47" interval="50.79" since="T0"/>
      <when xml:id="T48" interval="53.44" since="T0"/>
      <when xml:id="T49" interval="55.38" since="T0"/>
      <when xml:id="T50" interval="55.46" since="T0"/>
      <when xml:id="T51" interval="58.24" since="T0"/>
      <when xml:id="T52" interval="61.71" since="T0"/>
      <when xml:id="T53" interval="61.79" since="T0"/>
      <when xml:id="T54" interval="64.5" since="T0"/>
      <when xml:id="T55" interval="65.98" since="T0"/>
      <when xml:id="T56" interval="67.58" since="T0"/>
      <when xml:id="T57" interval="67.81" since="T0"/>
      <when xml:id="T58" interval="68.97" since="T0"/>
      <when xml:id="T59" interval="70.48" since="T0"/>
      <when xml:id="T60" interval="72.34" since="T0"/>
      <when xml:id="T61" interval="72.94" since="T0"/>
      <when xml:id="T62" interval="73.09" since="T0"/>
      <when xml:id="T63" interval="74.19" since="T0"/>
      <when xml:id="T64" interval="76.44" since="T0"/>
      <when xml:id="T65" interval="76.57" since="T0"/>
      <when xml:id="T66" interval="77.03" since="T0"/>
      <when xml:id="T67" interval="77.14" since="T0"/>
      <when xml:id="T68" interval="79.29" since="T0"/>
    </timeline>
    <body>
      <annotationBlock xml:id="ab0" who="CA" start="T1" end="T4">
        <u xml:id="u0">
          <seg xml:id="s0" type="utterance" subtype="interrogative">
            <w xml:id="w0" norm="hallo" lemma="hallo" pos="NGIRR">hallo</w>
            <pc xml:id="pc1">?</pc>
          </seg>
          <seg xml:id="s1" type="utterance" subtype="interrogative">
            <anchor synch="T2"/>
            <w xml:id="w2" norm="hörst" lemma="hören" pos="VVFIN">hörst</w>
            <w xml:id="w3" norm="du" lemma="du" pos="PPER">du</w>
            <w xml:id="w4" norm="mich" lemma="ich" pos="PPER">mich</w>
            <pc xml:id="pc5">?</pc>
          </seg>
          <seg xml:id="s2" type="utterance" subtype="declarative">
            <anchor synch="T3"/>
            <w xml:id="w6" norm="ich" lemma="ich" pos="PPER">ich</w>
            <w xml:id="w7" norm="habe" lemma="haben" pos="VAFIN">hab</w>
            <w xml:id="w8" norm="jetzt" lemma="jetzt" pos="ADV">jetz</w>
            <w xml:id="w9" norm="das" lemma="d" pos="ART">das</w>
            <w xml:id="w10" norm="neue" lemma="neu" pos="ADJA">neue</w>
            <w xml:id="w11" norm="Handy" lemma="Handy" pos="NN">Handy</w>
            <pc xml:id="pc12">,</pc>
            <w xml:id="w13" norm="und" lemma="und" pos="KON">und</w>
            <w xml:id="w14" norm="die" lemma="d" pos="ART">die</w>
            <w xml:id="w15" norm="Fotos" lemma="Foto" pos="NN">Fotos</w>
            <w xml:id="w16" norm="sind" lemma="sein" pos="VAFIN">sind</w>
            <w xml:id="w17" norm="alle" lemma="alle" pos="PIS">alle</w>
            <w xml:id="w18" norm="weg" lemma="weg" pos="ADV">weg</w>
            <pc xml:id="pc19">.</pc>
          </seg>
        </u>
        <spanGrp type="action">
          <span from="w0" to="w0">greeting</span>
        </spanGrp>
      </annotationBlock>
      <annotationBlock xml:id="ab1" who="DI" start="T5" end="T8">
        <u xml:id="u1">
          <seg xml:id="s3" type="utterance" subtype="declarative">
            <w xml:id="w20" norm="hallo" lemma="hallo" pos="NGIRR">hallo</w>
            <w xml:id="w21" norm="Tante" lemma="Tante" pos="NN">Tante</w>
            <pc xml:id="pc22">.</pc>
          </seg>
          <seg xml:id="s4" type="utterance" subtype="declarative">
            <anchor synch="T6"/>
            <w xml:id="w23" norm="weg" lemma="weg" pos="ADV">weg</w>
            <w xml:id="w24" norm="sind" lemma="sein" pos="VAFIN">sind</w>
            <w xml:id="w25" norm="die" lemma="die" pos="PDS">die</w>
            <w xml:id="w26" norm="bestimmt" lemma="bestimmt" pos="ADV">bestimmt</w>
            <w xml:id="w27" norm="nicht" lemma="nicht" pos="PTKNEG">nich</w>
            <pc xml:id="pc28">.</pc>
          </seg>
          <seg xml:id="s5" type="utterance" subtype="interrogative">
            <anchor synch="T7"/>
            <w xml:id="w29" norm="was" lemma="was" pos="PWS">was</w>
            <w xml:id="w30" norm="siehst" lemma="sehen" pos="VVFIN">siehst</w>
            <w xml:id="w31" norm="du" lemma="du" pos="PPER">du</w>
            <w xml:id="w32" norm="denn" lemma="denn" pos="PTKMA">denn</w>
            <w xml:id="w33" norm="gerade" lemma="gerade" pos="ADV">grade</w>
            <pc xml:id="pc34">?</pc>
          </seg>
        </u>
        <spanGrp type="action">
          <span from="w20" to="w21">greeting</span>
          <span from="w29" to="w33">question</span>
        </spanGrp>
      </annotationBlock>
      <annotationBlock xml:id="ab2" who="CA" start="T9" end="T10">
        <u xml:id="u2">
          <seg xml:id="s6" type="utterance" subtype="declarative">
            <w xml:id="w35" norm="nichts" lemma="nichts" pos="PIS">nix</w>
            <pc xml:id="pc36">,</pc>
            <w xml:id="w37" norm="ich" lemma="ich" pos="PPER">ich</w>
            <w xml:id="w38" norm="habe es" lemma="haben es" pos="VAFIN PPER">hab's</w>
            <w xml:id="w39" norm="ja" lemma="ja" pos="PTKMA">ja</w>
            <w xml:id="w40" norm="am" lemma="an" pos="APPRART">am</w>
            <w xml:id="w41" norm="Ohr" lemma="Ohr" pos="NN">Ohr</w>
            <pc xml:id="pc42">.</pc>
          </seg>
        </u>
      </annotationBlock>
      <pause xml:id="p43" dur="PT0.7S" start="T10" end="T11"/>
      <annotationBlock xml:id="ab4" who="DI" start="T11" end="T14">
        <u xml:id="u4">
          <seg xml:id="s7" type="utterance" subtype="declarative">
            <vocal xml:id="v44"><desc>lacht</desc></vocal>
            <w xml:id="w45" norm="stimmt" lemma="stimmen" pos="VVFIN">stimmt</w>
            <pc xml:id="pc46">.</pc>
          </seg>
          <seg xml:id="s8" type="utterance" subtype="declarative">
            <anchor synch="T12"/>
            <w xml:id="w47" norm="dann" lemma="dann" pos="ADV">dann</w>
            <w xml:id="w48" norm="stell" lemma="stellen" pos="VVIMP">stell</w>
            <w xml:id="w49" norm="mal" lemma="mal" pos="PTKMA">ma</w>
            <w xml:id="w50" norm="den" lemma="d" pos="ART">den</w>
            <w xml:id="w51" norm="Lautsprecher" lemma="Lautsprecher" pos="NN">Lautsprecher</w>
            <w xml:id="w52" norm="an" lemma="an" pos="PTKVZ">an</w>
            <pc xml:id="pc53">.</pc>
          </seg>
          <seg xml:id="s9" type="utterance" subtype="declarative">
            <anchor synch="T13"/>
            <w xml:id="w54" norm="das" lemma="das" pos="PDS">das</w>
            <w xml:id="w55" norm="ist" lemma="sein" pos="VAFIN">is</w>
            <w xml:id="w56" norm="so" lemma="so" pos="ADV">so</w>
            <w xml:id="w57" norm="ein" lemma="ein" pos="ART">n</w>
            <w xml:id="w58" norm="kleines" lemma="klein" pos="ADJA">kleines</w>
            <w xml:id="w59" norm="Symbol" lemma="Symbol" pos="NN">Symbol</w>
            <pc xml:id="pc60">,</pc>
            <w xml:id="w61" norm="unten" lemma="unten" pos="ADV">unten</w>
            <w xml:id="w62" norm="rech" lemma="rech" pos="AB" type="cut-off">rech</w>
            <w xml:id="w63" norm="nein" lemma="nein" pos="NGIRR">nee</w>
            <pc xml:id="pc64">,</pc>
            <w xml:id="w65" norm="unten" lemma="unten" pos="ADV">unten</w>
            <w xml:id="w66" norm="links" lemma="links" pos="ADV">links</w>
            <pc xml:id="pc67">.</pc>
          </seg>
        </u>
        <spanGrp type="lemma">
          <span corresp="w48 w52">anstellen</span>
        </spanGrp>
        <spanGrp type="action">
          <span from="w47" to="w52">request</span>
        </spanGrp>
      </annotationBlock>
      <annotationBlock xml:id="ab5" who="CA" start="T15" end="T17">
        <u xml:id="u5">
          <seg xml:id="s10" type="utterance" subtype="declarative">
            <w xml:id="w68" norm="Moment" lemma="Moment" pos="NN">Moment</w>
            <pc xml:id="pc69">.</pc>
          </seg>
          <seg xml:id="s11" type="utterance" subtype="declarative">
            <anchor synch="T16"/>
            <w xml:id="w70" norm="die" lemma="d" pos="ART">die</w>
            <w xml:id="w71" norm="Schrift" lemma="Schrift" pos="NN">Schrift</w>
            <w xml:id="w72" norm="ist" lemma="sein" pos="VAFIN">is</w>
            <w xml:id="w73" norm="ja" lemma="ja" pos="PTKMA">ja</w>
            <w xml:id="w74" norm="sehr" lemma="sehr" pos="PTKIFG">sehr</w>
            <w xml:id="w75" norm="klein" lemma="klein" pos="ADJD">klein</w>
            <pc xml:id="pc76">,</pc>
            <w xml:id="w77" norm="da" lemma="da" pos="ADV">da</w>
            <w xml:id="w78" norm="brauche" lemma="brauchen" pos="VVFIN">brauch</w>
            <w xml:id="w79" norm="ich" lemma="ich" pos="PPER">ich</w>
            <w xml:id="w80" norm="meine" lemma="mein" pos="PPOSAT">meine</w>
            <w xml:id="w81" norm="Brille" lemma="Brille" pos="NN">Brille</w>
            <pc xml:id="pc82">.</pc>
          </seg>
        </u>
      </annotationBlock>
      <incident xml:id="i83" start="T17" end="T18"><desc>Schublade wird geöffnet</desc></incident>
      <pause xml:id="p84" dur="PT3.2S" start="T18" end="T19"/>
      <annotationBlock xml:id="ab8" who="CA" start="T19" end="T21">
        <u xml:id="u8">
          <seg xml:id="s12" type="utterance" subtype="declarative">
            <w xml:id="w85" norm="so" lemma="so" pos="NGIRR">so</w>
            <pc xml:id="pc86">.</pc>
          </seg>
          <seg xml:id="s13" type="utterance" subtype="declarative">
            <anchor synch="T20"/>
            <w xml:id="w87" norm="jetzt" lemma="jetzt" pos="ADV">jetz</w>
            <w xml:id="w88" norm="bist" lemma="sein" pos="VAFIN">bist</w>
            <w xml:id="w89" norm="du" lemma="du" pos="PPER">du</w>
            <w xml:id="w90" norm="sehr" lemma="sehr" pos="PTKIFG">sehr</w>
            <w xml:id="w91" norm="laut" lemma="laut" pos="ADJD">laut</w>
            <pc xml:id="pc92">.</pc>
          </seg>
        </u>
      </annotationBlock>
      <annotationBlock xml:id="ab9" who="DI" start="T22" end="T24">
        <u xml:id="u9">
          <seg xml:id="s14" type="utterance" subtype="declarative">
            <w xml:id="w93" norm="gut" lemma="gut" pos="NGIRR">gut</w>
            <pc xml:id="pc94">.</pc>
          </seg>
          <seg xml:id="s15" type="utterance" subtype="continued">
            <anchor synch="T23"/>
            <w xml:id="w95" norm="und" lemma="und" pos="KON">und</w>
            <w xml:id="w96" norm="jetzt" lemma="jetzt" pos="ADV">jetz</w>
            <w xml:id="w97" norm="suchst" lemma="suchen" pos="VVFIN">suchst</w>
            <w xml:id="w98" norm="du" lemma="du" pos="PPER">du</w>
            <w xml:id="w99" norm="so" lemma="so" pos="ADV">so</w>
            <w xml:id="w100" norm="eine" lemma="ein" pos="ART">ne</w>
            <w xml:id="w101" norm="bunte" lemma="bunt" pos="ADJA">bunte</w>
          </seg>
        </u>
      </annotationBlock>
      <annotationBlock xml:id="ab10" who="CA" start="T25" end="T26">
        <u xml:id="u10">
          <seg xml:id="s16" type="utterance" subtype="declarative">
            <w xml:id="w102" norm="mhm" lemma="mhm" pos="NGIRR">mhm</w>
            <pc xml:id="pc103">.</pc>
          </seg>
        </u>
      </annotationBlock>
      <annotationBlock xml:id="ab11" who="DI" start="T27" end="T29">
        <u xml:id="u11">
          <seg xml:id="s17" type="utterance" subtype="declarative">
            <w xml:id="w104" norm="runde" lemma="rund" pos="ADJA">runde</w>
            <w xml:id="w105" norm="Blume" lemma="Blume" pos="NN">Blume</w>
            <pc xml:id="pc106">.</pc>
          </seg>
          <seg xml:id="s18" type="utterance" subtype="declarative">
            <anchor synch="T28"/>
            <w xml:id="w107" norm="da" lemma="da" pos="ADV">da</w>
            <w xml:id="w108" norm="tippst" lemma="tippen" pos="VVFIN">tippst</w>
            <w xml:id="w109" norm="du" lemma="du" pos="PPER">du</w>
            <w xml:id="w110" norm="drauf" lemma="drauf" pos="PTKVZ">drauf</w>
            <pc xml:id="pc111">,</pc>
            <w xml:id="w112" norm="aber" lemma="aber" pos="KON">aber</w>
            <w xml:id="w113" norm="nur" lemma="nur" pos="PTKIFG">nur</w>
            <w xml:id="w114" norm="ganz" lemma="ganz" pos="PTKIFG">ganz</w>
            <w xml:id="w115" norm="kurz" lemma="kurz" pos="ADJD">kurz</w>
            <pc xml:id="pc116">.</pc>
          </seg>
        </u>
        <spanGrp type="lemma">
          <span corresp="w108 w110">drauftippen</span>
        </spanGrp>
      </annotationBlock>
      <annotationBlock xml:id="ab12" who="CA" start="T30" end="T33">
        <u xml:id="u12">
          <seg xml:id="s19" type="utterance" subtype="declarative">
            <w xml:id="w117" norm="eine" lemma="ein" pos="ART">eine</w>
            <w xml:id="w118" norm="Blume" lemma="Blume" pos="NN">Blume</w>
            <pc xml:id="pc119">.</pc>
          </seg>
          <seg xml:id="s20" type="utterance" subtype="declarative">
            <anchor synch="T31"/>
            <pause xml:id="p120" dur="PT1.2S"/>
            <anchor synch="T32"/>
            <w xml:id="w121" norm="ich" lemma="ich" pos="PPER">ich</w>
            <w xml:id="w122" norm="habe" lemma="haben" pos="VAFIN">hab</w>
            <w xml:id="w123" norm="eine" lemma="ein" pos="ART">eine</w>
            <w xml:id="w124" norm="Wolke" lemma="Wolke" pos="NN">Wolke</w>
            <pc xml:id="pc125">,</pc>
            <w xml:id="w126" norm="einen" lemma="ein" pos="ART">einen</w>
            <w xml:id="w127" norm="Briefumschlag" lemma="Briefumschlag" pos="NN">Briefumschlag</w>
            <w xml:id="w128" norm="und" lemma="und" pos="KON">und</w>
            <w xml:id="w129" norm="und" lemma="und" pos="KON">und</w>
            <w xml:id="w130" norm="einen" lemma="ein" pos="ART">einen</w>
            <w xml:id="w131" norm="Fuchs" lemma="Fuchs" pos="NN">Fuchs</w>
            <pc xml:id="pc132">.</pc>
          </seg>
        </u>
      </annotationBlock>
      <annotationBlock xml:id="ab13" who="DI" start="T34" end="T35">
        <u xml:id="u13">
          <seg xml:id="s21" type="utterance" subtype="declarative">
            <w xml:id="w133" norm="wisch" lemma="wischen" pos="VVIMP">wisch</w>
            <w xml:id="w134" norm="mal" lemma="mal" pos="PTKMA">ma</w>
            <w xml:id="w135" norm="nach" lemma="nach" pos="APPR">nach</w>
            <w xml:id="w136" norm="links" lemma="links" pos="ADV">links</w>
            <pc xml:id="pc137">.</pc>
          </seg>
        </u>
        <spanGrp type="action">
          <span from="w133" to="w136">request</span>
        </spanGrp>
      </annotationBlock>
      <annotationBlock xml:id="ab14" who="CA" start="T36" end="T37">
        <u xml:id="u14">
          <seg xml:id="s22" type="utterance" subtype="interrogative">
            <w xml:id="w138" norm="mit" lemma="mit" pos="APPR">mit</w>
            <w xml:id="w139" norm="dem" lemma="d" pos="ART">dem</w>
            <w xml:id="w140" norm="Lappen" lemma="Lappen" pos="NN">Lappen</w>
            <pc xml:id="pc141">?</pc>
          </seg>
        </u>
      </annotationBlock>
      <annotationBlock xml:id="ab15" who="DI" start="T38" end="T40">
        <u xml:id="u15">
          <seg xml:id="s23" type="utterance" subtype="declarative">
            <vocal xml:id="v142"><desc>lacht</desc></vocal>
            <w xml:id="w143" norm="mit" lemma="mit" pos="APPR">mit</w>
            <w xml:id="w144" norm="dem" lemma="d" pos="ART">dem</w>
            <anchor synch="T39"/>
            <w xml:id="w145" norm="Finger" lemma="Finger" pos="NN">Finger</w>
            <pc xml:id="pc146">.</pc>
          </seg>
        </u>
      </annotationBlock>
      <annotationBlock xml:id="ab16" who="CA" start="T39" end="T45">
        <u xml:id="u16">
          <seg xml:id="s24" type="utterance" subtype="declarative">
            <w xml:id="w147" norm="das" lemma="das" pos="PDS">das</w>
            <w xml:id="w148" norm="war" lemma="sein" pos="VAFIN">war</w>
            <anchor synch="T40"/>
            <w xml:id="w149" norm="ein" lemma="ein" pos="ART">ein</w>
            <w xml:id="w150" norm="Witz" lemma="Witz" pos="NN">Witz</w>
            <pc xml:id="pc151">.</pc>
          </seg>
          <seg xml:id="s25" type="utterance" subtype="declarative">
            <anchor synch="T41"/>
            <w xml:id="w152" norm="ich" lemma="ich" pos="PPER">ich</w>
            <w xml:id="w153" norm="bin" lemma="sein" pos="VAFIN">bin</w>
            <w xml:id="w154" norm="zwar" lemma="zwar" pos="ADV">zwar</w>
            <w xml:id="w155" norm="alt" lemma="alt" pos="ADJD">alt</w>
            <pc xml:id="pc156">,</pc>
            <w xml:id="w157" norm="aber" lemma="aber" pos="KON">aber</w>
            <w xml:id="w158" norm="nicht" lemma="nicht" pos="PTKNEG">nich</w>
            <w xml:id="w159" norm="blöd" lemma="blöd" pos="ADJD">blöd</w>
            <pc xml:id="pc160">.</pc>
          </seg>
          <seg xml:id="s26" type="utterance" subtype="declarative">
            <anchor synch="T42"/>
            <w xml:id="w161" norm="ah" lemma="ah" pos="NGIRR">ah</w>
            <pc xml:id="pc162">,</pc>
            <w xml:id="w163" norm="da" lemma="da" pos="ADV">da</w>
            <w xml:id="w164" norm="ist" lemma="sein" pos="VAFIN">is</w>
            <w xml:id="w165" norm="sie" lemma="sie" pos="PPER">sie</w>
            <pc xml:id="pc166">.</pc>
          </seg>
          <seg xml:id="s27" type="utterance" subtype="declarative">
            <anchor synch="T43"/>
            <w xml:id="w167" norm="da" lemma="da" pos="ADV">da</w>
            <w xml:id="w168" norm="steht" lemma="stehen" pos="VVFIN">steht</w>
            <pc xml:id="pc169">,</pc>
            <w xml:id="w170" norm="storage" lemma="storage" pos="FM" xml:lang="en">storage</w>
            <w xml:id="w171" norm="almost" lemma="almost" pos="FM" xml:lang="en">almost</w>
            <w xml:id="w172" norm="full" lemma="full" pos="FM" xml:lang="en">full</w>
            <pc xml:id="pc173">.</pc>
          </seg>
          <seg xml:id="s28" type="utterance" subtype="interrogative">
            <anchor synch="T44"/>
            <w xml:id="w174" norm="ist" lemma="sein" pos="VAFIN">is</w>
            <w xml:id="w175" norm="das" lemma="das" pos="PDS">das</w>
            <w xml:id="w176" norm="schlimm" lemma="schlimm" pos="ADJD">schlimm</w>
            <pc xml:id="pc177">?</pc>
          </seg>
        </u>
        <spanGrp type="action">
          <span from="w174" to="w176">question</span>
        </spanGrp>
      </annotationBlock>
      <annotationBlock xml:id="ab17" who="DI" start="T46" end="T49">
        <u xml:id="u17">
          <seg xml:id="s29" type="utterance" subtype="declarative">
            <w xml:id="w178" norm="nein" lemma="nein" pos="NGIRR">nee</w>
            <pc xml:id="pc179">,</pc>
            <w xml:id="w180" norm="nicht" lemma="nicht" pos="PTKNEG">nich</w>
            <w xml:id="w181" norm="sehr" lemma="sehr" pos="PTKIFG">sehr</w>
            <pc xml:id="pc182">.</pc>
          </seg>
          <seg xml:id="s30" type="utterance" subtype="declarative">
            <anchor synch="T47"/>
            <w xml:id="w183" norm="das" lemma="das" pos="PDS">das</w>
            <w xml:id="w184" norm="heißt" lemma="heißen" pos="VVFIN">heißt</w>
            <w xml:id="w185" norm="nur" lemma="nur" pos="ADV">nur</w>
            <pc xml:id="pc186">,</pc>
            <w xml:id="w187" norm="dass" lemma="dass" pos="KOUS">dass</w>
            <w xml:id="w188" norm="du" lemma="du" pos="PPER">du</w>
            <w xml:id="w189" norm="sehr" lemma="sehr" pos="PTKIFG">sehr</w>
            <w xml:id="w190" norm="viele" lemma="viel" pos="PIAT">viele</w>
            <w xml:id="w191" norm="Bilder" lemma="Bild" pos="NN">Bilder</w>
            <w xml:id="w192" norm="hast" lemma="haben" pos="VAFIN">hast</w>
            <pc xml:id="pc193">.</pc>
          </seg>
          <seg xml:id="s31" type="utterance" subtype="interrogative">
            <anchor synch="T48"/>
            <w xml:id="w194" norm="warum" lemma="warum" pos="PWAV">warum</w>
            <w xml:id="w195" norm="ist" lemma="sein" pos="VAFIN">is</w>
            <w xml:id="w196" norm="das" lemma="das" pos="PDS">das</w>
            <w xml:id="w197" norm="denn" lemma="denn" pos="PTKMA">denn</w>
            <w xml:id="w198" norm="auf" lemma="auf" pos="APPR">auf</w>
            <w xml:id="w199" norm="Englisch" lemma="Englisch" pos="NN">Englisch</w>
            <pc xml:id="pc200">?</pc>
          </seg>
        </u>
      </annotationBlock>
      <annotationBlock xml:id="ab18" who="CA" start="T50" end="T52">
        <u xml:id="u18">
          <seg xml:id="s32" type="utterance" subtype="declarative">
            <w xml:id="w201" norm="das" lemma="das" pos="PDS">das</w>
            <w xml:id="w202" norm="hat" lemma="haben" pos="VAFIN">hat</w>
            <w xml:id="w203" norm="der" lemma="d" pos="ART">der</w>
            <w xml:id="w204" norm="junge" lemma="jung" pos="ADJA">junge</w>
            <w xml:id="w205" norm="Mann" lemma="Mann" pos="NN">Mann</w>
            <w xml:id="w206" norm="im" lemma="in" pos="APPRART">im</w>
            <w xml:id="w207" norm="Laden" lemma="Laden" pos="NN">Laden</w>
            <w xml:id="w208" norm="so" lemma="so" pos="ADV">so</w>
            <w xml:id="w209" norm="eingestellt" lemma="einstellen" pos="VVPP">eingestellt</w>
            <pc xml:id="pc210">.</pc>
          </seg>
          <seg xml:id="s33" type="utterance" subtype="declarative">
            <anchor synch="T51"/>
            <w xml:id="w211" norm="der" lemma="der" pos="PDS">der</w>
            <w xml:id="w212" norm="war" lemma="sein" pos="VAFIN">war</w>
            <w xml:id="w213" norm="sehr" lemma="sehr" pos="PTKIFG">sehr</w>
            <w xml:id="w214" norm="freundlich" lemma="freundlich" pos="ADJD">freundlich</w>
            <pc xml:id="pc215">,</pc>
            <w xml:id="w216" norm="aber" lemma="aber" pos="KON">aber</w>
            <w xml:id="w217" norm="er" lemma="er" pos="PPER">er</w>
            <w xml:id="w218" norm="hat" lemma="haben" pos="VAFIN">hat</w>
            <w xml:id="w219" norm="sehr" lemma="sehr" pos="PTKIFG">sehr</w>
            <w xml:id="w220" norm="schnell" lemma="schnell" pos="ADJD">schnell</w>
            <w xml:id="w221" norm="geredet" lemma="reden" pos="VVPP">geredet</w>
            <pc xml:id="pc222">.</pc>
          </seg>
        </u>
      </annotationBlock>
      <annotationBlock xml:id="ab19" who="DI" start="T53" end="T55">
        <u xml:id="u19">
          <seg xml:id="s34" type="utterance" subtype="declarative">
            <w xml:id="w223" norm="das" lemma="das" pos="PDS">das</w>
            <w xml:id="w224" norm="stellen" lemma="stellen" pos="VVFIN">stellen</w>
            <w xml:id="w225" norm="wir" lemma="wir" pos="PPER">wir</w>
            <w xml:id="w226" norm="am" lemma="an" pos="APPRART">am</w>
            <w xml:id="w227" norm="Sonntag" lemma="Sonntag" pos="NN">Sonntag</w>
            <w xml:id="w228" norm="um" lemma="um" pos="PTKVZ">um</w>
            <pc xml:id="pc229">,</pc>
            <w xml:id="w230" norm="wenn" lemma="wenn" pos="KOUS">wenn</w>
            <w xml:id="w231" norm="ich" lemma="ich" pos="PPER">ich</w>
            <w xml:id="w232" norm="komme" lemma="kommen" pos="VVFIN">komm</w>
            <pc xml:id="pc233">.</pc>
          </seg>
          <seg xml:id="s35" type="utterance" subtype="interrogative">
            <anchor synch="T54"/>
            <w xml:id="w234" norm="und" lemma="und" pos="KON">und</w>
            <pc xml:id="pc235">,</pc>
            <w xml:id="w236" norm="sind" lemma="sein" pos="VAFIN">sind</w>
            <w xml:id="w237" norm="die" lemma="d" pos="ART">die</w>
            <w xml:id="w238" norm="Fotos" lemma="Foto" pos="NN">Fotos</w>
            <w xml:id="w239" norm="da" lemma="da" pos="ADV">da</w>
            <pc xml:id="pc240">?</pc>
          </seg>
        </u>
        <spanGrp type="lemma">
          <span corresp="w224 w228">umstellen</span>
        </spanGrp>
        <spanGrp type="action">
          <span from="w223" to="w232">offer</span>
        </spanGrp>
      </annotationBlock>
      <pause xml:id="p241" dur="PT1.6S" start="T55" end="T56"/>
      <annotationBlock xml:id="ab21" who="CA" start="T56" end="T61">
        <u xml:id="u21">
          <seg xml:id="s36" type="utterance" subtype="exclamative">
            <w xml:id="w242" norm="ja" lemma="ja" pos="NGIRR">ja</w>
            <pc xml:id="pc243">!</pc>
          </seg>
          <seg xml:id="s37" type="utterance" subtype="declarative">
            <anchor synch="T57"/>
            <w xml:id="w244" norm="da" lemma="da" pos="ADV">da</w>
            <w xml:id="w245" norm="sind" lemma="sein" pos="VAFIN">sind</w>
            <w xml:id="w246" norm="meine" lemma="mein" pos="PPOSAT">meine</w>
            <w xml:id="w247" norm="Tomaten" lemma="Tomate" pos="NN">Tomaten</w>
            <pc xml:id="pc248">.</pc>
          </seg>
          <seg xml:id="s38" type="utterance" subtype="declarative">
            <anchor synch="T58"/>
            <w xml:id="w249" norm="und" lemma="und" pos="KON">und</w>
            <w xml:id="w250" norm="noch" lemma="noch" pos="PTKMWL">noch</w>
            <w xml:id="w251" norm="mal" lemma="mal" pos="ADV">ma</w>
            <w xml:id="w252" norm="die" lemma="d" pos="ART">die</w>
            <w xml:id="w253" norm="Tomaten" lemma="Tomate" pos="NN">Tomaten</w>
            <pc xml:id="pc254">.</pc>
          </seg>
          <seg xml:id="s39" type="utterance" subtype="declarative">
            <anchor synch="T59"/>
            <w xml:id="w255" norm="und" lemma="und" pos="KON">und</w>
            <w xml:id="w256" norm="das" lemma="das" pos="PDS">das</w>
            <w xml:id="w257" norm="ist" lemma="sein" pos="VAFIN">is</w>
            <pc xml:id="pc258">,</pc>
            <w xml:id="w259" norm="äh" lemma="äh" pos="NGHES">äh</w>
            <pc xml:id="pc260">,</pc>
            <w xml:id="w261" norm="das" lemma="das" pos="PDS">das</w>
            <w xml:id="w262" norm="ist" lemma="sein" pos="VAFIN">is</w>
            <w xml:id="w263" norm="wohl" lemma="wohl" pos="PTKMA">wohl</w>
            <w xml:id="w264" norm="mein" lemma="mein" pos="PPOSAT">mein</w>
            <anchor synch="T60"/>
            <w xml:id="w265" norm="Daumen" lemma="Daumen" pos="NN" type="ol-in">Daumen</w>
            <pc xml:id="pc266">.</pc>
          </seg>
        </u>
      </annotationBlock>
      <annotationBlock xml:id="ab22" who="DI" start="T60" end="T61">
        <u xml:id="u22">
          <seg xml:id="s40" type="utterance" subtype="declarative">
            <vocal xml:id="v267"><desc>lacht</desc></vocal>
            <w xml:id="w268" norm="na" lemma="na" pos="NGIRR" type="ol-in">na</w>
            <w xml:id="w269" norm="siehst du" lemma="sehen du" pos="VVFIN PPER" type="ol-in">siehste</w>
            <pc xml:id="pc270">.</pc>
          </seg>
        </u>
      </annotationBlock>
      <annotationBlock xml:id="ab23" who="CA" start="T62" end="T64">
        <u xml:id="u23">
          <seg xml:id="s41" type="utterance" subtype="declarative">
            <w xml:id="w271" norm="ich" lemma="ich" pos="PPER">ich</w>
            <w xml:id="w272" norm="danke" lemma="danken" pos="VVFIN">dank</w>
            <w xml:id="w273" norm="dir" lemma="du" pos="PPER">dir</w>
            <w xml:id="w274" norm="sehr" lemma="sehr" pos="PTKIFG">sehr</w>
            <pc xml:id="pc275">.</pc>
          </seg>
          <seg xml:id="s42" type="utterance" subtype="interrogative">
            <anchor synch="T63"/>
            <w xml:id="w276" norm="magst" lemma="mögen" pos="VMFIN">magst</w>
            <w xml:id="w277" norm="du" lemma="du" pos="PPER">du</w>
            <w xml:id="w278" norm="am" lemma="an" pos="APPRART">am</w>
            <w xml:id="w279" norm="Sonntag" lemma="Sonntag" pos="NN">Sonntag</w>
            <w xml:id="w280" norm="Knödel" lemma="Knödel" pos="NN">Knödel</w>
            <w xml:id="w281" norm="oder" lemma="oder" pos="KON">oder</w>
            <w xml:id="w282" norm="Spätzle" lemma="Spätzle" pos="NN">Spätzle</w>
            <pc xml:id="pc283">?</pc>
          </seg>
        </u>
        <spanGrp type="action">
          <span from="w271" to="w274">thanks</span>
        </spanGrp>
      </annotationBlock>
      <annotationBlock xml:id="ab24" who="DI" start="T65" end="T66">
        <u xml:id="u24">
          <seg xml:id="s43" type="utterance" subtype="declarative">
            <w xml:id="w284" norm="beides" lemma="beide" pos="PIS">beides</w>
            <pc xml:id="pc285">.</pc>
          </seg>
        </u>
      </annotationBlock>
      <annotationBlock xml:id="ab25" who="CA" start="T67" end="T68">
        <u xml:id="u25">
          <seg xml:id="s44" type="utterance" subtype="declarative">
            <vocal xml:id="v286"><desc>lacht</desc></vocal>
            <w xml:id="w287" norm="das" lemma="das" pos="PDS">das</w>
            <w xml:id="w288" norm="habe" lemma="haben" pos="VAFIN">hab</w>
            <w xml:id="w289" norm="ich" lemma="ich" pos="PPER">ich</w>
            <w xml:id="w290" norm="mir" lemma="ich" pos="PRF">mir</w>
            <w xml:id="w291" norm="gedacht" lemma="denken" pos="VVPP">gedacht</w>
            <pc xml:id="pc292">.</pc>
          </seg>
        </u>
      </annotationBlock>
    </body>
  </text>
</TEI>
