<?xml version="1.0" encoding="UTF-8"?>
<TEI xmlns="http://www.tei-c.org/ns/1.0">
  <teiHeader>
    <fileDesc>
      <titleStmt><title>Pause in der Chorprobe</title></titleStmt>
      <publicationStmt><p>Sample corpus of corpus-search. MIT OR Apache-2.0.</p></publicationStmt>
      <sourceDesc><p>Model-written and model-labelled. The speakers, the date and the times are fictional.</p></sourceDesc>
    </fileDesc>
    <encodingDesc><transcriptionDesc ident="HIAT"/></encodingDesc>
    <profileDesc>
      <particDesc>
        <person xml:id="FR" n="FR" sex="m">
          <idno>sample-FR</idno>
          <age>58</age>
          <note type="metadata" n="region">Schwaben</note>
        </person>
        <person xml:id="EL" n="EL" sex="f">
          <idno>sample-EL</idno>
          <age>22</age>
          <note type="metadata" n="region">Sachsen</note>
        </person>
        <person xml:id="GU" n="GU" sex="f">
          <idno>sample-GU</idno>
          <age>38</age>
          <note type="metadata" n="region">Rheinland</note>
        </person>
      </particDesc>
      <settingDesc><setting><date when="2024-11-12">2024-11-12</date><locale>rehearsal</locale></setting></settingDesc>
    </profileDesc>
  </teiHeader>
  <text xml:lang="de">
    <timeline unit="s">
      <when xml:id="T0" interval="0.0" since="T0"/>
      <when xml:id="T1" interval="0.3" since="T0"/>
      <when xml:id="T2" interval="1.69" since="T0"/>
      <when xml:id="T3" interval="3.35" since="T0"/>
      <when xml:id="T4" interval="3.47" since="T0"/>
      <when xml:id="T5" interval="4.54" since="T0"/>
      <when xml:id="T6" interval="7.58" since="T0"/>
      <when xml:id="T7" interval="7.78" since="T0"/>
      <when xml:id="T8" interval="9.09" since="T0"/>
      <when xml:id="T9" interval="12.65" since="T0"/>
      <when xml:id="T10" interval="12.8" since="T0"/>
      <when xml:id="T11" interval="13.63" since="T0"/>
      <when xml:id="T12" interval="13.78" since="T0"/>
      <when xml:id="T13" interval="14.6" since="T0"/>
      <when xml:id="T14" interval="14.74" since="T0"/>
      <when xml:id="T15" interval="16.13" since="T0"/>
      <when xml:id="T16" interval="18.17" since="T0"/>
      <when xml:id="T17" interval="21.92" since="T0"/>
      <when xml:id="T18" interval="22.52" since="T0"/>
      <when xml:id="T19" interval="22.82" since="T0"/>
      <when xml:id="T20" interval="24.68" since="T0"/>
      <when xml:id="T21" interval="25.58" since="T0"/>
      <when xml:id="T22" interval="27.4" since="T0"/>
      <when xml:id="T23" interval="27.5" since="T0"/>
      <when xml:id="T24" interval="29.64" since="T0"/>
      <when xml:id="T25" interval="33.79" since="T0"/>
      <when xml:id="T26" interval="33.83" since="T0"/>
      <when xml:id="T27" interval="36.18" since="T0"/>
      <when xml:id="T28" interval="36.78" since="T0"/>
      <when xml:id="T29" interval="37.39" since="T0"/>
      <when xml:id="T30" interval="39.32" since="T0"/>
      <when xml:id="T31" interval="39.41" since="T0"/>
      <when xml:id="T32" interval="39.69" since="T0"/>
      <when xml:id="T33" interval="39.79" since="T0"/>
      <when xml:id="T34" interval="42.03" since="T0"/>
      <when xml:id="T35" interval="44.82" since="T0"/>
      <when xml:id="T36" interval="45.0" since="T0"/>
      <when xml:id="T37" interval="45.54" since="T0"/>
      <when xml:id="T38" interval="46.64" since="T0"/>
      <when xml:id="T39" interval="47.61" since="T0"/>
      <when xml:id="T40" interval="48.37" since="T0"/>
      <when xml:id="T41" interval="48.76" since="T0"/>
      <when xml:id="T42" interval="48.93" since="T0"/>
      <when xml:id="T43" interval="50.51" since="T0"/>
      <when xml:id="T44" interval="52.14" since="T0"/>
      <when xml:id="T45" interval="52.22" since="T0"/>
      <when xml:id="T46" interval="54.57" since="T0"/>
      <when xml:id="T47" interval="57.13" since="T0"/>
      <when xml:id="T48" interval="57.22" since="T0"/>
      <when xml:id="T49" interval="58.42" since="T0"/>
      <when xml:id="T50" interval="62.58" since="T0"/>
      <when xml:id="T51" interval="62.75" since="T0"/>
      <when xml:id="T52" interval="65.23" since="T0"/>
      <when xml:id="T53" interval="67.26" since="T0"/>
      <when xml:id="T54" interval="67.36" since="T0"/>
      <when xml:id="T55" interval="67.82" since="T0"/>
      <when xml:id="T56" interval="70.06" since="T0"/>
      <when xml:id="T57" interval="71.98" since="T0"/>
      <when xml:id="T58" interval="72.58" since="T0"/>
      <when xml:id="T59" interval="72.88" since="T0"/>
      <when xml:id="T60" interval="74.29" since="T0"/>
      <when xml:id="T61" interval="75.45" since="T0"/>
      <when xml:id="T62" interval="77.52" since="T0"/>
      <when xml:id="T63" interval="77.71" since="T0"/>
      <when xml:id="T64" interval="78.83" since="T0"/>
      <when xml:id="T65" interval="78.92" since="T0"/>
      <when xml:id="T66" interval="79.28" since="T0"/>
      <when xml:id="T67" interval="79.9" since="T0"/>
    </timeline>
    <body>
      <incident xml:id="i0" start="T1" end="T2"><desc>Stühle rücken</desc></incident>
      <annotationBlock xml:id="ab1" who="FR" start="T2" end="T3">
        <u xml:id="u1">
          <seg xml:id="s0" type="utterance" subtype="interrogative">
            <w xml:id="w1" norm="ist" lemma="sein" pos="VAFIN">is</w>
            <w xml:id="w2" norm="der" lemma="d" pos="ART">der</w>
            <w xml:id="w3" norm="Platz" lemma="Platz" pos="NN">Platz</w>
            <w xml:id="w4" norm="hier" lemma="hier" pos="ADV">hier</w>
            <w xml:id="w5" norm="noch" lemma="noch" pos="ADV">noch</w>
            <w xml:id="w6" norm="frei" lemma="frei" pos="ADJD">frei</w>
            <pc xml:id="pc7">?</pc>
          </seg>
        </u>
        <spanGrp type="action">
          <span from="w1" to="w6">question</span>
        </spanGrp>
      </annotationBlock>
      <annotationBlock xml:id="ab2" who="EL" start="T4" end="T6">
        <u xml:id="u2">
          <seg xml:id="s1" type="utterance" subtype="declarative">
            <w xml:id="w8" norm="ja" lemma="ja" pos="NGIRR">ja</w>
            <w xml:id="w9" norm="klar" lemma="klar" pos="NGIRR">klar</w>
            <pc xml:id="pc10">,</pc>
            <w xml:id="w11" norm="setz" lemma="setzen" pos="VVIMP">setz</w>
            <w xml:id="w12" norm="dich" lemma="du" pos="PRF">dich</w>
            <pc xml:id="pc13">.</pc>
          </seg>
          <seg xml:id="s2" type="utterance" subtype="declarative">
            <anchor synch="T5"/>
            <vocal xml:id="v14"><desc>hustet</desc></vocal>
            <w xml:id="w15" norm="meine" lemma="mein" pos="PPOSAT">meine</w>
            <w xml:id="w16" norm="Stimme" lemma="Stimme" pos="NN">Stimme</w>
            <w xml:id="w17" norm="ist" lemma="sein" pos="VAFIN">is</w>
            <w xml:id="w18" norm="heute" lemma="heute" pos="ADV">heut</w>
            <w xml:id="w19" norm="total" lemma="total" pos="PTKIFG">total</w>
            <w xml:id="w20" norm="im" lemma="in" pos="APPRART">im</w>
            <w xml:id="w21" norm="Eimer" lemma="Eimer" pos="NN">Eimer</w>
            <pc xml:id="pc22">.</pc>
          </seg>
        </u>
        <spanGrp type="action">
          <span from="w15" to="w21">complaint</span>
        </spanGrp>
      </annotationBlock>
      <annotationBlock xml:id="ab3" who="FR" start="T7" end="T9">
        <u xml:id="u3">
          <seg xml:id="s3" type="utterance" subtype="declarative">
            <w xml:id="w23" norm="das" lemma="das" pos="PDS">das</w>
            <w xml:id="w24" norm="hört" lemma="hören" pos="VVFIN">hört</w>
            <w xml:id="w25" norm="man" lemma="man" pos="PIS">man</w>
            <w xml:id="w26" norm="gar" lemma="gar" pos="PTKIFG">gar</w>
            <w xml:id="w27" norm="nicht" lemma="nicht" pos="PTKNEG">nich</w>
            <pc xml:id="pc28">.</pc>
          </seg>
          <seg xml:id="s4" type="utterance" subtype="declarative">
            <anchor synch="T8"/>
            <w xml:id="w29" norm="ihr" lemma="ihr" pos="PPER">ihr</w>
            <w xml:id="w30" norm="wart" lemma="sein" pos="VAFIN">wart</w>
            <w xml:id="w31" norm="sehr" lemma="sehr" pos="PTKIFG">sehr</w>
            <w xml:id="w32" norm="sauber" lemma="sauber" pos="ADJD">sauber</w>
            <w xml:id="w33" norm="im" lemma="in" pos="APPRART">im</w>
            <w xml:id="w34" norm="Sopran" lemma="Sopran" pos="NN">Sopran</w>
            <pc xml:id="pc35">,</pc>
            <w xml:id="w36" norm="bis" lemma="bis" pos="APPR">bis</w>
            <w xml:id="w37" norm="auf" lemma="auf" pos="APPR">auf</w>
            <w xml:id="w38" norm="die" lemma="d" pos="ART">die</w>
            <w xml:id="w39" norm="eine" lemma="ein" pos="CARD">eine</w>
            <w xml:id="w40" norm="Stelle" lemma="Stelle" pos="NN">Stelle</w>
            <pc xml:id="pc41">.</pc>
          </seg>
        </u>
        <spanGrp type="action">
          <span from="w29" to="w34">assessment</span>
        </spanGrp>
      </annotationBlock>
      <annotationBlock xml:id="ab4" who="EL" start="T10" end="T11">
        <u xml:id="u4">
          <seg xml:id="s5" type="utterance" subtype="declarative">
            <w xml:id="w42" norm="Takt" lemma="Takt" pos="NN">Takt</w>
            <w xml:id="w43" norm="vierzig" lemma="vierzig" pos="CARD">vierzig</w>
            <pc xml:id="pc44">.</pc>
          </seg>
        </u>
      </annotationBlock>
      <annotationBlock xml:id="ab5" who="FR" start="T12" end="T13">
        <u xml:id="u5">
          <seg xml:id="s6" type="utterance" subtype="declarative">
            <w xml:id="w45" norm="Takt" lemma="Takt" pos="NN">Takt</w>
            <w xml:id="w46" norm="vierzig" lemma="vierzig" pos="CARD">vierzig</w>
            <pc xml:id="pc47">.</pc>
          </seg>
        </u>
      </annotationBlock>
      <annotationBlock xml:id="ab6" who="EL" start="T14" end="T18">
        <u xml:id="u6">
          <seg xml:id="s7" type="utterance" subtype="declarative">
            <vocal xml:id="v48"><desc>lacht</desc></vocal>
            <w xml:id="w49" norm="ich" lemma="ich" pos="PPER">ich</w>
            <w xml:id="w50" norm="weiß" lemma="wissen" pos="VVFIN">weiß</w>
            <pc xml:id="pc51">.</pc>
          </seg>
          <seg xml:id="s8" type="utterance" subtype="declarative">
            <anchor synch="T15"/>
            <w xml:id="w52" norm="das" lemma="das" pos="PDS">das</w>
            <w xml:id="w53" norm="ist" lemma="sein" pos="VAFIN">is</w>
            <w xml:id="w54" norm="aber" lemma="aber" pos="PTKMA">aber</w>
            <w xml:id="w55" norm="auch" lemma="auch" pos="PTKMA">auch</w>
            <w xml:id="w56" norm="sehr" lemma="sehr" pos="PTKIFG">sehr</w>
            <pc xml:id="pc57">,</pc>
            <w xml:id="w58" norm="sehr" lemma="sehr" pos="PTKIFG">sehr</w>
            <w xml:id="w59" norm="hoch" lemma="hoch" pos="ADJD">hoch</w>
            <pc xml:id="pc60">.</pc>
          </seg>
          <seg xml:id="s9" type="utterance" subtype="declarative">
            <anchor synch="T16"/>
            <w xml:id="w61" norm="ich" lemma="ich" pos="PPER">ich</w>
            <w xml:id="w62" norm="mache" lemma="machen" pos="VVFIN">mach</w>
            <w xml:id="w63" norm="da" lemma="da" pos="ADV">da</w>
            <w xml:id="w64" norm="einfach" lemma="einfach" pos="PTKMA">einfach</w>
            <w xml:id="w65" norm="nur" lemma="nur" pos="PTKIFG">nur</w>
            <w xml:id="w66" norm="den" lemma="d" pos="ART">den</w>
            <w xml:id="w67" norm="Mund" lemma="Mund" pos="NN">Mund</w>
            <w xml:id="w68" norm="auf" lemma="auf" pos="PTKVZ">auf</w>
            <w xml:id="w69" norm="und" lemma="und" pos="KON">und</w>
            <w xml:id="w70" norm="hoffe" lemma="hoffen" pos="VVFIN">hoff</w>
            <pc xml:id="pc71">,</pc>
            <w xml:id="w72" norm="dass" lemma="dass" pos="KOUS">dass</w>
            <w xml:id="w73" norm="die" lemma="d" pos="ART">die</w>
            <w xml:id="w74" norm="anderen" lemma="andere" pos="PIS">anderen</w>
            <anchor synch="T17"/>
            <w xml:id="w75" norm="singen" lemma="singen" pos="VVFIN">singen</w>
            <pc xml:id="pc76">.</pc>
          </seg>
        </u>
        <spanGrp type="lemma">
          <span corresp="w62 w68">aufmachen</span>
        </spanGrp>
      </annotationBlock>
      <annotationBlock xml:id="ab7" who="GU" start="T17" end="T20">
        <u xml:id="u7">
          <seg xml:id="s10" type="utterance" subtype="interrogative">
            <w xml:id="w77" norm="ach" lemma="ach" pos="NGIRR">ach</w>
            <w xml:id="w78" norm="du" lemma="du" pos="PPER">du</w>
            <anchor synch="T18"/>
            <w xml:id="w79" norm="auch" lemma="auch" pos="PTKIFG">auch</w>
            <pc xml:id="pc80">?</pc>
          </seg>
          <seg xml:id="s11" type="utterance" subtype="declarative">
            <anchor synch="T19"/>
            <w xml:id="w81" norm="ich" lemma="ich" pos="PPER">ich</w>
            <w xml:id="w82" norm="dachte" lemma="denken" pos="VVFIN">dachte</w>
            <pc xml:id="pc83">,</pc>
            <w xml:id="w84" norm="ich" lemma="ich" pos="PPER">ich</w>
            <w xml:id="w85" norm="bin" lemma="sein" pos="VAFIN">bin</w>
            <w xml:id="w86" norm="die" lemma="d" pos="ART">die</w>
            <w xml:id="w87" norm="Einzige" lemma="Einzige" pos="NN">Einzige</w>
            <pc xml:id="pc88">.</pc>
          </seg>
        </u>
      </annotationBlock>
      <pause xml:id="p89" dur="PT0.9S" start="T20" end="T21"/>
      <annotationBlock xml:id="ab9" who="FR" start="T21" end="T22">
        <u xml:id="u9">
          <seg xml:id="s12" type="utterance" subtype="declarative">
            <vocal xml:id="v90"><desc>lacht</desc></vocal>
            <w xml:id="w91" norm="das" lemma="das" pos="PDS">das</w>
            <w xml:id="w92" norm="erklärt" lemma="erklären" pos="VVFIN">erklärt</w>
            <w xml:id="w93" norm="einiges" lemma="einige" pos="PIS">einiges</w>
            <pc xml:id="pc94">.</pc>
          </seg>
        </u>
      </annotationBlock>
      <annotationBlock xml:id="ab10" who="GU" start="T23" end="T25">
        <u xml:id="u10">
          <seg xml:id="s13" type="utterance" subtype="declarative">
            <w xml:id="w95" norm="dafür" lemma="dafür" pos="ADV">dafür</w>
            <w xml:id="w96" norm="seid" lemma="sein" pos="VAFIN">seid</w>
            <w xml:id="w97" norm="ihr" lemma="ihr" pos="PPER">ihr</w>
            <w xml:id="w98" norm="im" lemma="in" pos="APPRART">im</w>
            <w xml:id="w99" norm="Bass" lemma="Bass" pos="NN">Bass</w>
            <w xml:id="w100" norm="immer" lemma="immer" pos="ADV">immer</w>
            <w xml:id="w101" norm="zu" lemma="zu" pos="PTKA">zu</w>
            <w xml:id="w102" norm="spät" lemma="spät" pos="ADJD">spät</w>
            <pc xml:id="pc103">.</pc>
          </seg>
          <seg xml:id="s14" type="utterance" subtype="declarative">
            <anchor synch="T24"/>
            <w xml:id="w104" norm="jedes" lemma="jed" pos="PIAT">jedes</w>
            <w xml:id="w105" norm="Mal" lemma="Mal" pos="NN">Mal</w>
            <pc xml:id="pc106">,</pc>
            <w xml:id="w107" norm="wenn" lemma="wenn" pos="KOUS">wenn</w>
            <w xml:id="w108" norm="sie" lemma="sie" pos="PPER">sie</w>
            <w xml:id="w109" norm="den" lemma="d" pos="ART">den</w>
            <w xml:id="w110" norm="Einsatz" lemma="Einsatz" pos="NN">Einsatz</w>
            <w xml:id="w111" norm="gibt" lemma="geben" pos="VVFIN">gibt</w>
            <pc xml:id="pc112">,</pc>
            <w xml:id="w113" norm="blättert" lemma="blättern" pos="VVFIN">blättert</w>
            <w xml:id="w114" norm="bei" lemma="bei" pos="APPR">bei</w>
            <w xml:id="w115" norm="euch" lemma="ihr" pos="PPER">euch</w>
            <w xml:id="w116" norm="noch" lemma="noch" pos="ADV">noch</w>
            <w xml:id="w117" norm="einer" lemma="ein" pos="PIS">einer</w>
            <w xml:id="w118" norm="um" lemma="um" pos="PTKVZ">um</w>
            <pc xml:id="pc119">.</pc>
          </seg>
        </u>
        <spanGrp type="lemma">
          <span corresp="w113 w118">umblättern</span>
        </spanGrp>
      </annotationBlock>
      <annotationBlock xml:id="ab11" who="FR" start="T26" end="T30">
        <u xml:id="u11">
          <seg xml:id="s15" type="utterance" subtype="declarative">
            <w xml:id="w120" norm="wir" lemma="wir" pos="PPER">wir</w>
            <w xml:id="w121" norm="sind" lemma="sein" pos="VAFIN">sind</w>
            <w xml:id="w122" norm="nicht" lemma="nicht" pos="PTKNEG">nich</w>
            <w xml:id="w123" norm="zu" lemma="zu" pos="PTKA">zu</w>
            <w xml:id="w124" norm="spät" lemma="spät" pos="ADJD">spät</w>
            <pc xml:id="pc125">,</pc>
            <w xml:id="w126" norm="wir" lemma="wir" pos="PPER">wir</w>
            <w xml:id="w127" norm="sind" lemma="sein" pos="VAFIN">sind</w>
            <w xml:id="w128" norm="ähm" lemma="ähm" pos="NGHES">ähm</w>
            <anchor synch="T27"/>
            <pause xml:id="p129" dur="PT0.6S"/>
            <anchor synch="T28"/>
            <w xml:id="w130" norm="gründlich" lemma="gründlich" pos="ADJD">gründlich</w>
            <pc xml:id="pc131">.</pc>
          </seg>
          <seg xml:id="s16" type="utterance" subtype="continued">
            <anchor synch="T29"/>
            <w xml:id="w132" norm="außerdem" lemma="außerdem" pos="ADV">außerdem</w>
            <w xml:id="w133" norm="habe" lemma="haben" pos="VAFIN">hab</w>
            <w xml:id="w134" norm="ich" lemma="ich" pos="PPER">ich</w>
            <w xml:id="w135" norm="so" lemma="so" pos="ADV">so</w>
            <w xml:id="w136" norm="eine" lemma="ein" pos="ART">ne</w>
            <w xml:id="w137" norm="sehr" lemma="sehr" pos="PTKIFG">sehr</w>
            <w xml:id="w138" norm="alte" lemma="alt" pos="ADJA">alte</w>
          </seg>
        </u>
        <spanGrp type="action">
          <span from="w120" to="w124">disagreement</span>
        </spanGrp>
      </annotationBlock>
      <annotationBlock xml:id="ab12" who="EL" start="T31" end="T32">
        <u xml:id="u12">
          <seg xml:id="s17" type="utterance" subtype="declarative">
            <w xml:id="w139" norm="mhm" lemma="mhm" pos="NGIRR">mhm</w>
            <pc xml:id="pc140">.</pc>
          </seg>
        </u>
      </annotationBlock>
      <annotationBlock xml:id="ab13" who="FR" start="T33" end="T35">
        <u xml:id="u13">
          <seg xml:id="s18" type="utterance" subtype="declarative">
            <w xml:id="w141" norm="Ausgabe" lemma="Ausgabe" pos="NN">Ausgabe</w>
            <pc xml:id="pc142">,</pc>
            <w xml:id="w143" norm="da" lemma="da" pos="ADV">da</w>
            <w xml:id="w144" norm="sind" lemma="sein" pos="VAFIN">sind</w>
            <w xml:id="w145" norm="die" lemma="d" pos="ART">die</w>
            <w xml:id="w146" norm="Seiten" lemma="Seite" pos="NN">Seiten</w>
            <w xml:id="w147" norm="ganz" lemma="ganz" pos="PTKIFG">ganz</w>
            <w xml:id="w148" norm="anders" lemma="anders" pos="ADV">anders</w>
            <pc xml:id="pc149">.</pc>
          </seg>
          <seg xml:id="s19" type="utterance" subtype="declarative">
            <anchor synch="T34"/>
            <w xml:id="w150" norm="die" lemma="die" pos="PDS">die</w>
            <w xml:id="w151" norm="ist" lemma="sein" pos="VAFIN">is</w>
            <w xml:id="w152" norm="noch" lemma="noch" pos="ADV">noch</w>
            <w xml:id="w153" norm="von" lemma="von" pos="APPR">von</w>
            <w xml:id="w154" norm="meinem" lemma="mein" pos="PPOSAT">meinem</w>
            <w xml:id="w155" norm="Schwieger" lemma="Schwieger" pos="AB" type="cut-off">Schwieger</w>
            <w xml:id="w156" norm="von" lemma="von" pos="APPR">von</w>
            <w xml:id="w157" norm="meinem" lemma="mein" pos="PPOSAT">meinem</w>
            <w xml:id="w158" norm="Vater" lemma="Vater" pos="NN">Vater</w>
            <pc xml:id="pc159">.</pc>
          </seg>
        </u>
      </annotationBlock>
      <annotationBlock xml:id="ab14" who="GU" start="T36" end="T41">
        <u xml:id="u14">
          <seg xml:id="s20" type="utterance" subtype="declarative">
            <w xml:id="w160" norm="zeig" lemma="zeigen" pos="VVIMP">zeig</w>
            <w xml:id="w161" norm="mal" lemma="mal" pos="PTKMA">ma</w>
            <pc xml:id="pc162">.</pc>
          </seg>
          <seg xml:id="s21" type="utterance" subtype="declarative">
            <anchor synch="T37"/>
            <pause xml:id="p163" dur="PT1.1S"/>
            <anchor synch="T38"/>
            <w xml:id="w164" norm="oh" lemma="oh" pos="NGIRR">oh</w>
            <pc xml:id="pc165">,</pc>
            <w xml:id="w166" norm="mit" lemma="mit" pos="APPR">mit</w>
            <w xml:id="w167" norm="Bleistift" lemma="Bleistift" pos="NN">Bleistift</w>
            <pc xml:id="pc168">.</pc>
          </seg>
          <seg xml:id="s22" type="utterance" subtype="interrogative">
            <anchor synch="T39"/>
            <w xml:id="w169" norm="was" lemma="was" pos="PWS">was</w>
            <w xml:id="w170" norm="steht" lemma="stehen" pos="VVFIN">steht</w>
            <w xml:id="w171" norm="da" lemma="da" pos="ADV">da</w>
            <pc xml:id="pc172">?</pc>
          </seg>
          <seg xml:id="s23" type="utterance" subtype="interrogative">
            <anchor synch="T40"/>
            <w xml:id="w173" norm="atmen" lemma="atmen" pos="VVINF">atmen</w>
            <pc xml:id="pc174">?</pc>
          </seg>
        </u>
        <spanGrp type="action">
          <span from="w160" to="w161">request</span>
        </spanGrp>
      </annotationBlock>
      <annotationBlock xml:id="ab15" who="FR" start="T42" end="T44">
        <u xml:id="u15">
          <seg xml:id="s24" type="utterance" subtype="declarative">
            <w xml:id="w175" norm="atmen" lemma="atmen" pos="VVINF">atmen</w>
            <pc xml:id="pc176">,</pc>
            <w xml:id="w177" norm="mit" lemma="mit" pos="APPR">mit</w>
            <w xml:id="w178" norm="drei" lemma="drei" pos="CARD">drei</w>
            <w xml:id="w179" norm="Ausrufezeichen" lemma="Ausrufezeichen" pos="NN">Ausrufezeichen</w>
            <pc xml:id="pc180">.</pc>
          </seg>
          <seg xml:id="s25" type="utterance" subtype="declarative">
            <anchor synch="T43"/>
            <w xml:id="w181" norm="das" lemma="das" pos="PDS">das</w>
            <w xml:id="w182" norm="war" lemma="sein" pos="VAFIN">war</w>
            <w xml:id="w183" norm="ihm" lemma="er" pos="PPER">ihm</w>
            <w xml:id="w184" norm="sehr" lemma="sehr" pos="PTKIFG">sehr</w>
            <w xml:id="w185" norm="wichtig" lemma="wichtig" pos="ADJD">wichtig</w>
            <pc xml:id="pc186">.</pc>
          </seg>
        </u>
      </annotationBlock>
      <annotationBlock xml:id="ab16" who="EL" start="T45" end="T47">
        <u xml:id="u16">
          <seg xml:id="s26" type="utterance" subtype="declarative">
            <vocal xml:id="v187"><desc>lacht</desc></vocal>
            <w xml:id="w188" norm="ist" lemma="sein" pos="VAFIN">is</w>
            <w xml:id="w189" norm="ja" lemma="ja" pos="PTKMA">ja</w>
            <w xml:id="w190" norm="auch" lemma="auch" pos="ADV">auch</w>
            <w xml:id="w191" norm="ein" lemma="ein" pos="ART">n</w>
            <w xml:id="w192" norm="guter" lemma="gut" pos="ADJA">guter</w>
            <w xml:id="w193" norm="Tipp" lemma="Tipp" pos="NN">Tipp</w>
            <pc xml:id="pc194">.</pc>
          </seg>
          <seg xml:id="s27" type="utterance" subtype="interrogative">
            <anchor synch="T46"/>
            <w xml:id="w195" norm="wie" lemma="wie" pos="PWAV">wie</w>
            <w xml:id="w196" norm="viele" lemma="viel" pos="PIAT">viele</w>
            <w xml:id="w197" norm="Karten" lemma="Karte" pos="NN">Karten</w>
            <w xml:id="w198" norm="sind" lemma="sein" pos="VAFIN">sind</w>
            <w xml:id="w199" norm="eigentlich" lemma="eigentlich" pos="PTKMA">eigentlich</w>
            <w xml:id="w200" norm="schon" lemma="schon" pos="ADV">schon</w>
            <w xml:id="w201" norm="verkauft" lemma="verkaufen" pos="VVPP">verkauft</w>
            <pc xml:id="pc202">?</pc>
          </seg>
        </u>
        <spanGrp type="action">
          <span from="w188" to="w193">assessment</span>
          <span from="w195" to="w201">question</span>
        </spanGrp>
      </annotationBlock>
      <annotationBlock xml:id="ab17" who="GU" start="T48" end="T50">
        <u xml:id="u17">
          <seg xml:id="s28" type="utterance" subtype="declarative">
            <w xml:id="w203" norm="hundertzehn" lemma="hundertzehn" pos="CARD">hundertzehn</w>
            <pc xml:id="pc204">,</pc>
            <w xml:id="w205" norm="glaube" lemma="glauben" pos="VVFIN">glaub</w>
            <w xml:id="w206" norm="ich" lemma="ich" pos="PPER">ich</w>
            <pc xml:id="pc207">.</pc>
          </seg>
          <seg xml:id="s29" type="utterance" subtype="declarative">
            <anchor synch="T49"/>
            <w xml:id="w208" norm="es" lemma="es" pos="PPER">es</w>
            <w xml:id="w209" norm="kommt" lemma="kommen" pos="VVFIN">kommt</w>
            <w xml:id="w210" norm="sehr" lemma="sehr" pos="PTKIFG">sehr</w>
            <w xml:id="w211" norm="auf" lemma="auf" pos="APPR">auf</w>
            <w xml:id="w212" norm="das" lemma="d" pos="ART">das</w>
            <w xml:id="w213" norm="Wetter" lemma="Wetter" pos="NN">Wetter</w>
            <w xml:id="w214" norm="an" lemma="an" pos="PTKVZ">an</w>
            <pc xml:id="pc215">,</pc>
            <w xml:id="w216" norm="ob" lemma="ob" pos="KOUS">ob</w>
            <w xml:id="w217" norm="noch" lemma="noch" pos="ADV">noch</w>
            <w xml:id="w218" norm="Leute" lemma="Leute" pos="NN">Leute</w>
            <w xml:id="w219" norm="an" lemma="an" pos="APPR">an</w>
            <w xml:id="w220" norm="die" lemma="d" pos="ART">die</w>
            <w xml:id="w221" norm="Abendkasse" lemma="Abendkasse" pos="NN">Abendkasse</w>
            <w xml:id="w222" norm="kommen" lemma="kommen" pos="VVFIN">kommen</w>
            <pc xml:id="pc223">.</pc>
          </seg>
        </u>
        <spanGrp type="lemma">
          <span corresp="w209 w214">ankommen</span>
        </spanGrp>
      </annotationBlock>
      <annotationBlock xml:id="ab18" who="EL" start="T51" end="T53">
        <u xml:id="u18">
          <seg xml:id="s30" type="utterance" subtype="declarative">
            <w xml:id="w224" norm="meine" lemma="mein" pos="PPOSAT">meine</w>
            <w xml:id="w225" norm="Eltern" lemma="Eltern" pos="NN">Eltern</w>
            <w xml:id="w226" norm="reisen" lemma="reisen" pos="VVFIN">reisen</w>
            <w xml:id="w227" norm="extra" lemma="extra" pos="ADV">extra</w>
            <w xml:id="w228" norm="aus" lemma="aus" pos="APPR">aus</w>
            <w xml:id="w229" norm="Dresden" lemma="Dresden" pos="NE">Dresden</w>
            <w xml:id="w230" norm="an" lemma="an" pos="PTKVZ">an</w>
            <pc xml:id="pc231">.</pc>
          </seg>
          <seg xml:id="s31" type="utterance" subtype="declarative">
            <anchor synch="T52"/>
            <w xml:id="w232" norm="ich" lemma="ich" pos="PPER">ich</w>
            <w xml:id="w233" norm="bin" lemma="sein" pos="VAFIN">bin</w>
            <w xml:id="w234" norm="jetzt" lemma="jetzt" pos="ADV">jetz</w>
            <w xml:id="w235" norm="schon" lemma="schon" pos="ADV">schon</w>
            <w xml:id="w236" norm="sehr" lemma="sehr" pos="PTKIFG">sehr</w>
            <w xml:id="w237" norm="äh" lemma="äh" pos="NGHES">äh</w>
            <pause xml:id="p238" type="micro"/>
            <w xml:id="w239" norm="nervös" lemma="nervös" pos="ADJD">nervös</w>
            <pc xml:id="pc240">.</pc>
          </seg>
        </u>
        <spanGrp type="lemma">
          <span corresp="w226 w230">anreisen</span>
        </spanGrp>
      </annotationBlock>
      <annotationBlock xml:id="ab19" who="FR" start="T54" end="T58">
        <u xml:id="u19">
          <seg xml:id="s32" type="utterance" subtype="declarative">
            <w xml:id="w241" norm="ach" lemma="ach" pos="NGIRR">ach</w>
            <w xml:id="w242" norm="was" lemma="was" pos="PWS">was</w>
            <pc xml:id="pc243">.</pc>
          </seg>
          <seg xml:id="s33" type="utterance" subtype="declarative">
            <anchor synch="T55"/>
            <w xml:id="w244" norm="wenn es" lemma="wenn es" pos="KOUS PPER">wenn's</w>
            <w xml:id="w245" norm="schiefgeht" lemma="schiefgehen" pos="VVFIN">schiefgeht</w>
            <pc xml:id="pc246">,</pc>
            <w xml:id="w247" norm="lächeln" lemma="lächeln" pos="VVINF">lächeln</w>
            <w xml:id="w248" norm="und" lemma="und" pos="KON">und</w>
            <w xml:id="w249" norm="weitersingen" lemma="weitersingen" pos="VVINF">weitersingen</w>
            <pc xml:id="pc250">.</pc>
          </seg>
          <seg xml:id="s34" type="utterance" subtype="declarative">
            <anchor synch="T56"/>
            <w xml:id="w251" norm="wie" lemma="wie" pos="PWAV">wie</w>
            <w xml:id="w252" norm="sagt" lemma="sagen" pos="VVFIN">sagt</w>
            <w xml:id="w253" norm="sie" lemma="sie" pos="PPER">sie</w>
            <w xml:id="w254" norm="immer" lemma="immer" pos="ADV">immer</w>
            <pc xml:id="pc255">,</pc>
            <w xml:id="w256" norm="the" lemma="the" pos="FM" xml:lang="en">the</w>
            <w xml:id="w257" norm="show" lemma="show" pos="FM" xml:lang="en">show</w>
            <w xml:id="w258" norm="must" lemma="must" pos="FM" xml:lang="en">must</w>
            <anchor synch="T57"/>
            <w xml:id="w259" norm="go" lemma="go" pos="FM" type="ol-in" xml:lang="en">go</w>
            <w xml:id="w260" norm="on" lemma="on" pos="FM" type="ol-in" xml:lang="en">on</w>
            <anchor synch="T58"/>
            <pc xml:id="pc261">.</pc>
          </seg>
        </u>
      </annotationBlock>
      <annotationBlock xml:id="ab20" who="GU" start="T57" end="T59">
        <u xml:id="u20">
          <seg xml:id="s35" type="utterance" subtype="declarative">
            <w xml:id="w262" norm="go" lemma="go" pos="FM" type="ol-in" xml:lang="en">go</w>
            <w xml:id="w263" norm="on" lemma="on" pos="FM" type="ol-in" xml:lang="en">on</w>
            <anchor synch="T58"/>
            <pc xml:id="pc264">,</pc>
            <w xml:id="w265" norm="genau" lemma="genau" pos="NGIRR">genau</w>
            <pc xml:id="pc266">.</pc>
          </seg>
        </u>
      </annotationBlock>
      <incident xml:id="i267" start="T59" end="T60"><desc>Klavier spielt einen Akkord</desc></incident>
      <annotationBlock xml:id="ab22" who="GU" start="T60" end="T62">
        <u xml:id="u22">
          <seg xml:id="s36" type="utterance" subtype="declarative">
            <w xml:id="w268" norm="oh" lemma="oh" pos="NGIRR">oh</w>
            <pc xml:id="pc269">,</pc>
            <w xml:id="w270" norm="es" lemma="es" pos="PPER">es</w>
            <w xml:id="w271" norm="geht" lemma="gehen" pos="VVFIN">geht</w>
            <w xml:id="w272" norm="weiter" lemma="weiter" pos="PTKVZ">weiter</w>
            <pc xml:id="pc273">.</pc>
          </seg>
          <seg xml:id="s37" type="utterance" subtype="interrogative">
            <anchor synch="T61"/>
            <w xml:id="w274" norm="gibst du" lemma="geben du" pos="VVFIN PPER">gibste</w>
            <w xml:id="w275" norm="mir" lemma="ich" pos="PPER">mir</w>
            <w xml:id="w276" norm="noch" lemma="noch" pos="ADV">noch</w>
            <w xml:id="w277" norm="schnell" lemma="schnell" pos="ADJD">schnell</w>
            <w xml:id="w278" norm="ein" lemma="ein" pos="ART">n</w>
            <w xml:id="w279" norm="Bonbon" lemma="Bonbon" pos="NN">Bonbon</w>
            <pc xml:id="pc280">?</pc>
          </seg>
        </u>
        <spanGrp type="lemma">
          <span corresp="w271 w272">weitergehen</span>
        </spanGrp>
        <spanGrp type="action">
          <span from="w274" to="w279">request</span>
        </spanGrp>
      </annotationBlock>
      <annotationBlock xml:id="ab23" who="EL" start="T63" end="T64">
        <u xml:id="u23">
          <seg xml:id="s38" type="utterance" subtype="interrogative">
            <w xml:id="w281" norm="Salbei" lemma="Salbei" pos="NN">Salbei</w>
            <w xml:id="w282" norm="oder" lemma="oder" pos="KON">oder</w>
            <w xml:id="w283" norm="Kirsche" lemma="Kirsche" pos="NN">Kirsche</w>
            <pc xml:id="pc284">?</pc>
          </seg>
        </u>
      </annotationBlock>
      <annotationBlock xml:id="ab24" who="GU" start="T65" end="T67">
        <u xml:id="u24">
          <seg xml:id="s39" type="utterance" subtype="declarative">
            <w xml:id="w285" norm="Salbei" lemma="Salbei" pos="NN">Salbei</w>
            <pc xml:id="pc286">.</pc>
          </seg>
          <seg xml:id="s40" type="utterance" subtype="declarative">
            <anchor synch="T66"/>
            <w xml:id="w287" norm="danke" lemma="danke" pos="NGIRR">danke</w>
            <w xml:id="w288" norm="dir" lemma="du" pos="PPER">dir</w>
            <pc xml:id="pc289">.</pc>
          </seg>
        </u>
        <spanGrp type="action">
          <span from="w287" to="w288">thanks</span>
        </spanGrp>
      </annotationBlock>
    </body>
  </text>
</TEI>
