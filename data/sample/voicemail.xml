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
      <when xml:id="P1" interval="0.36" since="T0"/>
      <when xml:id="P2" interval="0.46" since="T0"/>
      <when xml:id="P3" interval="0.52" since="T0"/>
      <when xml:id="P4" interval="0.654" since="T0"/>
      <when xml:id="P5" interval="0.76" since="T0"/>
      <when xml:id="P6" interval="0.866" since="T0"/>
      <when xml:id="P7" interval="0.94" since="T0"/>
      <when xml:id="P8" interval="1.04" since="T0"/>
      <when xml:id="P9" interval="1.11" since="T0"/>
      <when xml:id="T2" interval="1.22" since="T0"/>
      <when xml:id="P10" interval="1.27" since="T0"/>
      <when xml:id="P11" interval="1.375" since="T0"/>
      <when xml:id="P12" interval="1.45" since="T0"/>
      <when xml:id="P13" interval="1.61" since="T0"/>
      <when xml:id="P14" interval="1.684" since="T0"/>
      <when xml:id="P15" interval="1.76" since="T0"/>
      <when xml:id="P16" interval="1.87" since="T0"/>
      <when xml:id="P17" interval="1.916" since="T0"/>
      <when xml:id="P18" interval="1.98" since="T0"/>
      <when xml:id="P19" interval="2.08" since="T0"/>
      <when xml:id="P20" interval="2.148" since="T0"/>
      <when xml:id="P21" interval="2.22" since="T0"/>
      <when xml:id="P22" interval="2.38" since="T0"/>
      <when xml:id="P23" interval="2.457" since="T0"/>
      <when xml:id="P24" interval="2.56" since="T0"/>
      <when xml:id="P25" interval="2.7" since="T0"/>
      <when xml:id="P26" interval="2.767" since="T0"/>
      <when xml:id="P27" interval="2.86" since="T0"/>
      <when xml:id="P28" interval="2.96" since="T0"/>
      <when xml:id="P29" interval="3.02" since="T0"/>
      <when xml:id="P30" interval="3.12" since="T0"/>
      <when xml:id="P31" interval="3.18" since="T0"/>
      <when xml:id="P32" interval="3.32" since="T0"/>
      <when xml:id="P33" interval="3.38" since="T0"/>
      <when xml:id="P34" interval="3.48" since="T0"/>
      <when xml:id="T3" interval="3.54" since="T0"/>
      <when xml:id="T4" interval="3.63" since="T0"/>
      <when xml:id="P35" interval="3.75" since="T0"/>
      <when xml:id="P36" interval="3.874" since="T0"/>
      <when xml:id="P37" interval="3.95" since="T0"/>
      <when xml:id="P38" interval="4.117" since="T0"/>
      <when xml:id="P39" interval="4.25" since="T0"/>
      <when xml:id="P40" interval="4.44" since="T0"/>
      <when xml:id="P41" interval="4.523" since="T0"/>
      <when xml:id="P42" interval="4.62" since="T0"/>
      <when xml:id="P43" interval="4.82" since="T0"/>
      <when xml:id="P44" interval="4.92" since="T0"/>
      <when xml:id="T5" interval="5.01" since="T0"/>
      <when xml:id="P45" interval="5.1" since="T0"/>
      <when xml:id="P46" interval="5.5" since="T0"/>
      <when xml:id="T6" interval="5.61" since="T0"/>
      <when xml:id="T7" interval="5.84" since="T0"/>
      <when xml:id="W1" interval="6.097" since="T0"/>
      <when xml:id="W2" interval="6.44" since="T0"/>
      <when xml:id="W3" interval="6.612" since="T0"/>
      <when xml:id="W4" interval="6.783" since="T0"/>
      <when xml:id="W5" interval="7.127" since="T0"/>
      <when xml:id="W6" interval="7.212" since="T0"/>
      <when xml:id="W7" interval="7.384" since="T0"/>
      <when xml:id="W8" interval="7.727" since="T0"/>
      <when xml:id="T8" interval="8.07" since="T0"/>
      <when xml:id="W9" interval="8.47" since="T0"/>
      <when xml:id="W10" interval="8.63" since="T0"/>
      <when xml:id="W11" interval="8.95" since="T0"/>
      <when xml:id="W12" interval="9.11" since="T0"/>
      <when xml:id="W13" interval="9.43" since="T0"/>
      <when xml:id="T9" interval="9.59" since="T0"/>
      <when xml:id="T10" interval="9.79" since="T0"/>
      <when xml:id="W14" interval="9.956" since="T0"/>
      <when xml:id="P47" interval="10.0" since="T0"/>
      <when xml:id="W15" interval="10.288" since="T0"/>
      <when xml:id="P48" interval="10.5" since="T0"/>
      <when xml:id="T11" interval="10.62" since="T0"/>
      <when xml:id="W16" interval="10.84" since="T0"/>
      <when xml:id="W17" interval="11.208" since="T0"/>
      <when xml:id="W18" interval="11.428" since="T0"/>
      <when xml:id="W19" interval="11.648" since="T0"/>
      <when xml:id="W20" interval="12.089" since="T0"/>
      <when xml:id="W21" interval="12.31" since="T0"/>
      <when xml:id="T12" interval="12.53" since="T0"/>
      <when xml:id="T13" interval="12.61" since="T0"/>
      <when xml:id="P49" interval="12.67" since="T0"/>
      <when xml:id="P50" interval="12.75" since="T0"/>
      <when xml:id="P51" interval="12.805" since="T0"/>
      <when xml:id="P52" interval="12.88" since="T0"/>
      <when xml:id="P53" interval="12.95" since="T0"/>
      <when xml:id="P54" interval="13.0" since="T0"/>
      <when xml:id="P55" interval="13.05" since="T0"/>
      <when xml:id="P56" interval="13.16" since="T0"/>
      <when xml:id="P57" interval="13.21" since="T0"/>
      <when xml:id="T14" interval="13.26" since="T0"/>
      <when xml:id="T15" interval="13.36" since="T0"/>
      <when xml:id="W22" interval="13.576" since="T0"/>
      <when xml:id="T16" interval="14.08" since="T0"/>
      <when xml:id="W23" interval="14.432" since="T0"/>
      <when xml:id="W24" interval="14.714" since="T0"/>
      <when xml:id="W25" interval="15.066" since="T0"/>
      <when xml:id="W26" interval="15.418" since="T0"/>
      <when xml:id="T17" interval="15.77" since="T0"/>
      <when xml:id="T18" interval="15.96" since="T0"/>
      <when xml:id="W27" interval="16.28" since="T0"/>
      <when xml:id="W28" interval="16.6" since="T0"/>
      <when xml:id="W29" interval="16.84" since="T0"/>
      <when xml:id="W30" interval="17.24" since="T0"/>
      <when xml:id="W31" interval="17.56" since="T0"/>
      <when xml:id="W32" interval="17.72" since="T0"/>
      <when xml:id="T19" interval="18.04" since="T0"/>
      <when xml:id="P58" interval="18.2" since="T0"/>
      <when xml:id="P59" interval="18.6" since="T0"/>
      <when xml:id="T20" interval="18.84" since="T0"/>
      <when xml:id="W33" interval="19.176" since="T0"/>
      <when xml:id="W34" interval="19.428" since="T0"/>
      <when xml:id="W35" interval="19.68" since="T0"/>
      <when xml:id="T21" interval="20.1" since="T0"/>
      <when xml:id="T22" interval="20.21" since="T0"/>
      <when xml:id="W36" interval="20.334" since="T0"/>
      <when xml:id="W37" interval="20.704" since="T0"/>
      <when xml:id="W38" interval="20.951" since="T0"/>
      <when xml:id="W39" interval="21.445" since="T0"/>
      <when xml:id="W40" interval="21.939" since="T0"/>
      <when xml:id="T23" interval="22.31" since="T0"/>
      <when xml:id="W41" interval="22.51" since="T0"/>
      <when xml:id="T24" interval="22.91" since="T0"/>
    </timeline>
    <body>
      <annotationBlock xml:id="ab0" who="AN" start="T1" end="T3">
        <u xml:id="u0">
          <seg xml:id="s0" type="utterance" subtype="declarative">
            <w xml:id="w0" norm="hallo" lemma="hallo" pos="NGIRR">hallo</w>
            <anchor synch="P4"/>
            <pc xml:id="pc1">,</pc>
            <anchor synch="P4"/>
            <w xml:id="w2" norm="ich" lemma="ich" pos="PPER">ich</w>
            <anchor synch="P6"/>
            <w xml:id="w3" norm="bin es" lemma="sein es" pos="VAFIN PPER">bin's</w>
            <anchor synch="T2"/>
            <pc xml:id="pc4">.</pc>
          </seg>
          <seg xml:id="s1" type="utterance" subtype="declarative">
            <anchor synch="T2"/>
            <w xml:id="w5" norm="du" lemma="du" pos="NGIRR">du</w>
            <anchor synch="P11"/>
            <pc xml:id="pc6">,</pc>
            <anchor synch="P11"/>
            <w xml:id="w7" norm="mein" lemma="mein" pos="PPOSAT">mein</w>
            <anchor synch="P14"/>
            <w xml:id="w8" norm="Zug" lemma="Zug" pos="NN">Zug</w>
            <anchor synch="P17"/>
            <w xml:id="w9" norm="hat" lemma="haben" pos="VAFIN">hat</w>
            <anchor synch="P20"/>
            <w xml:id="w10" norm="sehr" lemma="sehr" pos="PTKIFG">sehr</w>
            <anchor synch="P23"/>
            <w xml:id="w11" norm="viel" lemma="viel" pos="PIAT">viel</w>
            <anchor synch="P26"/>
            <w xml:id="w12" norm="Verspätung" lemma="Verspätung" pos="NN">Verspätung</w>
            <anchor synch="T3"/>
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
        <spanGrp type="phones">
          <span from="w0" to="w0">
            <span start="T1" end="P1">h</span>
            <span start="P1" end="P2">a</span>
            <span start="P2" end="P3">l</span>
            <span start="P3" end="P4">o:</span>
          </span>
          <span from="w2" to="w2">
            <span start="P4" end="P5">I</span>
            <span start="P5" end="P6">C</span>
          </span>
          <span from="w3" to="w3">
            <span start="P6" end="P7">b</span>
            <span start="P7" end="P8">I</span>
            <span start="P8" end="P9">n</span>
            <span start="P9" end="T2">s</span>
          </span>
          <span from="w5" to="w5">
            <span start="T2" end="P10">d</span>
            <span start="P10" end="P11">u:</span>
          </span>
          <span from="w7" to="w7">
            <span start="P11" end="P12">m</span>
            <span start="P12" end="P13">aI</span>
            <span start="P13" end="P14">n</span>
          </span>
          <span from="w8" to="w8">
            <span start="P14" end="P15">ts</span>
            <span start="P15" end="P16">u:</span>
            <span start="P16" end="P17">k</span>
          </span>
          <span from="w9" to="w9">
            <span start="P17" end="P18">h</span>
            <span start="P18" end="P19">a</span>
            <span start="P19" end="P20">t</span>
          </span>
          <span from="w10" to="w10">
            <span start="P20" end="P21">z</span>
            <span start="P21" end="P22">e:</span>
            <span start="P22" end="P23">6</span>
          </span>
          <span from="w11" to="w11">
            <span start="P23" end="P24">f</span>
            <span start="P24" end="P25">i:</span>
            <span start="P25" end="P26">l</span>
          </span>
          <span from="w12" to="w12">
            <span start="P26" end="P27">f</span>
            <span start="P27" end="P28">E</span>
            <span start="P28" end="P29">6</span>
            <span start="P29" end="P30">S</span>
            <span start="P30" end="P31">p</span>
            <span start="P31" end="P32">E:</span>
            <span start="P32" end="P33">t</span>
            <span start="P33" end="P34">U</span>
            <span start="P34" end="T3">N</span>
          </span>
        </spanGrp>
        <linkGrp type="UD-SYN" targFunc="head argument">
          <link ana="ud-syn:discourse" target="#w9 #w5"/>
          <link ana="ud-syn:punct" target="#w5 #pc6"/>
          <link ana="ud-syn:det_poss" target="#w8 #w7"/>
          <link ana="ud-syn:nsubj" target="#w9 #w8"/>
          <link ana="ud-syn:root" target="#s1 #w9"/>
          <link ana="ud-syn:advmod" target="#w11 #w10"/>
          <link ana="ud-syn:det" target="#w12 #w11"/>
          <link ana="ud-syn:obj" target="#w9 #w12"/>
          <link ana="ud-syn:punct" target="#w9 #pc13"/>
        </linkGrp>
      </annotationBlock>
      <annotationBlock xml:id="ab1" who="BE" start="T4" end="T5">
        <u xml:id="u1">
          <seg xml:id="s2" type="utterance" subtype="interrogative">
            <w xml:id="w14" norm="och" lemma="och" pos="NGIRR">och</w>
            <anchor synch="P36"/>
            <w xml:id="w15" norm="nein" lemma="nein" pos="NGIRR">nee</w>
            <anchor synch="P38"/>
            <pc xml:id="pc16">,</pc>
            <anchor synch="P38"/>
            <w xml:id="w17" norm="schon" lemma="schon" pos="PTKMWL">schon</w>
            <anchor synch="P41"/>
            <w xml:id="w18" norm="wieder" lemma="wieder" pos="ADV">wieder</w>
            <anchor synch="T5"/>
            <pc xml:id="pc19">?</pc>
          </seg>
        </u>
        <spanGrp type="action">
          <span from="w14" to="w18">complaint</span>
        </spanGrp>
        <spanGrp type="en" xml:lang="en">
          <span from="s2" to="s2">Oh no, not again?</span>
        </spanGrp>
        <spanGrp type="phones">
          <span from="w14" to="w14">
            <span start="T4" end="P35">O</span>
            <span start="P35" end="P36">x</span>
          </span>
          <span from="w15" to="w15">
            <span start="P36" end="P37">n</span>
            <span start="P37" end="P38">e:</span>
          </span>
          <span from="w17" to="w17">
            <span start="P38" end="P39">S</span>
            <span start="P39" end="P40">o:</span>
            <span start="P40" end="P41">n</span>
          </span>
          <span from="w18" to="w18">
            <span start="P41" end="P42">v</span>
            <span start="P42" end="P43">i:</span>
            <span start="P43" end="P44">d</span>
            <span start="P44" end="T5">6</span>
          </span>
        </spanGrp>
      </annotationBlock>
      <pause xml:id="p20" dur="PT0.6S" start="T5" end="T6"/>
      <annotationBlock xml:id="ab3" who="AN" start="T6" end="T9">
        <u xml:id="u3">
          <seg xml:id="s3" type="utterance" subtype="declarative">
            <w xml:id="w21" norm="ja" lemma="ja" pos="NGIRR">ja</w>
            <anchor synch="T7"/>
            <pc xml:id="pc22">.</pc>
          </seg>
          <seg xml:id="s4" type="utterance" subtype="declarative">
            <anchor synch="T7"/>
            <w xml:id="w23" norm="und" lemma="und" pos="KON">und</w>
            <anchor synch="W1"/>
            <w xml:id="w24" norm="hier" lemma="hier" pos="ADV">hier</w>
            <anchor synch="W2"/>
            <w xml:id="w25" norm="ist" lemma="sein" pos="VAFIN">is</w>
            <anchor synch="W3"/>
            <w xml:id="w26" norm="es" lemma="es" pos="PPER">es</w>
            <anchor synch="W4"/>
            <w xml:id="w27" norm="sehr" lemma="sehr" pos="PTKIFG">sehr</w>
            <anchor synch="W5"/>
            <pause xml:id="p28" type="micro"/>
            <anchor synch="W6"/>
            <w xml:id="w29" norm="äh" lemma="äh" pos="NGHES">äh</w>
            <anchor synch="W7"/>
            <w xml:id="w30" norm="sehr" lemma="sehr" pos="PTKIFG">sehr</w>
            <anchor synch="W8"/>
            <w xml:id="w31" norm="kalt" lemma="kalt" pos="ADJD">kalt</w>
            <anchor synch="T8"/>
            <pc xml:id="pc32">.</pc>
          </seg>
          <seg xml:id="s5" type="utterance" subtype="interrogative">
            <anchor synch="T8"/>
            <w xml:id="w33" norm="holst" lemma="holen" pos="VVFIN">holst</w>
            <anchor synch="W9"/>
            <w xml:id="w34" norm="du" lemma="du" pos="PPER">du</w>
            <anchor synch="W10"/>
            <w xml:id="w35" norm="mich" lemma="ich" pos="PPER">mich</w>
            <anchor synch="W11"/>
            <w xml:id="w36" norm="um" lemma="um" pos="APPR">um</w>
            <anchor synch="W12"/>
            <w xml:id="w37" norm="acht" lemma="acht" pos="CARD">acht</w>
            <anchor synch="W13"/>
            <w xml:id="w38" norm="ab" lemma="ab" pos="PTKVZ">ab</w>
            <anchor synch="T9"/>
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
        <spanGrp type="mb">
          <span from="w21" to="w21"><span xml:id="m1">ja</span></span>
          <span from="w23" to="w23"><span xml:id="m2">und</span></span>
          <span from="w24" to="w24"><span xml:id="m3">hier</span></span>
          <span from="w25" to="w25"><span xml:id="m4">is</span></span>
          <span from="w26" to="w26"><span xml:id="m5">es</span></span>
          <span from="w27" to="w27"><span xml:id="m6">sehr</span></span>
          <span from="w30" to="w30"><span xml:id="m7">sehr</span></span>
          <span from="w31" to="w31"><span xml:id="m8">kalt</span></span>
          <span from="w33" to="w33"><span xml:id="m9">hol</span><span xml:id="m10">-st</span></span>
          <span from="w34" to="w34"><span xml:id="m11">du</span></span>
          <span from="w35" to="w35"><span xml:id="m12">mich</span></span>
          <span from="w36" to="w36"><span xml:id="m13">um</span></span>
          <span from="w37" to="w37"><span xml:id="m14">acht</span></span>
          <span from="w38" to="w38"><span xml:id="m15">ab</span></span>
        </spanGrp>
        <spanGrp type="gloss">
          <span from="w21" to="w21"><span from="m1" to="m1">yes</span></span>
          <span from="w23" to="w23"><span from="m2" to="m2">and</span></span>
          <span from="w24" to="w24"><span from="m3" to="m3">here</span></span>
          <span from="w25" to="w25"><span from="m4" to="m4">be.3SG</span></span>
          <span from="w26" to="w26"><span from="m5" to="m5">it</span></span>
          <span from="w27" to="w27"><span from="m6" to="m6">very</span></span>
          <span from="w30" to="w30"><span from="m7" to="m7">very</span></span>
          <span from="w31" to="w31"><span from="m8" to="m8">cold</span></span>
          <span from="w33" to="w33"><span from="m9" to="m9">fetch</span><span from="m10" to="m10">2SG</span></span>
          <span from="w34" to="w34"><span from="m11" to="m11">you</span></span>
          <span from="w35" to="w35"><span from="m12" to="m12">me</span></span>
          <span from="w36" to="w36"><span from="m13" to="m13">at</span></span>
          <span from="w37" to="w37"><span from="m14" to="m14">eight</span></span>
          <span from="w38" to="w38"><span from="m15" to="m15">off</span></span>
        </spanGrp>
        <linkGrp type="UD-SYN" targFunc="head argument">
          <link ana="ud-syn:cc" target="#w31 #w23"/>
          <link ana="ud-syn:advmod" target="#w31 #w24"/>
          <link ana="ud-syn:cop" target="#w31 #w25"/>
          <link ana="ud-syn:nsubj" target="#w31 #w26"/>
          <link ana="ud-syn:reparandum" target="#w30 #w27"/>
          <link ana="ud-syn:discourse" target="#w30 #w29"/>
          <link ana="ud-syn:advmod" target="#w31 #w30"/>
          <link ana="ud-syn:root" target="#s4 #w31"/>
          <link ana="ud-syn:punct" target="#w31 #pc32"/>
          <link ana="ud-syn:root" target="#s5 #w33"/>
          <link ana="ud-syn:nsubj" target="#w33 #w34"/>
          <link ana="ud-syn:obj" target="#w33 #w35"/>
          <link ana="ud-syn:case" target="#w37 #w36"/>
          <link ana="ud-syn:obl" target="#w33 #w37"/>
          <link ana="ud-syn:compound_prt" target="#w33 #w38"/>
          <link ana="ud-syn:punct" target="#w33 #pc39"/>
        </linkGrp>
      </annotationBlock>
      <annotationBlock xml:id="ab4" who="BE" start="T10" end="T12">
        <u xml:id="u4">
          <seg xml:id="s6" type="utterance" subtype="declarative">
            <w xml:id="w40" norm="um" lemma="um" pos="APPR">um</w>
            <anchor synch="W14"/>
            <w xml:id="w41" norm="acht" lemma="acht" pos="CARD">acht</w>
            <anchor synch="W15"/>
            <pc xml:id="pc42">,</pc>
            <anchor synch="W15"/>
            <w xml:id="w43" norm="klar" lemma="klar" pos="NGIRR">klar</w>
            <anchor synch="T11"/>
            <pc xml:id="pc44">.</pc>
          </seg>
          <seg xml:id="s7" type="utterance" subtype="declarative">
            <anchor synch="T11"/>
            <w xml:id="w45" norm="ich" lemma="ich" pos="PPER">ich</w>
            <anchor synch="W16"/>
            <w xml:id="w46" norm="bringe" lemma="bringen" pos="VVFIN">bring</w>
            <anchor synch="W17"/>
            <w xml:id="w47" norm="dir" lemma="du" pos="PPER">dir</w>
            <anchor synch="W18"/>
            <w xml:id="w48" norm="einen" lemma="ein" pos="ART">nen</w>
            <anchor synch="W19"/>
            <w xml:id="w49" norm="heißen" lemma="heiß" pos="ADJA">heißen</w>
            <anchor synch="W20"/>
            <w xml:id="w50" norm="Tee" lemma="Tee" pos="NN">Tee</w>
            <anchor synch="W21"/>
            <w xml:id="w51" norm="mit" lemma="mit" pos="PTKVZ">mit</w>
            <anchor synch="T12"/>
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
        <spanGrp type="mb">
          <span from="w40" to="w40"><span xml:id="m16">um</span></span>
          <span from="w41" to="w41"><span xml:id="m17">acht</span></span>
          <span from="w43" to="w43"><span xml:id="m18">klar</span></span>
          <span from="w45" to="w45"><span xml:id="m19">ich</span></span>
          <span from="w46" to="w46"><span xml:id="m20">bring</span></span>
          <span from="w47" to="w47"><span xml:id="m21">dir</span></span>
          <span from="w48" to="w48"><span xml:id="m22">n</span><span xml:id="m23">-en</span></span>
          <span from="w49" to="w49"><span xml:id="m24">heiß</span><span xml:id="m25">-en</span></span>
          <span from="w50" to="w50"><span xml:id="m26">Tee</span></span>
          <span from="w51" to="w51"><span xml:id="m27">mit</span></span>
        </spanGrp>
        <spanGrp type="gloss">
          <span from="w40" to="w40"><span from="m16" to="m16">at</span></span>
          <span from="w41" to="w41"><span from="m17" to="m17">eight</span></span>
          <span from="w43" to="w43"><span from="m18" to="m18">sure</span></span>
          <span from="w45" to="w45"><span from="m19" to="m19">I</span></span>
          <span from="w46" to="w46"><span from="m20" to="m20">bring.1SG</span></span>
          <span from="w47" to="w47"><span from="m21" to="m21">you.DAT</span></span>
          <span from="w48" to="w48"><span from="m22" to="m22">a</span><span from="m23" to="m23">M.ACC</span></span>
          <span from="w49" to="w49"><span from="m24" to="m24">hot</span><span from="m25" to="m25">M.ACC</span></span>
          <span from="w50" to="w50"><span from="m26" to="m26">tea</span></span>
          <span from="w51" to="w51"><span from="m27" to="m27">along</span></span>
        </spanGrp>
        <linkGrp type="UD-SYN" targFunc="head argument">
          <link ana="ud-syn:nsubj" target="#w46 #w45"/>
          <link ana="ud-syn:root" target="#s7 #w46"/>
          <link ana="ud-syn:iobj" target="#w46 #w47"/>
          <link ana="ud-syn:det" target="#w50 #w48"/>
          <link ana="ud-syn:amod" target="#w50 #w49"/>
          <link ana="ud-syn:obj" target="#w46 #w50"/>
          <link ana="ud-syn:compound_prt" target="#w46 #w51"/>
          <link ana="ud-syn:punct" target="#w46 #pc52"/>
        </linkGrp>
      </annotationBlock>
      <annotationBlock xml:id="ab5" who="AN" start="T13" end="T14">
        <u xml:id="u5">
          <seg xml:id="s8" type="utterance" subtype="interrogative">
            <w xml:id="w53" norm="mit" lemma="mit" pos="APPR">mit</w>
            <anchor synch="P51"/>
            <w xml:id="w54" norm="Zitrone" lemma="Zitrone" pos="NN">Zitrone</w>
            <anchor synch="T14"/>
            <pc xml:id="pc55">?</pc>
          </seg>
        </u>
        <spanGrp type="en" xml:lang="en">
          <span from="s8" to="s8">With lemon?</span>
        </spanGrp>
        <spanGrp type="phones">
          <span from="w53" to="w53">
            <span start="T13" end="P49">m</span>
            <span start="P49" end="P50">I</span>
            <span start="P50" end="P51">t</span>
          </span>
          <span from="w54" to="w54">
            <span start="P51" end="P52">ts</span>
            <span start="P52" end="P53">i</span>
            <span start="P53" end="P54">t</span>
            <span start="P54" end="P55">r</span>
            <span start="P55" end="P56">o:</span>
            <span start="P56" end="P57">n</span>
            <span start="P57" end="T14">@</span>
          </span>
        </spanGrp>
        <spanGrp type="zero">
          <span from="left(w53)" to="left(w53)">Tee</span>
        </spanGrp>
      </annotationBlock>
      <annotationBlock xml:id="ab6" who="BE" start="T15" end="T17">
        <u xml:id="u6">
          <seg xml:id="s9" type="utterance" subtype="declarative">
            <w xml:id="w56" norm="mit" lemma="mit" pos="APPR">mit</w>
            <anchor synch="W22"/>
            <w xml:id="w57" norm="Zitrone" lemma="Zitrone" pos="NN">Zitrone</w>
            <anchor synch="T16"/>
            <pc xml:id="pc58">.</pc>
          </seg>
          <seg xml:id="s10" type="utterance" subtype="interrogative">
            <anchor synch="T16"/>
            <w xml:id="w59" norm="hast du" lemma="haben du" pos="VAFIN PPER">haste</w>
            <anchor synch="W23"/>
            <w xml:id="w60" norm="denn" lemma="denn" pos="PTKMA">denn</w>
            <anchor synch="W24"/>
            <w xml:id="w61" norm="keine" lemma="kein" pos="PIAT">keine</w>
            <anchor synch="W25"/>
            <w xml:id="w62" norm="Jacke" lemma="Jacke" pos="NN">Jacke</w>
            <anchor synch="W26"/>
            <w xml:id="w63" norm="dabei" lemma="dabei" pos="ADV">dabei</w>
            <anchor synch="T17"/>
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
        <spanGrp type="zero">
          <span from="left(w56)" to="left(w56)">Tee</span>
        </spanGrp>
      </annotationBlock>
      <annotationBlock xml:id="ab7" who="AN" start="T18" end="T19">
        <u xml:id="u7">
          <seg xml:id="s11" type="utterance" subtype="declarative">
            <w xml:id="w65" norm="doch" lemma="doch" pos="NGIRR">doch</w>
            <anchor synch="W27"/>
            <pc xml:id="pc66">,</pc>
            <anchor synch="W27"/>
            <w xml:id="w67" norm="aber" lemma="aber" pos="KON">aber</w>
            <anchor synch="W28"/>
            <w xml:id="w68" norm="die" lemma="die" pos="PDS">die</w>
            <anchor synch="W29"/>
            <w xml:id="w69" norm="liegt" lemma="liegen" pos="VVFIN">liegt</w>
            <anchor synch="W30"/>
            <w xml:id="w70" norm="noch" lemma="noch" pos="ADV">noch</w>
            <anchor synch="W31"/>
            <w xml:id="w71" norm="im" lemma="in" pos="APPRART">im</w>
            <anchor synch="W32"/>
            <w xml:id="w72" norm="Büro" lemma="Büro" pos="NN">Büro</w>
            <anchor synch="T19"/>
            <pc xml:id="pc73">.</pc>
          </seg>
        </u>
        <spanGrp type="en" xml:lang="en">
          <span from="s11" to="s11">I have, but it is still at the office.</span>
        </spanGrp>
        <spanGrp type="mb">
          <span from="w65" to="w65"><span xml:id="m28">doch</span></span>
          <span from="w67" to="w67"><span xml:id="m29">aber</span></span>
          <span from="w68" to="w68"><span xml:id="m30">die</span></span>
          <span from="w69" to="w69"><span xml:id="m31">lieg</span><span xml:id="m32">-t</span></span>
          <span from="w70" to="w70"><span xml:id="m33">noch</span></span>
          <span from="w71" to="w71"><span xml:id="m34">i</span><span xml:id="m35">-m</span></span>
          <span from="w72" to="w72"><span xml:id="m36">Büro</span></span>
        </spanGrp>
        <spanGrp type="gloss">
          <span from="w65" to="w65"><span from="m28" to="m28">yes</span></span>
          <span from="w67" to="w67"><span from="m29" to="m29">but</span></span>
          <span from="w68" to="w68"><span from="m30" to="m30">it</span></span>
          <span from="w69" to="w69"><span from="m31" to="m31">lie</span><span from="m32" to="m32">3SG</span></span>
          <span from="w70" to="w70"><span from="m33" to="m33">still</span></span>
          <span from="w71" to="w71"><span from="m34" to="m34">in</span><span from="m35" to="m35">the.DAT</span></span>
          <span from="w72" to="w72"><span from="m36" to="m36">office</span></span>
        </spanGrp>
        <linkGrp type="UD-SYN" targFunc="head argument">
          <link ana="ud-syn:discourse" target="#w69 #w65"/>
          <link ana="ud-syn:punct" target="#w65 #pc66"/>
          <link ana="ud-syn:cc" target="#w69 #w67"/>
          <link ana="ud-syn:nsubj" target="#w69 #w68"/>
          <link ana="ud-syn:root" target="#s11 #w69"/>
          <link ana="ud-syn:advmod" target="#w69 #w70"/>
          <link ana="ud-syn:case" target="#w72 #w71"/>
          <link ana="ud-syn:det" target="#w72 #w71"/>
          <link ana="ud-syn:obl" target="#w69 #w72"/>
          <link ana="ud-syn:punct" target="#w69 #pc73"/>
        </linkGrp>
      </annotationBlock>
      <pause xml:id="p74" dur="PT0.8S" start="T19" end="T20"/>
      <annotationBlock xml:id="ab9" who="BE" start="T20" end="T21">
        <u xml:id="u9">
          <seg xml:id="s12" type="utterance" subtype="declarative">
            <w xml:id="w75" norm="also" lemma="also" pos="SEDM">also</w>
            <anchor synch="W33"/>
            <w xml:id="w76" norm="Tee" lemma="Tee" pos="NN">Tee</w>
            <anchor synch="W34"/>
            <w xml:id="w77" norm="und" lemma="und" pos="KON">und</w>
            <anchor synch="W35"/>
            <w xml:id="w78" norm="Jacke" lemma="Jacke" pos="NN">Jacke</w>
            <anchor synch="T21"/>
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
            <anchor synch="W36"/>
            <w xml:id="w81" norm="das" lemma="das" pos="PDS">das</w>
            <anchor synch="W37"/>
            <w xml:id="w82" norm="ist" lemma="sein" pos="VAFIN">is</w>
            <anchor synch="W38"/>
            <w xml:id="w83" norm="sehr" lemma="sehr" pos="PTKIFG">sehr</w>
            <anchor synch="W39"/>
            <w xml:id="w84" norm="lieb" lemma="lieb" pos="ADJD">lieb</w>
            <anchor synch="W40"/>
            <w xml:id="w85" norm="von" lemma="von" pos="APPR">von</w>
            <anchor synch="T23"/>
            <w xml:id="w86" norm="dir" lemma="du" pos="PPER">dir</w>
            <anchor synch="T24"/>
            <pc xml:id="pc87">.</pc>
          </seg>
        </u>
        <spanGrp type="action">
          <span from="w81" to="w86">thanks</span>
        </spanGrp>
        <spanGrp type="en" xml:lang="en">
          <span from="s13" to="s13">That is very sweet of you.</span>
        </spanGrp>
        <linkGrp type="UD-SYN" targFunc="head argument">
          <link ana="ud-syn:nsubj" target="#w84 #w81"/>
          <link ana="ud-syn:cop" target="#w84 #w82"/>
          <link ana="ud-syn:advmod" target="#w84 #w83"/>
          <link ana="ud-syn:root" target="#s13 #w84"/>
          <link ana="ud-syn:case" target="#w86 #w85"/>
          <link ana="ud-syn:obl" target="#w84 #w86"/>
          <link ana="ud-syn:punct" target="#w84 #pc87"/>
        </linkGrp>
      </annotationBlock>
      <annotationBlock xml:id="ab11" who="BE" start="T23" end="T24">
        <u xml:id="u11">
          <seg xml:id="s14" type="utterance" subtype="declarative">
            <w xml:id="w88" norm="bis" lemma="bis" pos="APPR">bis</w>
            <anchor synch="W41"/>
            <w xml:id="w89" norm="gleich" lemma="gleich" pos="ADV">gleich</w>
            <anchor synch="T24"/>
            <pc xml:id="pc90">.</pc>
          </seg>
        </u>
        <spanGrp type="en" xml:lang="en">
          <span from="s14" to="s14">See you soon.</span>
        </spanGrp>
      </annotationBlock>
    </body>
  </text>
  <standOff>
    <spanGrp type="gesture">
      <span from="P45" to="P46" who="BE">shrug</span>
      <span from="P47" to="P48" who="BE">nod</span>
      <span from="P58" to="P59" who="BE">nod</span>
    </spanGrp>
  </standOff>
</TEI>
