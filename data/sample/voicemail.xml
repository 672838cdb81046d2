<?xml version="1.0" encoding="UTF-8"?>
<TEI xmlns="http://www.tei-c.org/ns/1.0">
  <teiHeader>
    <fileDesc>
      <titleStmt><title>Kurzer Anruf vom Bahnhof</title></titleStmt>
      <publicationStmt><p>Sample corpus of corpus-search. MIT OR Apache-2.0.</p></publicationStmt>
      <sourceDesc>
        <recordingStmt>
          <recording type="audio">
            <media mimeType="audio/mpeg" url="voicemail.mp3"/>
            <p>Model-written and model-labelled. The speakers, the date and the times are fictional. The recording is synthesised.</p>
          </recording>
        </recordingStmt>
      </sourceDesc>
    </fileDesc>
    <encodingDesc><transcriptionDesc ident="HIAT"/></encodingDesc>
    <profileDesc>
      <particDesc>
        <person xml:id="AN" n="AN" sex="f">
          <idno>sample-AN</idno>
          <age>29</age>
          <note type="metadata" n="region">Hamburg</note>
        </person>
        <person xml:id="BE" n="BE" sex="m">
          <idno>sample-BE</idno>
          <age>31</age>
          <note type="metadata" n="region">Ruhrgebiet</note>
        </person>
      </particDesc>
      <settingDesc><setting><date when="2024-03-08">2024-03-08</date><locale>telephone</locale></setting></settingDesc>
    </profileDesc>
  </teiHeader>
  <text xml:lang="de">
    <timeline unit="s">
      <when xml:id="T0" interval="0.0" since="T0"/>
      <when xml:id="T1" interval="0.3" since="T0"/>
      <when xml:id="T2" interval="1.22" since="T0"/>
      <when xml:id="T3" interval="3.54" since="T0"/>
      <when xml:id="T4" interval="3.63" since="T0"/>
      <when xml:id="T5" interval="5.01" since="T0"/>
      <when xml:id="T6" interval="5.61" since="T0"/>
      <when xml:id="T7" interval="5.84" since="T0"/>
      <when xml:id="T8" interval="8.07" since="T0"/>
      <when xml:id="T9" interval="9.59" since="T0"/>
      <when xml:id="T10" interval="9.79" since="T0"/>
      <when xml:id="T11" interval="10.62" since="T0"/>
      <when xml:id="T12" interval="12.53" since="T0"/>
      <when xml:id="T13" interval="12.61" since="T0"/>
      <when xml:id="T14" interval="13.26" since="T0"/>
      <when xml:id="T15" interval="13.36" since="T0"/>
      <when xml:id="T16" interval="14.08" since="T0"/>
      <when xml:id="T17" interval="15.77" since="T0"/>
      <when xml:id="T18" interval="15.96" since="T0"/>
      <when xml:id="T19" interval="18.04" since="T0"/>
      <when xml:id="T20" interval="18.84" since="T0"/>
      <when xml:id="T21" interval="20.1" since="T0"/>
      <when xml:id="T22" interval="20.21" since="T0"/>
      <when xml:id="T23" interval="22.31" since="T0"/>
      <when xml:id="T24" interval="22.91" since="T0"/>
    </timeline>
    <body>
      <annotationBlock xml:id="ab0" who="AN" start="T1" end="T3">
        <u xml:id="u0">
          <seg xml:id="s0" type="utterance" subtype="declarative">
            <w xml:id="w0" norm="hallo" lemma="hallo" pos="NGIRR">hallo</w>
            <pc xml:id="pc1">,</pc>
            <w xml:id="w2" norm="ich" lemma="ich" pos="PPER">ich</w>
            <w xml:id="w3" norm="bin es" lemma="sein es" pos="VAFIN PPER">bin's</w>
            <pc xml:id="pc4">.</pc>
          </seg>
          <seg xml:id="s1" type="utterance" subtype="declarative">
            <anchor synch="T2"/>
            <w xml:id="w5" norm="du" lemma="du" pos="NGIRR">du</w>
            <pc xml:id="pc6">,</pc>
            <w xml:id="w7" norm="mein" lemma="mein" pos="PPOSAT">mein</w>
            <w xml:id="w8" norm="Zug" lemma="Zug" pos="NN">Zug</w>
            <w xml:id="w9" norm="hat" lemma="haben" pos="VAFIN">hat</w>
            <w xml:id="w10" norm="sehr" lemma="sehr" pos="PTKIFG">sehr</w>
            <w xml:id="w11" norm="viel" lemma="viel" pos="PIAT">viel</w>
            <w xml:id="w12" norm="Verspätung" lemma="Verspätung" pos="NN">Verspätung</w>
            <pc xml:id="pc13">.</pc>
          </seg>
        </u>
        <spanGrp type="action">
          <span from="w0" to="w0">greeting</span>
        </spanGrp>
        <spanGrp type="en" xml:lang="en">
          <span from="s0" to="s0">Hello, it's me.</span>
          <span from="s1" to="s1">Listen, my train is very late.</span>
        </spanGrp>
      </annotationBlock>
      <annotationBlock xml:id="ab1" who="BE" start="T4" end="T5">
        <u xml:id="u1">
          <seg xml:id="s2" type="utterance" subtype="interrogative">
            <w xml:id="w14" norm="och" lemma="och" pos="NGIRR">och</w>
            <w xml:id="w15" norm="nein" lemma="nein" pos="NGIRR">nee</w>
            <pc xml:id="pc16">,</pc>
            <w xml:id="w17" norm="schon" lemma="schon" pos="PTKMWL">schon</w>
            <w xml:id="w18" norm="wieder" lemma="wieder" pos="ADV">wieder</w>
            <pc xml:id="pc19">?</pc>
          </seg>
        </u>
        <spanGrp type="action">
          <span from="w14" to="w18">complaint</span>
        </spanGrp>
        <spanGrp type="en" xml:lang="en">
          <span from="s2" to="s2">Oh no, not again?</span>
        </spanGrp>
      </annotationBlock>
      <pause xml:id="p20" dur="PT0.6S" start="T5" end="T6"/>
      <annotationBlock xml:id="ab3" who="AN" start="T6" end="T9">
        <u xml:id="u3">
          <seg xml:id="s3" type="utterance" subtype="declarative">
            <w xml:id="w21" norm="ja" lemma="ja" pos="NGIRR">ja</w>
            <pc xml:id="pc22">.</pc>
          </seg>
          <seg xml:id="s4" type="utterance" subtype="declarative">
            <anchor synch="T7"/>
            <w xml:id="w23" norm="und" lemma="und" pos="KON">und</w>
            <w xml:id="w24" norm="hier" lemma="hier" pos="ADV">hier</w>
            <w xml:id="w25" norm="ist" lemma="sein" pos="VAFIN">is</w>
            <w xml:id="w26" norm="es" lemma="es" pos="PPER">es</w>
            <w xml:id="w27" norm="sehr" lemma="sehr" pos="PTKIFG">sehr</w>
            <pause xml:id="p28" type="micro"/>
            <w xml:id="w29" norm="äh" lemma="äh" pos="NGHES">äh</w>
            <w xml:id="w30" norm="sehr" lemma="sehr" pos="PTKIFG">sehr</w>
            <w xml:id="w31" norm="kalt" lemma="kalt" pos="ADJD">kalt</w>
            <pc xml:id="pc32">.</pc>
          </seg>
          <seg xml:id="s5" type="utterance" subtype="interrogative">
            <anchor synch="T8"/>
            <w xml:id="w33" norm="holst" lemma="holen" pos="VVFIN">holst</w>
            <w xml:id="w34" norm="du" lemma="du" pos="PPER">du</w>
            <w xml:id="w35" norm="mich" lemma="ich" pos="PPER">mich</w>
            <w xml:id="w36" norm="um" lemma="um" pos="APPR">um</w>
            <w xml:id="w37" norm="acht" lemma="acht" pos="CARD">acht</w>
            <w xml:id="w38" norm="ab" lemma="ab" pos="PTKVZ">ab</w>
            <pc xml:id="pc39">?</pc>
          </seg>
        </u>
        <spanGrp type="en" xml:lang="en">
          <span from="s3" to="s3">Yes.</span>
          <span from="s4" to="s4">And it is very, er, very cold here.</span>
          <span from="s5" to="s5">Will you pick me up at eight?</span>
        </spanGrp>
        <spanGrp type="lemma">
          <span corresp="w33 w38">abholen</span>
        </spanGrp>
        <spanGrp type="action">
          <span from="w33" to="w38">request</span>
        </spanGrp>
      </annotationBlock>
      <annotationBlock xml:id="ab4" who="BE" start="T10" end="T12">
        <u xml:id="u4">
          <seg xml:id="s6" type="utterance" subtype="declarative">
            <w xml:id="w40" norm="um" lemma="um" pos="APPR">um</w>
            <w xml:id="w41" norm="acht" lemma="acht" pos="CARD">acht</w>
            <pc xml:id="pc42">,</pc>
            <w xml:id="w43" norm="klar" lemma="klar" pos="NGIRR">klar</w>
            <pc xml:id="pc44">.</pc>
          </seg>
          <seg xml:id="s7" type="utterance" subtype="declarative">
            <anchor synch="T11"/>
            <w xml:id="w45" norm="ich" lemma="ich" pos="PPER">ich</w>
            <w xml:id="w46" norm="bringe" lemma="bringen" pos="VVFIN">bring</w>
            <w xml:id="w47" norm="dir" lemma="du" pos="PPER">dir</w>
            <w xml:id="w48" norm="einen" lemma="ein" pos="ART">nen</w>
            <w xml:id="w49" norm="heißen" lemma="heiß" pos="ADJA">heißen</w>
            <w xml:id="w50" norm="Tee" lemma="Tee" pos="NN">Tee</w>
            <w xml:id="w51" norm="mit" lemma="mit" pos="PTKVZ">mit</w>
            <pc xml:id="pc52">.</pc>
          </seg>
        </u>
        <spanGrp type="en" xml:lang="en">
          <span from="s6" to="s6">At eight, sure.</span>
          <span from="s7" to="s7">I'll bring you a hot tea.</span>
        </spanGrp>
        <spanGrp type="lemma">
          <span corresp="w46 w51">mitbringen</span>
        </spanGrp>
        <spanGrp type="action">
          <span from="w45" to="w51">offer</span>
        </spanGrp>
      </annotationBlock>
      <annotationBlock xml:id="ab5" who="AN" start="T13" end="T14">
        <u xml:id="u5">
          <seg xml:id="s8" type="utterance" subtype="interrogative">
            <w xml:id="w53" norm="mit" lemma="mit" pos="APPR">mit</w>
            <w xml:id="w54" norm="Zitrone" lemma="Zitrone" pos="NN">Zitrone</w>
            <pc xml:id="pc55">?</pc>
          </seg>
        </u>
        <spanGrp type="en" xml:lang="en">
          <span from="s8" to="s8">With lemon?</span>
        </spanGrp>
      </annotationBlock>
      <annotationBlock xml:id="ab6" who="BE" start="T15" end="T17">
        <u xml:id="u6">
          <seg xml:id="s9" type="utterance" subtype="declarative">
            <w xml:id="w56" norm="mit" lemma="mit" pos="APPR">mit</w>
            <w xml:id="w57" norm="Zitrone" lemma="Zitrone" pos="NN">Zitrone</w>
            <pc xml:id="pc58">.</pc>
          </seg>
          <seg xml:id="s10" type="utterance" subtype="interrogative">
            <anchor synch="T16"/>
            <w xml:id="w59" norm="hast du" lemma="haben du" pos="VAFIN PPER">haste</w>
            <w xml:id="w60" norm="denn" lemma="denn" pos="PTKMA">denn</w>
            <w xml:id="w61" norm="keine" lemma="kein" pos="PIAT">keine</w>
            <w xml:id="w62" norm="Jacke" lemma="Jacke" pos="NN">Jacke</w>
            <w xml:id="w63" norm="dabei" lemma="dabei" pos="ADV">dabei</w>
            <pc xml:id="pc64">?</pc>
          </seg>
        </u>
        <spanGrp type="en" xml:lang="en">
          <span from="s9" to="s9">With lemon.</span>
          <span from="s10" to="s10">Haven't you got a coat with you?</span>
        </spanGrp>
        <spanGrp type="action">
          <span from="w59" to="w63">question</span>
        </spanGrp>
      </annotationBlock>
      <annotationBlock xml:id="ab7" who="AN" start="T18" end="T19">
        <u xml:id="u7">
          <seg xml:id="s11" type="utterance" subtype="declarative">
            <w xml:id="w65" norm="doch" lemma="doch" pos="NGIRR">doch</w>
            <pc xml:id="pc66">,</pc>
            <w xml:id="w67" norm="aber" lemma="aber" pos="KON">aber</w>
            <w xml:id="w68" norm="die" lemma="die" pos="PDS">die</w>
            <w xml:id="w69" norm="liegt" lemma="liegen" pos="VVFIN">liegt</w>
            <w xml:id="w70" norm="noch" lemma="noch" pos="ADV">noch</w>
            <w xml:id="w71" norm="im" lemma="in" pos="APPRART">im</w>
            <w xml:id="w72" norm="Büro" lemma="Büro" pos="NN">Büro</w>
            <pc xml:id="pc73">.</pc>
          </seg>
        </u>
        <spanGrp type="en" xml:lang="en">
          <span from="s11" to="s11">I have, but it is still at the office.</span>
        </spanGrp>
      </annotationBlock>
      <pause xml:id="p74" dur="PT0.8S" start="T19" end="T20"/>
      <annotationBlock xml:id="ab9" who="BE" start="T20" end="T21">
        <u xml:id="u9">
          <seg xml:id="s12" type="utterance" subtype="declarative">
            <w xml:id="w75" norm="also" lemma="also" pos="SEDM">also</w>
            <w xml:id="w76" norm="Tee" lemma="Tee" pos="NN">Tee</w>
            <w xml:id="w77" norm="und" lemma="und" pos="KON">und</w>
            <w xml:id="w78" norm="Jacke" lemma="Jacke" pos="NN">Jacke</w>
            <pc xml:id="pc79">.</pc>
          </seg>
        </u>
        <spanGrp type="en" xml:lang="en">
          <span from="s12" to="s12">So, tea and a coat.</span>
        </spanGrp>
      </annotationBlock>
      <annotationBlock xml:id="ab10" who="AN" start="T22" end="T24">
        <u xml:id="u10">
          <seg xml:id="s13" type="utterance" subtype="declarative">
            <vocal xml:id="v80"><desc>lacht</desc></vocal>
            <w xml:id="w81" norm="das" lemma="das" pos="PDS">das</w>
            <w xml:id="w82" norm="ist" lemma="sein" pos="VAFIN">is</w>
            <w xml:id="w83" norm="sehr" lemma="sehr" pos="PTKIFG">sehr</w>
            <w xml:id="w84" norm="lieb" lemma="lieb" pos="ADJD">lieb</w>
            <w xml:id="w85" norm="von" lemma="von" pos="APPR">von</w>
            <anchor synch="T23"/>
            <w xml:id="w86" norm="dir" lemma="du" pos="PPER">dir</w>
            <pc xml:id="pc87">.</pc>
          </seg>
        </u>
        <spanGrp type="action">
          <span from="w81" to="w86">thanks</span>
        </spanGrp>
        <spanGrp type="en" xml:lang="en">
          <span from="s13" to="s13">That is very sweet of you.</span>
        </spanGrp>
      </annotationBlock>
      <annotationBlock xml:id="ab11" who="BE" start="T23" end="T24">
        <u xml:id="u11">
          <seg xml:id="s14" type="utterance" subtype="declarative">
            <w xml:id="w88" norm="bis" lemma="bis" pos="APPR">bis</w>
            <w xml:id="w89" norm="gleich" lemma="gleich" pos="ADV">gleich</w>
            <pc xml:id="pc90">.</pc>
          </seg>
        </u>
        <spanGrp type="en" xml:lang="en">
          <span from="s14" to="s14">See you soon.</span>
        </spanGrp>
      </annotationBlock>
    </body>
  </text>
</TEI>
