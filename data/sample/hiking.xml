<?xml version="1.0" encoding="UTF-8"?>
<TEI xmlns="http://www.tei-c.org/ns/1.0">
  <teiHeader>
    <fileDesc>
      <titleStmt><title>Erzählung von einer Bergtour</title></titleStmt>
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
      <settingDesc><setting><date when="2024-08-25">2024-08-25</date><locale>home</locale></setting></settingDesc>
    </profileDesc>
  </teiHeader>
  <text xml:lang="de">
    <timeline unit="s">
      <when xml:id="T0" interval="0.0" since="T0"/>
      <when xml:id="T1" interval="0.3" since="T0"/>
      <when xml:id="T2" interval="2.99" since="T0"/>
      <when xml:id="T3" interval="3.14" since="T0"/>
      <when xml:id="T4" interval="3.87" since="T0"/>
      <when xml:id="T5" interval="9.37" since="T0"/>
      <when xml:id="T6" interval="9.56" since="T0"/>
      <when xml:id="T7" interval="9.78" since="T0"/>
      <when xml:id="T8" interval="9.85" since="T0"/>
      <when xml:id="T9" interval="13.04" since="T0"/>
      <when xml:id="T10" interval="13.16" since="T0"/>
      <when xml:id="T11" interval="15.39" since="T0"/>
      <when xml:id="T12" interval="15.48" since="T0"/>
      <when xml:id="T13" interval="16.6" since="T0"/>
      <when xml:id="T14" interval="17.1" since="T0"/>
      <when xml:id="T15" interval="19.3" since="T0"/>
      <when xml:id="T16" interval="21.44" since="T0"/>
      <when xml:id="T17" interval="22.04" since="T0"/>
      <when xml:id="T18" interval="22.68" since="T0"/>
      <when xml:id="T19" interval="22.82" since="T0"/>
      <when xml:id="T20" interval="26.61" since="T0"/>
      <when xml:id="T21" interval="26.73" since="T0"/>
      <when xml:id="T22" interval="26.96" since="T0"/>
      <when xml:id="T23" interval="27.11" since="T0"/>
      <when xml:id="T24" interval="29.26" since="T0"/>
      <when xml:id="T25" interval="30.79" since="T0"/>
      <when xml:id="T26" interval="30.9" since="T0"/>
      <when xml:id="T27" interval="31.68" since="T0"/>
      <when xml:id="T28" interval="31.75" since="T0"/>
      <when xml:id="T29" interval="32.49" since="T0"/>
      <when xml:id="T30" interval="36.44" since="T0"/>
      <when xml:id="T31" interval="36.49" since="T0"/>
      <when xml:id="T32" interval="39.67" since="T0"/>
      <when xml:id="T33" interval="39.85" since="T0"/>
      <when xml:id="T34" interval="43.49" since="T0"/>
      <when xml:id="T35" interval="43.54" since="T0"/>
      <when xml:id="T36" interval="46.4" since="T0"/>
      <when xml:id="T37" interval="46.54" since="T0"/>
      <when xml:id="T38" interval="47.52" since="T0"/>
      <when xml:id="T39" interval="47.64" since="T0"/>
      <when xml:id="T40" interval="49.5" since="T0"/>
      <when xml:id="T41" interval="50.5" since="T0"/>
      <when xml:id="T42" interval="50.82" since="T0"/>
      <when xml:id="T43" interval="51.0" since="T0"/>
      <when xml:id="T44" interval="51.9" since="T0"/>
      <when xml:id="T45" interval="54.62" since="T0"/>
      <when xml:id="T46" interval="56.57" since="T0"/>
      <when xml:id="T47" interval="58.44" since="T0"/>
      <when xml:id="T48" interval="58.64" since="T0"/>
      <when xml:id="T49" interval="59.4" since="T0"/>
      <when xml:id="T50" interval="60.48" since="T0"/>
      <when xml:id="T51" interval="62.83" since="T0"/>
      <when xml:id="T52" interval="62.96" since="T0"/>
      <when xml:id="T53" interval="64.44" since="T0"/>
      <when xml:id="T54" interval="65.04" since="T0"/>
      <when xml:id="T55" interval="67.47" since="T0"/>
      <when xml:id="T56" interval="67.55" since="T0"/>
      <when xml:id="T57" interval="70.21" since="T0"/>
      <when xml:id="T58" interval="72.51" since="T0"/>
      <when xml:id="T59" interval="72.57" since="T0"/>
      <when xml:id="T60" interval="74.34" since="T0"/>
      <when xml:id="T61" interval="76.77" since="T0"/>
      <when xml:id="T62" interval="77.43" since="T0"/>
      <when xml:id="T63" interval="78.31" since="T0"/>
      <when xml:id="T64" interval="78.38" since="T0"/>
      <when xml:id="T65" interval="80.08" since="T0"/>
      <when xml:id="T66" interval="81.07" since="T0"/>
      <when xml:id="T67" interval="81.25" since="T0"/>
      <when xml:id="T68" interval="83.29" since="T0"/>
      <when xml:id="T69" interval="86.26" since="T0"/>
    </timeline>
    <body>
      <annotationBlock xml:id="ab0" who="CA" start="T1" end="T2">
        <u xml:id="u0">
          <seg xml:id="s0" type="utterance" subtype="interrogative">
            <w xml:id="w0" norm="und" lemma="und" pos="KON">und</w>
            <w xml:id="w1" norm="ihr" lemma="ihr" pos="PPER">ihr</w>
            <w xml:id="w2" norm="seid" lemma="sein" pos="VAFIN">seid</w>
            <w xml:id="w3" norm="wirklich" lemma="wirklich" pos="ADV">wirklich</w>
            <w xml:id="w4" norm="bis" lemma="bis" pos="APPR">bis</w>
            <w xml:id="w5" norm="zum" lemma="zu" pos="APPRART">zum</w>
            <w xml:id="w6" norm="Gipfel" lemma="Gipfel" pos="NN">Gipfel</w>
            <w xml:id="w7" norm="gekommen" lemma="kommen" pos="VVPP">gekommen</w>
            <pc xml:id="pc8">?</pc>
          </seg>
        </u>
        <spanGrp type="action">
          <span from="w0" to="w7">question</span>
        </spanGrp>
      </annotationBlock>
      <annotationBlock xml:id="ab1" who="AN" start="T3" end="T5">
        <u xml:id="u1">
          <seg xml:id="s1" type="utterance" subtype="declarative">
            <w xml:id="w9" norm="na" lemma="na" pos="NGIRR">na</w>
            <w xml:id="w10" norm="ja" lemma="ja" pos="NGIRR">ja</w>
            <pc xml:id="pc11">,</pc>
            <w xml:id="w12" norm="fast" lemma="fast" pos="ADV">fast</w>
            <pc xml:id="pc13">.</pc>
          </seg>
          <seg xml:id="s2" type="utterance" subtype="declarative">
            <anchor synch="T4"/>
            <w xml:id="w14" norm="also" lemma="also" pos="SEDM">also</w>
            <w xml:id="w15" norm="wir" lemma="wir" pos="PPER">wir</w>
            <w xml:id="w16" norm="sind" lemma="sein" pos="VAFIN">sind</w>
            <w xml:id="w17" norm="um" lemma="um" pos="APPR">um</w>
            <w xml:id="w18" norm="fünf" lemma="fünf" pos="CARD">fünf</w>
            <w xml:id="w19" norm="los" lemma="los" pos="PTKVZ">los</w>
            <pc xml:id="pc20">,</pc>
            <w xml:id="w21" norm="da" lemma="da" pos="ADV">da</w>
            <w xml:id="w22" norm="war es" lemma="sein es" pos="VAFIN PPER">war's</w>
            <w xml:id="w23" norm="noch" lemma="noch" pos="ADV">noch</w>
            <w xml:id="w24" norm="dunkel" lemma="dunkel" pos="ADJD">dunkel</w>
            <pc xml:id="pc25">,</pc>
            <w xml:id="w26" norm="und" lemma="und" pos="KON">und</w>
            <w xml:id="w27" norm="der" lemma="d" pos="ART">der</w>
            <w xml:id="w28" norm="Weg" lemma="Weg" pos="NN">Weg</w>
            <w xml:id="w29" norm="war" lemma="sein" pos="VAFIN">war</w>
            <w xml:id="w30" norm="am" lemma="an" pos="APPRART">am</w>
            <w xml:id="w31" norm="Anfang" lemma="Anfang" pos="NN">Anfang</w>
            <w xml:id="w32" norm="auch" lemma="auch" pos="ADV">auch</w>
            <w xml:id="w33" norm="sehr" lemma="sehr" pos="PTKIFG">sehr</w>
            <w xml:id="w34" norm="leicht" lemma="leicht" pos="ADJD">leicht</w>
            <pc xml:id="pc35">.</pc>
          </seg>
        </u>
      </annotationBlock>
      <annotationBlock xml:id="ab2" who="CA" start="T6" end="T7">
        <u xml:id="u2">
          <seg xml:id="s3" type="utterance" subtype="declarative">
            <w xml:id="w36" norm="mhm" lemma="mhm" pos="NGIRR">mhm</w>
            <pc xml:id="pc37">.</pc>
          </seg>
        </u>
      </annotationBlock>
      <annotationBlock xml:id="ab3" who="AN" start="T8" end="T9">
        <u xml:id="u3">
          <seg xml:id="s4" type="utterance" subtype="declarative">
            <w xml:id="w38" norm="und" lemma="und" pos="KON">und</w>
            <w xml:id="w39" norm="dann" lemma="dann" pos="ADV">dann</w>
            <w xml:id="w40" norm="sagt" lemma="sagen" pos="VVFIN">sagt</w>
            <w xml:id="w41" norm="er" lemma="er" pos="PPER">er</w>
            <w xml:id="w42" norm="plötzlich" lemma="plötzlich" pos="ADV">plötzlich</w>
            <pc xml:id="pc43">,</pc>
            <w xml:id="w44" norm="er" lemma="er" pos="PPER">er</w>
            <w xml:id="w45" norm="kennt" lemma="kennen" pos="VVFIN">kennt</w>
            <w xml:id="w46" norm="da" lemma="da" pos="ADV">da</w>
            <w xml:id="w47" norm="eine" lemma="ein" pos="ART">ne</w>
            <w xml:id="w48" norm="Abkürzung" lemma="Abkürzung" pos="NN">Abkürzung</w>
            <pc xml:id="pc49">.</pc>
          </seg>
        </u>
      </annotationBlock>
      <annotationBlock xml:id="ab4" who="BE" start="T10" end="T11">
        <u xml:id="u4">
          <seg xml:id="s5" type="utterance" subtype="declarative">
            <w xml:id="w50" norm="Moment" lemma="Moment" pos="NN">Moment</w>
            <pc xml:id="pc51">,</pc>
            <w xml:id="w52" norm="die" lemma="die" pos="PDS">die</w>
            <w xml:id="w53" norm="war" lemma="sein" pos="VAFIN">war</w>
            <w xml:id="w54" norm="in" lemma="in" pos="APPR">in</w>
            <w xml:id="w55" norm="der" lemma="d" pos="ART">der</w>
            <w xml:id="w56" norm="Karte" lemma="Karte" pos="NN">Karte</w>
            <w xml:id="w57" norm="eingezeichnet" lemma="einzeichnen" pos="VVPP">eingezeichnet</w>
            <pc xml:id="pc58">.</pc>
          </seg>
        </u>
        <spanGrp type="action">
          <span from="w50" to="w50">disagreement</span>
        </spanGrp>
      </annotationBlock>
      <annotationBlock xml:id="ab5" who="AN" start="T12" end="T13">
        <u xml:id="u5">
          <seg xml:id="s6" type="utterance" subtype="exclamative">
            <w xml:id="w59" norm="das" lemma="das" pos="PDS">das</w>
            <w xml:id="w60" norm="war" lemma="sein" pos="VAFIN">war</w>
            <w xml:id="w61" norm="ein" lemma="ein" pos="ART">ein</w>
            <w xml:id="w62" norm="Bach" lemma="Bach" pos="NN">Bach</w>
            <pc xml:id="pc63">!</pc>
          </seg>
        </u>
      </annotationBlock>
      <pause xml:id="p64" dur="PT0.5S" start="T13" end="T14"/>
      <annotationBlock xml:id="ab7" who="BE" start="T14" end="T17">
        <u xml:id="u7">
          <seg xml:id="s7" type="utterance" subtype="declarative">
            <vocal xml:id="v65"><desc>lacht</desc></vocal>
            <w xml:id="w66" norm="ja" lemma="ja" pos="NGIRR">ja</w>
            <pc xml:id="pc67">,</pc>
            <w xml:id="w68" norm="das" lemma="das" pos="PDS">das</w>
            <w xml:id="w69" norm="weiß" lemma="wissen" pos="VVFIN">weiß</w>
            <w xml:id="w70" norm="ich" lemma="ich" pos="PPER">ich</w>
            <w xml:id="w71" norm="jetzt" lemma="jetzt" pos="ADV">jetz</w>
            <w xml:id="w72" norm="auch" lemma="auch" pos="ADV">auch</w>
            <pc xml:id="pc73">.</pc>
          </seg>
          <seg xml:id="s8" type="utterance" subtype="declarative">
            <anchor synch="T15"/>
            <w xml:id="w74" norm="die" lemma="d" pos="ART">die</w>
            <w xml:id="w75" norm="Linie" lemma="Linie" pos="NN">Linie</w>
            <w xml:id="w76" norm="war" lemma="sein" pos="VAFIN">war</w>
            <w xml:id="w77" norm="halt" lemma="halt" pos="PTKMA">halt</w>
            <w xml:id="w78" norm="sehr" lemma="sehr" pos="PTKIFG">sehr</w>
            <w xml:id="w79" norm="dünn" lemma="dünn" pos="ADJD">dünn</w>
            <w xml:id="w80" norm="und" lemma="und" pos="KON">und</w>
            <anchor synch="T16"/>
            <w xml:id="w81" norm="blau" lemma="blau" pos="ADJD">blau</w>
            <pc xml:id="pc82">.</pc>
          </seg>
        </u>
      </annotationBlock>
      <annotationBlock xml:id="ab8" who="CA" start="T16" end="T18">
        <u xml:id="u8">
          <seg xml:id="s9" type="utterance" subtype="declarative">
            <vocal xml:id="v83"><desc>lacht</desc></vocal>
            <w xml:id="w84" norm="blau" lemma="blau" pos="ADJD">blau</w>
            <anchor synch="T17"/>
            <pc xml:id="pc85">,</pc>
            <w xml:id="w86" norm="ja" lemma="ja" pos="NGIRR">ja</w>
            <w xml:id="w87" norm="freilich" lemma="freilich" pos="NGIRR">freilich</w>
            <pc xml:id="pc88">.</pc>
          </seg>
        </u>
      </annotationBlock>
      <annotationBlock xml:id="ab9" who="AN" start="T19" end="T20">
        <u xml:id="u9">
          <seg xml:id="s10" type="utterance" subtype="continued">
            <w xml:id="w89" norm="jedenfalls" lemma="jedenfalls" pos="ADV">jedenfalls</w>
            <w xml:id="w90" norm="stehen" lemma="stehen" pos="VVFIN">stehen</w>
            <w xml:id="w91" norm="wir" lemma="wir" pos="PPER">wir</w>
            <w xml:id="w92" norm="nach" lemma="nach" pos="APPR">nach</w>
            <w xml:id="w93" norm="zwei" lemma="zwei" pos="CARD">zwei</w>
            <w xml:id="w94" norm="Stunden" lemma="Stunde" pos="NN">Stunden</w>
            <w xml:id="w95" norm="mitten" lemma="mitten" pos="ADV">mitten</w>
            <w xml:id="w96" norm="auf" lemma="auf" pos="APPR">auf</w>
            <w xml:id="w97" norm="so" lemma="so" pos="ADV">so</w>
            <w xml:id="w98" norm="einer" lemma="ein" pos="ART">ner</w>
            <w xml:id="w99" norm="steilen" lemma="steil" pos="ADJA">steilen</w>
          </seg>
        </u>
      </annotationBlock>
      <annotationBlock xml:id="ab10" who="CA" start="T21" end="T22">
        <u xml:id="u10">
          <seg xml:id="s11" type="utterance" subtype="declarative">
            <w xml:id="w100" norm="mhm" lemma="mhm" pos="NGIRR">mhm</w>
            <pc xml:id="pc101">.</pc>
          </seg>
        </u>
      </annotationBlock>
      <annotationBlock xml:id="ab11" who="AN" start="T23" end="T25">
        <u xml:id="u11">
          <seg xml:id="s12" type="utterance" subtype="declarative">
            <w xml:id="w102" norm="nassen" lemma="nass" pos="ADJA">nassen</w>
            <w xml:id="w103" norm="Wiese" lemma="Wiese" pos="NN">Wiese</w>
            <pc xml:id="pc104">,</pc>
            <w xml:id="w105" norm="und" lemma="und" pos="KON">und</w>
            <w xml:id="w106" norm="vor" lemma="vor" pos="APPR">vor</w>
            <w xml:id="w107" norm="uns" lemma="wir" pos="PPER">uns</w>
            <w xml:id="w108" norm="eine" lemma="ein" pos="ART">eine</w>
            <w xml:id="w109" norm="Kuh" lemma="Kuh" pos="NN">Kuh</w>
            <pc xml:id="pc110">.</pc>
          </seg>
          <seg xml:id="s13" type="utterance" subtype="declarative">
            <anchor synch="T24"/>
            <w xml:id="w111" norm="eine" lemma="ein" pos="ART">eine</w>
            <w xml:id="w112" norm="sehr" lemma="sehr" pos="PTKIFG">sehr</w>
            <pc xml:id="pc113">,</pc>
            <w xml:id="w114" norm="sehr" lemma="sehr" pos="PTKIFG">sehr</w>
            <w xml:id="w115" norm="große" lemma="groß" pos="ADJA">große</w>
            <w xml:id="w116" norm="Kuh" lemma="Kuh" pos="NN">Kuh</w>
            <pc xml:id="pc117">.</pc>
          </seg>
        </u>
      </annotationBlock>
      <annotationBlock xml:id="ab12" who="BE" start="T26" end="T27">
        <u xml:id="u12">
          <seg xml:id="s14" type="utterance" subtype="declarative">
            <w xml:id="w118" norm="mit" lemma="mit" pos="APPR">mit</w>
            <w xml:id="w119" norm="Hörnern" lemma="Horn" pos="NN">Hörnern</w>
            <pc xml:id="pc120">.</pc>
          </seg>
        </u>
      </annotationBlock>
      <annotationBlock xml:id="ab13" who="AN" start="T28" end="T30">
        <u xml:id="u13">
          <seg xml:id="s15" type="utterance" subtype="declarative">
            <w xml:id="w121" norm="mit" lemma="mit" pos="APPR">mit</w>
            <w xml:id="w122" norm="Hörnern" lemma="Horn" pos="NN">Hörnern</w>
            <pc xml:id="pc123">.</pc>
          </seg>
          <seg xml:id="s16" type="utterance" subtype="declarative">
            <anchor synch="T29"/>
            <w xml:id="w124" norm="und" lemma="und" pos="KON">und</w>
            <w xml:id="w125" norm="die" lemma="die" pos="PDS">die</w>
            <w xml:id="w126" norm="guckt" lemma="gucken" pos="VVFIN">guckt</w>
            <w xml:id="w127" norm="uns" lemma="wir" pos="PPER">uns</w>
            <w xml:id="w128" norm="an" lemma="an" pos="PTKVZ">an</w>
            <pc xml:id="pc129">,</pc>
            <w xml:id="w130" norm="und" lemma="und" pos="KON">und</w>
            <w xml:id="w131" norm="wir" lemma="wir" pos="PPER">wir</w>
            <w xml:id="w132" norm="gucken" lemma="gucken" pos="VVFIN">gucken</w>
            <w xml:id="w133" norm="die" lemma="d" pos="ART">die</w>
            <w xml:id="w134" norm="Kuh" lemma="Kuh" pos="NN">Kuh</w>
            <w xml:id="w135" norm="an" lemma="an" pos="PTKVZ">an</w>
            <pc xml:id="pc136">,</pc>
            <w xml:id="w137" norm="und" lemma="und" pos="KON">und</w>
            <w xml:id="w138" norm="keiner" lemma="kein" pos="PIS">keiner</w>
            <w xml:id="w139" norm="bewegt" lemma="bewegen" pos="VVFIN">bewegt</w>
            <w xml:id="w140" norm="sich" lemma="sich" pos="PRF">sich</w>
            <pc xml:id="pc141">.</pc>
          </seg>
        </u>
        <spanGrp type="lemma">
          <span corresp="w126 w128">angucken</span>
          <span corresp="w132 w135">angucken</span>
        </spanGrp>
      </annotationBlock>
      <annotationBlock xml:id="ab14" who="CA" start="T31" end="T32">
        <u xml:id="u14">
          <seg xml:id="s17" type="utterance" subtype="declarative">
            <w xml:id="w142" norm="da" lemma="da" pos="ADV">da</w>
            <w xml:id="w143" norm="muss" lemma="müssen" pos="VMFIN">muss</w>
            <w xml:id="w144" norm="man" lemma="man" pos="PIS">man</w>
            <w xml:id="w145" norm="sehr" lemma="sehr" pos="PTKIFG">sehr</w>
            <w xml:id="w146" norm="vorsichtig" lemma="vorsichtig" pos="ADJD">vorsichtig</w>
            <w xml:id="w147" norm="sein" lemma="sein" pos="VAINF">sein</w>
            <pc xml:id="pc148">,</pc>
            <w xml:id="w149" norm="wenn" lemma="wenn" pos="KOUS">wenn</w>
            <w xml:id="w150" norm="die" lemma="die" pos="PDS">die</w>
            <w xml:id="w151" norm="Kälber" lemma="Kalb" pos="NN">Kälber</w>
            <w xml:id="w152" norm="haben" lemma="haben" pos="VAFIN">ham</w>
            <pc xml:id="pc153">.</pc>
          </seg>
        </u>
        <spanGrp type="action">
          <span from="w142" to="w152">warning</span>
        </spanGrp>
      </annotationBlock>
      <annotationBlock xml:id="ab15" who="BE" start="T33" end="T34">
        <u xml:id="u15">
          <seg xml:id="s18" type="utterance" subtype="declarative">
            <w xml:id="w154" norm="ich" lemma="ich" pos="PPER">ich</w>
            <w xml:id="w155" norm="habe" lemma="haben" pos="VAFIN">hab</w>
            <w xml:id="w156" norm="dann" lemma="dann" pos="ADV">dann</w>
            <w xml:id="w157" norm="ganz" lemma="ganz" pos="PTKIFG">ganz</w>
            <w xml:id="w158" norm="ruhig" lemma="ruhig" pos="ADJD">ruhig</w>
            <w xml:id="w159" norm="mit" lemma="mit" pos="APPR">mit</w>
            <w xml:id="w160" norm="ihr" lemma="sie" pos="PPER">ihr</w>
            <w xml:id="w161" norm="gere" lemma="gere" pos="AB" type="cut-off">gere</w>
            <w xml:id="w162" norm="also" lemma="also" pos="SEDM">also</w>
            <w xml:id="w163" norm="ich" lemma="ich" pos="PPER">ich</w>
            <w xml:id="w164" norm="habe es" lemma="haben es" pos="VAFIN PPER">hab's</w>
            <w xml:id="w165" norm="versucht" lemma="versuchen" pos="VVPP">versucht</w>
            <pc xml:id="pc166">.</pc>
          </seg>
        </u>
      </annotationBlock>
      <annotationBlock xml:id="ab16" who="AN" start="T35" end="T36">
        <u xml:id="u16">
          <seg xml:id="s19" type="utterance" subtype="interrogative">
            <w xml:id="w167" norm="er" lemma="er" pos="PPER">er</w>
            <w xml:id="w168" norm="hat" lemma="haben" pos="VAFIN">hat</w>
            <w xml:id="w169" norm="gesagt" lemma="sagen" pos="VVPP">gesagt</w>
            <pc xml:id="pc170">,</pc>
            <w xml:id="w171" norm="Entschuldigung" lemma="Entschuldigung" pos="NN">Entschuldigung</w>
            <pc xml:id="pc172">,</pc>
            <w xml:id="w173" norm="dürfen" lemma="dürfen" pos="VMFIN">dürfen</w>
            <w xml:id="w174" norm="wir" lemma="wir" pos="PPER">wir</w>
            <w xml:id="w175" norm="mal" lemma="mal" pos="PTKMA">ma</w>
            <w xml:id="w176" norm="durch" lemma="durch" pos="PTKVZ">durch</w>
            <pc xml:id="pc177">?</pc>
          </seg>
        </u>
      </annotationBlock>
      <annotationBlock xml:id="ab17" who="CA" start="T37" end="T38">
        <u xml:id="u17">
          <seg xml:id="s20" type="utterance" subtype="interrogative">
            <vocal xml:id="v178"><desc>lacht</desc></vocal>
            <w xml:id="w179" norm="und" lemma="und" pos="KON">und</w>
            <pc xml:id="pc180">?</pc>
          </seg>
        </u>
      </annotationBlock>
      <annotationBlock xml:id="ab18" who="BE" start="T39" end="T40">
        <u xml:id="u18">
          <seg xml:id="s21" type="utterance" subtype="declarative">
            <w xml:id="w181" norm="sie" lemma="sie" pos="PPER">sie</w>
            <w xml:id="w182" norm="hat" lemma="haben" pos="VAFIN">hat</w>
            <w xml:id="w183" norm="meine" lemma="mein" pos="PPOSAT">meine</w>
            <w xml:id="w184" norm="Mütze" lemma="Mütze" pos="NN">Mütze</w>
            <w xml:id="w185" norm="gefressen" lemma="fressen" pos="VVPP">gefressen</w>
            <pc xml:id="pc186">.</pc>
          </seg>
        </u>
      </annotationBlock>
      <pause xml:id="p187" dur="PT1.0S" start="T40" end="T41"/>
      <annotationBlock xml:id="ab20" who="CA" start="T41" end="T42">
        <u xml:id="u20">
          <seg xml:id="s22" type="utterance" subtype="exclamative">
            <w xml:id="w188" norm="nein" lemma="nein" pos="NGIRR">nein</w>
            <pc xml:id="pc189">!</pc>
          </seg>
        </u>
      </annotationBlock>
      <annotationBlock xml:id="ab21" who="BE" start="T43" end="T45">
        <u xml:id="u21">
          <seg xml:id="s23" type="utterance" subtype="declarative">
            <w xml:id="w190" norm="also" lemma="also" pos="SEDM">also</w>
            <w xml:id="w191" norm="nicht" lemma="nicht" pos="PTKNEG">nich</w>
            <w xml:id="w192" norm="ganz" lemma="ganz" pos="ADJD">ganz</w>
            <pc xml:id="pc193">.</pc>
          </seg>
          <seg xml:id="s24" type="utterance" subtype="declarative">
            <anchor synch="T44"/>
            <w xml:id="w194" norm="aber" lemma="aber" pos="KON">aber</w>
            <w xml:id="w195" norm="aufsetzen" lemma="aufsetzen" pos="VVINF">aufsetzen</w>
            <w xml:id="w196" norm="wollte" lemma="wollen" pos="VMFIN">wollt</w>
            <w xml:id="w197" norm="ich" lemma="ich" pos="PPER">ich</w>
            <w xml:id="w198" norm="sie" lemma="sie" pos="PPER">sie</w>
            <w xml:id="w199" norm="danach" lemma="danach" pos="ADV">danach</w>
            <w xml:id="w200" norm="nicht" lemma="nicht" pos="PTKNEG">nich</w>
            <w xml:id="w201" norm="mehr" lemma="mehr" pos="ADV">mehr</w>
            <pc xml:id="pc202">.</pc>
          </seg>
        </u>
      </annotationBlock>
      <incident xml:id="i203" start="T45" end="T46"><desc>Kaffee wird eingeschenkt</desc></incident>
      <annotationBlock xml:id="ab23" who="CA" start="T46" end="T47">
        <u xml:id="u23">
          <seg xml:id="s25" type="utterance" subtype="interrogative">
            <w xml:id="w204" norm="mögt" lemma="mögen" pos="VMFIN">mögt</w>
            <w xml:id="w205" norm="ihr" lemma="ihr" pos="PPER">ihr</w>
            <w xml:id="w206" norm="noch" lemma="noch" pos="ADV">noch</w>
            <w xml:id="w207" norm="ein" lemma="ein" pos="ART">ein</w>
            <w xml:id="w208" norm="Stück" lemma="Stück" pos="NN">Stück</w>
            <w xml:id="w209" norm="Kuchen" lemma="Kuchen" pos="NN">Kuchen</w>
            <pc xml:id="pc210">?</pc>
          </seg>
        </u>
        <spanGrp type="action">
          <span from="w204" to="w209">offer</span>
        </spanGrp>
      </annotationBlock>
      <annotationBlock xml:id="ab24" who="AN" start="T48" end="T51">
        <u xml:id="u24">
          <seg xml:id="s26" type="utterance" subtype="declarative">
            <w xml:id="w211" norm="oh" lemma="oh" pos="NGIRR">oh</w>
            <w xml:id="w212" norm="ja" lemma="ja" pos="NGIRR">ja</w>
            <pc xml:id="pc213">,</pc>
            <w xml:id="w214" norm="gern" lemma="gern" pos="ADV">gern</w>
            <pc xml:id="pc215">.</pc>
          </seg>
          <seg xml:id="s27" type="utterance" subtype="declarative">
            <anchor synch="T49"/>
            <w xml:id="w216" norm="der" lemma="der" pos="PDS">der</w>
            <w xml:id="w217" norm="ist" lemma="sein" pos="VAFIN">is</w>
            <w xml:id="w218" norm="sehr" lemma="sehr" pos="PTKIFG">sehr</w>
            <w xml:id="w219" norm="lecker" lemma="lecker" pos="ADJD">lecker</w>
            <pc xml:id="pc220">.</pc>
          </seg>
          <seg xml:id="s28" type="utterance" subtype="interrogative">
            <anchor synch="T50"/>
            <w xml:id="w221" norm="sind" lemma="sein" pos="VAFIN">sind</w>
            <w xml:id="w222" norm="das" lemma="das" pos="PDS">das</w>
            <w xml:id="w223" norm="Zwetschgen" lemma="Zwetschge" pos="NN">Zwetschgen</w>
            <w xml:id="w224" norm="aus" lemma="aus" pos="APPR">aus</w>
            <w xml:id="w225" norm="deinem" lemma="dein" pos="PPOSAT">deinem</w>
            <w xml:id="w226" norm="Garten" lemma="Garten" pos="NN">Garten</w>
            <pc xml:id="pc227">?</pc>
          </seg>
        </u>
        <spanGrp type="action">
          <span from="w216" to="w219">assessment</span>
        </spanGrp>
      </annotationBlock>
      <annotationBlock xml:id="ab25" who="CA" start="T52" end="T55">
        <u xml:id="u25">
          <seg xml:id="s29" type="utterance" subtype="declarative">
            <w xml:id="w228" norm="ja" lemma="ja" pos="NGIRR">ja</w>
            <pc xml:id="pc229">,</pc>
            <w xml:id="w230" norm="heuer" lemma="heuer" pos="ADV">heuer</w>
            <w xml:id="w231" norm="gibt es" lemma="geben es" pos="VVFIN PPER">gibt's</w>
            <w xml:id="w232" norm="so" lemma="so" pos="PTKIFG">so</w>
            <w xml:id="w233" norm="viele" lemma="viel" pos="PIS">viele</w>
            <pc xml:id="pc234">.</pc>
          </seg>
          <seg xml:id="s30" type="utterance" subtype="interrogative">
            <anchor synch="T53"/>
            <pause xml:id="p235" dur="PT0.6S"/>
            <anchor synch="T54"/>
            <w xml:id="w236" norm="und" lemma="und" pos="KON">und</w>
            <w xml:id="w237" norm="wie" lemma="wie" pos="PWAV">wie</w>
            <w xml:id="w238" norm="seid" lemma="sein" pos="VAFIN">seid</w>
            <w xml:id="w239" norm="ihr" lemma="ihr" pos="PPER">ihr</w>
            <w xml:id="w240" norm="dann" lemma="dann" pos="ADV">dann</w>
            <w xml:id="w241" norm="wieder" lemma="wieder" pos="ADV">wieder</w>
            <w xml:id="w242" norm="runtergekommen" lemma="runterkommen" pos="VVPP">runtergekommen</w>
            <pc xml:id="pc243">?</pc>
          </seg>
        </u>
      </annotationBlock>
      <annotationBlock xml:id="ab26" who="AN" start="T56" end="T58">
        <u xml:id="u26">
          <seg xml:id="s31" type="utterance" subtype="declarative">
            <w xml:id="w244" norm="da" lemma="da" pos="ADV">da</w>
            <w xml:id="w245" norm="kam" lemma="kommen" pos="VVFIN">kam</w>
            <w xml:id="w246" norm="zum" lemma="zu" pos="APPRART">zum</w>
            <w xml:id="w247" norm="Glück" lemma="Glück" pos="NN">Glück</w>
            <w xml:id="w248" norm="der" lemma="d" pos="ART">der</w>
            <w xml:id="w249" norm="Bauer" lemma="Bauer" pos="NN">Bauer</w>
            <w xml:id="w250" norm="mit" lemma="mit" pos="APPR">mit</w>
            <w xml:id="w251" norm="dem" lemma="d" pos="ART">dem</w>
            <w xml:id="w252" norm="Traktor" lemma="Traktor" pos="NN">Traktor</w>
            <pc xml:id="pc253">.</pc>
          </seg>
          <seg xml:id="s32" type="utterance" subtype="declarative">
            <anchor synch="T57"/>
            <w xml:id="w254" norm="der" lemma="der" pos="PDS">der</w>
            <w xml:id="w255" norm="hat" lemma="haben" pos="VAFIN">hat</w>
            <w xml:id="w256" norm="sich" lemma="sich" pos="PRF">sich</w>
            <w xml:id="w257" norm="sehr" lemma="sehr" pos="PTKIFG">sehr</w>
            <w xml:id="w258" norm="über" lemma="über" pos="APPR">über</w>
            <w xml:id="w259" norm="uns" lemma="wir" pos="PPER">uns</w>
            <w xml:id="w260" norm="amüsiert" lemma="amüsieren" pos="VVPP">amüsiert</w>
            <pc xml:id="pc261">.</pc>
          </seg>
        </u>
      </annotationBlock>
      <annotationBlock xml:id="ab27" who="BE" start="T59" end="T62">
        <u xml:id="u27">
          <seg xml:id="s33" type="utterance" subtype="declarative">
            <w xml:id="w262" norm="verstanden" lemma="verstehen" pos="VVPP">verstanden</w>
            <w xml:id="w263" norm="habe" lemma="haben" pos="VAFIN">hab</w>
            <w xml:id="w264" norm="ich" lemma="ich" pos="PPER">ich</w>
            <w xml:id="w265" norm="ihn" lemma="er" pos="PPER">ihn</w>
            <w xml:id="w266" norm="ja" lemma="ja" pos="PTKMA">ja</w>
            <w xml:id="w267" norm="nicht" lemma="nicht" pos="PTKNEG">nich</w>
            <pc xml:id="pc268">.</pc>
          </seg>
          <seg xml:id="s34" type="utterance" subtype="declarative">
            <anchor synch="T60"/>
            <w xml:id="w269" norm="der" lemma="der" pos="PDS">der</w>
            <w xml:id="w270" norm="hat" lemma="haben" pos="VAFIN">hat</w>
            <w xml:id="w271" norm="so" lemma="so" pos="ADV">so</w>
            <w xml:id="w272" norm="einen" lemma="ein" pos="ART">nen</w>
            <w xml:id="w273" norm="sehr" lemma="sehr" pos="PTKIFG">sehr</w>
            <w xml:id="w274" norm="äh" lemma="äh" pos="NGHES">äh</w>
            <w xml:id="w275" norm="breiten" lemma="breit" pos="ADJA">breiten</w>
            <w xml:id="w276" norm="Dialekt" lemma="Dialekt" pos="NN">Dialekt</w>
            <anchor synch="T61"/>
            <w xml:id="w277" norm="gesprochen" lemma="sprechen" pos="VVPP" type="ol-in">gesprochen</w>
            <pc xml:id="pc278">.</pc>
          </seg>
        </u>
      </annotationBlock>
      <annotationBlock xml:id="ab28" who="AN" start="T61" end="T63">
        <u xml:id="u28">
          <seg xml:id="s35" type="utterance" subtype="declarative">
            <w xml:id="w279" norm="war" lemma="sein" pos="VAFIN" type="ol-in">war</w>
            <w xml:id="w280" norm="vielleicht" lemma="vielleicht" pos="ADV" type="ol-in">vielleicht</w>
            <anchor synch="T62"/>
            <w xml:id="w281" norm="auch" lemma="auch" pos="ADV">auch</w>
            <w xml:id="w282" norm="besser" lemma="gut" pos="ADJD">besser</w>
            <w xml:id="w283" norm="so" lemma="so" pos="ADV">so</w>
            <pc xml:id="pc284">.</pc>
          </seg>
        </u>
      </annotationBlock>
      <annotationBlock xml:id="ab29" who="CA" start="T64" end="T66">
        <u xml:id="u29">
          <seg xml:id="s36" type="utterance" subtype="declarative">
            <vocal xml:id="v285"><desc>lacht</desc></vocal>
            <w xml:id="w286" norm="das" lemma="das" pos="PDS">das</w>
            <w xml:id="w287" norm="glaube" lemma="glauben" pos="VVFIN">glaub</w>
            <w xml:id="w288" norm="ich" lemma="ich" pos="PPER">ich</w>
            <w xml:id="w289" norm="auch" lemma="auch" pos="ADV">auch</w>
            <pc xml:id="pc290">.</pc>
          </seg>
          <seg xml:id="s37" type="utterance" subtype="interrogative">
            <anchor synch="T65"/>
            <w xml:id="w291" norm="und" lemma="und" pos="KON">und</w>
            <w xml:id="w292" norm="nächstes" lemma="nächst" pos="ADJA">nächstes</w>
            <w xml:id="w293" norm="Jahr" lemma="Jahr" pos="NN">Jahr</w>
            <pc xml:id="pc294">?</pc>
          </seg>
        </u>
      </annotationBlock>
      <annotationBlock xml:id="ab30" who="BE" start="T67" end="T69">
        <u xml:id="u30">
          <seg xml:id="s38" type="utterance" subtype="declarative">
            <w xml:id="w295" norm="nächstes" lemma="nächst" pos="ADJA">nächstes</w>
            <w xml:id="w296" norm="Jahr" lemma="Jahr" pos="NN">Jahr</w>
            <w xml:id="w297" norm="fahren" lemma="fahren" pos="VVFIN">fahren</w>
            <w xml:id="w298" norm="wir" lemma="wir" pos="PPER">wir</w>
            <w xml:id="w299" norm="ans" lemma="an" pos="APPRART">ans</w>
            <w xml:id="w300" norm="Meer" lemma="Meer" pos="NN">Meer</w>
            <pc xml:id="pc301">.</pc>
          </seg>
          <seg xml:id="s39" type="utterance" subtype="declarative">
            <anchor synch="T68"/>
            <w xml:id="w302" norm="da" lemma="da" pos="ADV">da</w>
            <w xml:id="w303" norm="ist" lemma="sein" pos="VAFIN">is</w>
            <w xml:id="w304" norm="das" lemma="d" pos="ART">das</w>
            <w xml:id="w305" norm="Blaue" lemma="Blaue" pos="NN">Blaue</w>
            <w xml:id="w306" norm="auf" lemma="auf" pos="APPR">auf</w>
            <w xml:id="w307" norm="der" lemma="d" pos="ART">der</w>
            <w xml:id="w308" norm="Karte" lemma="Karte" pos="NN">Karte</w>
            <w xml:id="w309" norm="wenigstens" lemma="wenigstens" pos="ADV">wenigstens</w>
            <w xml:id="w310" norm="eindeutig" lemma="eindeutig" pos="ADJD">eindeutig</w>
            <pc xml:id="pc311">.</pc>
          </seg>
        </u>
      </annotationBlock>
    </body>
  </text>
</TEI>
