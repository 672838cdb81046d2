<?xml version="1.0" encoding="UTF-8"?>
<TEI xmlns="http://www.tei-c.org/ns/1.0">
  <teiHeader>
    <fileDesc>
      <titleStmt><title>Nach der Wohnungsbesichtigung</title></titleStmt>
      <publicationStmt><p>Sample corpus of corpus-search. MIT OR Apache-2.0.</p></publicationStmt>
      <sourceDesc><p>Model-written and model-labelled. The speakers, the date and the times are fictional.</p></sourceDesc>
    </fileDesc>
    <encodingDesc><transcriptionDesc ident="HIAT"/></encodingDesc>
    <profileDesc>
      <particDesc>
        <person xml:id="GU" n="GU" sex="f">
          <idno>sample-GU</idno>
          <age>38</age>
          <note type="metadata" n="region">Rheinland</note>
        </person>
        <person xml:id="BE" n="BE" sex="m">
          <idno>sample-BE</idno>
          <age>31</age>
          <note type="metadata" n="region">Ruhrgebiet</note>
        </person>
      </particDesc>
      <settingDesc><setting><date when="2024-04-22">2024-04-22</date><locale>cafe</locale></setting></settingDesc>
    </profileDesc>
  </teiHeader>
  <text xml:lang="de">
    <timeline unit="s">
      <when xml:id="T0" interval="0.0" since="T0"/>
      <when xml:id="T1" interval="0.3" since="T0"/>
      <when xml:id="T2" interval="0.59" since="T0"/>
      <when xml:id="T3" interval="1.77" since="T0"/>
      <when xml:id="T4" interval="2.4" since="T0"/>
      <when xml:id="T5" interval="2.59" since="T0"/>
      <when xml:id="T6" interval="4.53" since="T0"/>
      <when xml:id="T7" interval="6.62" since="T0"/>
      <when xml:id="T8" interval="6.71" since="T0"/>
      <when xml:id="T9" interval="7.04" since="T0"/>
      <when xml:id="T10" interval="7.13" since="T0"/>
      <when xml:id="T11" interval="9.75" since="T0"/>
      <when xml:id="T12" interval="10.14" since="T0"/>
      <when xml:id="T13" interval="10.18" since="T0"/>
      <when xml:id="T14" interval="10.9" since="T0"/>
      <when xml:id="T15" interval="11.71" since="T0"/>
      <when xml:id="T16" interval="12.36" since="T0"/>
      <when xml:id="T17" interval="15.85" since="T0"/>
      <when xml:id="T18" interval="15.97" since="T0"/>
      <when xml:id="T19" interval="16.2" since="T0"/>
      <when xml:id="T20" interval="16.39" since="T0"/>
      <when xml:id="T21" interval="19.2" since="T0"/>
      <when xml:id="T22" interval="19.7" since="T0"/>
      <when xml:id="T23" interval="22.04" since="T0"/>
      <when xml:id="T24" interval="22.94" since="T0"/>
      <when xml:id="T25" interval="23.21" since="T0"/>
      <when xml:id="T26" interval="23.29" since="T0"/>
      <when xml:id="T27" interval="23.59" since="T0"/>
      <when xml:id="T28" interval="23.69" since="T0"/>
      <when xml:id="T29" interval="25.73" since="T0"/>
      <when xml:id="T30" interval="27.79" since="T0"/>
      <when xml:id="T31" interval="27.99" since="T0"/>
      <when xml:id="T32" interval="31.04" since="T0"/>
      <when xml:id="T33" interval="32.9" since="T0"/>
      <when xml:id="T34" interval="32.98" since="T0"/>
      <when xml:id="T35" interval="34.35" since="T0"/>
      <when xml:id="T36" interval="35.88" since="T0"/>
      <when xml:id="T37" interval="36.03" since="T0"/>
      <when xml:id="T38" interval="36.67" since="T0"/>
      <when xml:id="T39" interval="38.22" since="T0"/>
      <when xml:id="T40" interval="38.54" since="T0"/>
      <when xml:id="T41" interval="38.69" since="T0"/>
      <when xml:id="T42" interval="41.46" since="T0"/>
      <when xml:id="T43" interval="41.64" since="T0"/>
      <when xml:id="T44" interval="42.13" since="T0"/>
      <when xml:id="T45" interval="44.31" since="T0"/>
      <when xml:id="T46" interval="46.47" since="T0"/>
      <when xml:id="T47" interval="48.74" since="T0"/>
      <when xml:id="T48" interval="52.05" since="T0"/>
      <when xml:id="T49" interval="52.21" since="T0"/>
      <when xml:id="T50" interval="54.43" since="T0"/>
      <when xml:id="T51" interval="54.54" since="T0"/>
      <when xml:id="T52" interval="56.33" since="T0"/>
      <when xml:id="T53" interval="57.22" since="T0"/>
      <when xml:id="T54" interval="63.34" since="T0"/>
      <when xml:id="T55" interval="63.42" since="T0"/>
      <when xml:id="T56" interval="64.24" since="T0"/>
      <when xml:id="T57" interval="64.84" since="T0"/>
      <when xml:id="T58" interval="65.19" since="T0"/>
      <when xml:id="T59" interval="66.15" since="T0"/>
      <when xml:id="T60" interval="66.34" since="T0"/>
      <when xml:id="T61" interval="66.96" since="T0"/>
      <when xml:id="T62" interval="68.36" since="T0"/>
      <when xml:id="T63" interval="69.76" since="T0"/>
      <when xml:id="T64" interval="72.29" since="T0"/>
      <when xml:id="T65" interval="72.48" since="T0"/>
      <when xml:id="T66" interval="72.8" since="T0"/>
      <when xml:id="T67" interval="74.1" since="T0"/>
      <when xml:id="T68" interval="75.38" since="T0"/>
      <when xml:id="T69" interval="75.44" since="T0"/>
      <when xml:id="T70" interval="78.24" since="T0"/>
      <when xml:id="T71" interval="80.21" since="T0"/>
      <when xml:id="T72" interval="81.4" since="T0"/>
      <when xml:id="T73" interval="81.51" since="T0"/>
      <when xml:id="T74" interval="82.47" since="T0"/>
      <when xml:id="T75" interval="82.59" since="T0"/>
      <when xml:id="T76" interval="83.09" since="T0"/>
      <when xml:id="T77" interval="83.18" since="T0"/>
      <when xml:id="T78" interval="84.11" since="T0"/>
      <when xml:id="T79" interval="85.59" since="T0"/>
      <when xml:id="T80" interval="85.71" since="T0"/>
      <when xml:id="T81" interval="87.15" since="T0"/>
      <when xml:id="T82" interval="90.93" since="T0"/>
      <when xml:id="T83" interval="91.02" since="T0"/>
      <when xml:id="T84" interval="91.36" since="T0"/>
      <when xml:id="T85" interval="93.32" since="T0"/>
    </timeline>
    <body>
      <annotationBlock xml:id="ab0" who="GU" start="T1" end="T4">
        <u xml:id="u0">
          <seg xml:id="s0" type="utterance" subtype="interrogative">
            <w xml:id="w0" norm="und" lemma="und" pos="KON">und</w>
            <pc xml:id="pc1">?</pc>
          </seg>
          <seg xml:id="s1" type="utterance" subtype="interrogative">
            <anchor synch="T2"/>
            <w xml:id="w2" norm="wie" lemma="wie" pos="PWAV">wie</w>
            <w xml:id="w3" norm="war" lemma="sein" pos="VAFIN">war</w>
            <w xml:id="w4" norm="die" lemma="d" pos="ART">die</w>
            <w xml:id="w5" norm="Wohnung" lemma="Wohnung" pos="NN">Wohnung</w>
            <pc xml:id="pc6">?</pc>
          </seg>
          <seg xml:id="s2" type="utterance" subtype="exclamative">
            <anchor synch="T3"/>
            <w xml:id="w7" norm="erzähl" lemma="erzählen" pos="VVIMP">erzähl</w>
            <w xml:id="w8" norm="mal" lemma="mal" pos="PTKMA">ma</w>
            <pc xml:id="pc9">!</pc>
          </seg>
        </u>
        <spanGrp type="action">
          <span from="w2" to="w5">question</span>
        </spanGrp>
      </annotationBlock>
      <annotationBlock xml:id="ab1" who="BE" start="T5" end="T7">
        <u xml:id="u1">
          <seg xml:id="s3" type="utterance" subtype="declarative">
            <vocal xml:id="v10"><desc>seufzt</desc></vocal>
            <w xml:id="w11" norm="also" lemma="also" pos="SEDM">also</w>
            <w xml:id="w12" norm="die" lemma="d" pos="ART">die</w>
            <w xml:id="w13" norm="Lage" lemma="Lage" pos="NN">Lage</w>
            <w xml:id="w14" norm="ist" lemma="sein" pos="VAFIN">is</w>
            <w xml:id="w15" norm="super" lemma="super" pos="ADJD">super</w>
            <pc xml:id="pc16">.</pc>
          </seg>
          <seg xml:id="s4" type="utterance" subtype="declarative">
            <anchor synch="T6"/>
            <w xml:id="w17" norm="direkt" lemma="direkt" pos="ADJD">direkt</w>
            <w xml:id="w18" norm="am" lemma="an" pos="APPRART">am</w>
            <w xml:id="w19" norm="Park" lemma="Park" pos="NN">Park</w>
            <pc xml:id="pc20">,</pc>
            <w xml:id="w21" norm="fünf" lemma="fünf" pos="CARD">fünf</w>
            <w xml:id="w22" norm="Minuten" lemma="Minute" pos="NN">Minuten</w>
            <w xml:id="w23" norm="zur" lemma="zu" pos="APPRART">zur</w>
            <w xml:id="w24" norm="Bahn" lemma="Bahn" pos="NN">Bahn</w>
            <pc xml:id="pc25">.</pc>
          </seg>
        </u>
      </annotationBlock>
      <annotationBlock xml:id="ab2" who="GU" start="T8" end="T9">
        <u xml:id="u2">
          <seg xml:id="s5" type="utterance" subtype="interrogative">
            <w xml:id="w26" norm="aber" lemma="aber" pos="KON">aber</w>
            <pc xml:id="pc27">?</pc>
          </seg>
        </u>
      </annotationBlock>
      <annotationBlock xml:id="ab3" who="BE" start="T10" end="T12">
        <u xml:id="u3">
          <seg xml:id="s6" type="utterance" subtype="declarative">
            <w xml:id="w28" norm="aber" lemma="aber" pos="KON">aber</w>
            <w xml:id="w29" norm="da" lemma="da" pos="ADV">da</w>
            <w xml:id="w30" norm="standen" lemma="stehen" pos="VVFIN">standen</w>
            <w xml:id="w31" norm="sechzig" lemma="sechzig" pos="CARD">sechzig</w>
            <w xml:id="w32" norm="Leute" lemma="Leute" pos="NN">Leute</w>
            <w xml:id="w33" norm="im" lemma="in" pos="APPRART">im</w>
            <w xml:id="w34" norm="Treppenhaus" lemma="Treppenhaus" pos="NN">Treppenhaus</w>
            <pc xml:id="pc35">.</pc>
          </seg>
          <seg xml:id="s7" type="utterance" subtype="exclamative">
            <anchor synch="T11"/>
            <w xml:id="w36" norm="sechzig" lemma="sechzig" pos="CARD">sechzig</w>
            <pc xml:id="pc37">!</pc>
          </seg>
        </u>
      </annotationBlock>
      <annotationBlock xml:id="ab4" who="GU" start="T13" end="T15">
        <u xml:id="u4">
          <seg xml:id="s8" type="utterance" subtype="declarative">
            <w xml:id="w38" norm="sechzig" lemma="sechzig" pos="CARD">sechzig</w>
            <w xml:id="w39" norm="Leute" lemma="Leute" pos="NN">Leute</w>
            <pc xml:id="pc40">,</pc>
            <anchor synch="T14"/>
            <w xml:id="w41" norm="ach" lemma="ach" pos="NGIRR">ach</w>
            <w xml:id="w42" norm="du" lemma="du" pos="PPER">du</w>
            <w xml:id="w43" norm="Schande" lemma="Schande" pos="NN">Schande</w>
            <pc xml:id="pc44">.</pc>
          </seg>
        </u>
      </annotationBlock>
      <annotationBlock xml:id="ab5" who="BE" start="T14" end="T17">
        <u xml:id="u5">
          <seg xml:id="s9" type="utterance" subtype="declarative">
            <w xml:id="w45" norm="bis" lemma="bis" pos="APPR">bis</w>
            <w xml:id="w46" norm="runter" lemma="runter" pos="ADV">runter</w>
            <w xml:id="w47" norm="auf" lemma="auf" pos="APPR">auf</w>
            <anchor synch="T15"/>
            <w xml:id="w48" norm="die" lemma="d" pos="ART">die</w>
            <w xml:id="w49" norm="Straße" lemma="Straße" pos="NN">Straße</w>
            <pc xml:id="pc50">.</pc>
          </seg>
          <seg xml:id="s10" type="utterance" subtype="continued">
            <anchor synch="T16"/>
            <w xml:id="w51" norm="und" lemma="und" pos="KON">und</w>
            <w xml:id="w52" norm="dann" lemma="dann" pos="ADV">dann</w>
            <w xml:id="w53" norm="kommst du" lemma="kommen du" pos="VVFIN PPER">kommste</w>
            <w xml:id="w54" norm="endlich" lemma="endlich" pos="ADV">endlich</w>
            <w xml:id="w55" norm="dran" lemma="dran" pos="PTKVZ">dran</w>
            <pc xml:id="pc56">,</pc>
            <w xml:id="w57" norm="und" lemma="und" pos="KON">und</w>
            <w xml:id="w58" norm="dann" lemma="dann" pos="ADV">dann</w>
            <w xml:id="w59" norm="hat" lemma="haben" pos="VAFIN">hat</w>
            <w xml:id="w60" norm="die" lemma="die" pos="PDS">die</w>
            <w xml:id="w61" norm="so" lemma="so" pos="ADV">so</w>
            <w xml:id="w62" norm="eine" lemma="ein" pos="ART">ne</w>
            <w xml:id="w63" norm="sehr" lemma="sehr" pos="PTKIFG">sehr</w>
          </seg>
        </u>
        <spanGrp type="lemma">
          <span corresp="w53 w55">drankommen</span>
        </spanGrp>
      </annotationBlock>
      <annotationBlock xml:id="ab6" who="GU" start="T18" end="T19">
        <u xml:id="u6">
          <seg xml:id="s11" type="utterance" subtype="declarative">
            <w xml:id="w64" norm="mhm" lemma="mhm" pos="NGIRR">mhm</w>
            <pc xml:id="pc65">.</pc>
          </seg>
        </u>
      </annotationBlock>
      <annotationBlock xml:id="ab7" who="BE" start="T20" end="T23">
        <u xml:id="u7">
          <seg xml:id="s12" type="utterance" subtype="declarative">
            <w xml:id="w66" norm="dunkle" lemma="dunkel" pos="ADJA">dunkle</w>
            <w xml:id="w67" norm="Küche" lemma="Küche" pos="NN">Küche</w>
            <pc xml:id="pc68">,</pc>
            <w xml:id="w69" norm="ohne" lemma="ohne" pos="APPR">ohne</w>
            <w xml:id="w70" norm="Fenster" lemma="Fenster" pos="NN">Fenster</w>
            <pc xml:id="pc71">,</pc>
            <w xml:id="w72" norm="und" lemma="und" pos="KON">und</w>
            <w xml:id="w73" norm="die" lemma="d" pos="ART">die</w>
            <w xml:id="w74" norm="Dusche" lemma="Dusche" pos="NN">Dusche</w>
            <w xml:id="w75" norm="steht" lemma="stehen" pos="VVFIN">steht</w>
            <anchor synch="T21"/>
            <pause xml:id="p76" dur="PT0.5S"/>
            <anchor synch="T22"/>
            <w xml:id="w77" norm="die" lemma="d" pos="ART">die</w>
            <w xml:id="w78" norm="Dusche" lemma="Dusche" pos="NN">Dusche</w>
            <w xml:id="w79" norm="steht" lemma="stehen" pos="VVFIN">steht</w>
            <w xml:id="w80" norm="neben" lemma="neben" pos="APPR">neben</w>
            <w xml:id="w81" norm="dem" lemma="d" pos="ART">dem</w>
            <w xml:id="w82" norm="Kühlschrank" lemma="Kühlschrank" pos="NN">Kühlschrank</w>
            <pc xml:id="pc83">.</pc>
          </seg>
        </u>
      </annotationBlock>
      <pause xml:id="p84" dur="PT0.9S" start="T23" end="T24"/>
      <annotationBlock xml:id="ab9" who="GU" start="T24" end="T25">
        <u xml:id="u9">
          <seg xml:id="s13" type="utterance" subtype="declarative">
            <w xml:id="w85" norm="nein" lemma="nein" pos="NGIRR">nee</w>
            <pc xml:id="pc86">.</pc>
          </seg>
        </u>
      </annotationBlock>
      <annotationBlock xml:id="ab10" who="BE" start="T26" end="T27">
        <u xml:id="u10">
          <seg xml:id="s14" type="utterance" subtype="declarative">
            <w xml:id="w87" norm="doch" lemma="doch" pos="NGIRR">doch</w>
            <pc xml:id="pc88">.</pc>
          </seg>
        </u>
      </annotationBlock>
      <annotationBlock xml:id="ab11" who="GU" start="T28" end="T30">
        <u xml:id="u11">
          <seg xml:id="s15" type="utterance" subtype="declarative">
            <vocal xml:id="v89"><desc>lacht</desc></vocal>
            <w xml:id="w90" norm="das" lemma="das" pos="PDS">das</w>
            <w xml:id="w91" norm="ist" lemma="sein" pos="VAFIN">is</w>
            <w xml:id="w92" norm="ja" lemma="ja" pos="PTKMA">ja</w>
            <w xml:id="w93" norm="sehr" lemma="sehr" pos="PTKIFG">sehr</w>
            <w xml:id="w94" norm="praktisch" lemma="praktisch" pos="ADJD">praktisch</w>
            <pc xml:id="pc95">.</pc>
          </seg>
          <seg xml:id="s16" type="utterance" subtype="declarative">
            <anchor synch="T29"/>
            <w xml:id="w96" norm="da" lemma="da" pos="ADV">da</w>
            <w xml:id="w97" norm="kannst du" lemma="können du" pos="VMFIN PPER">kannste</w>
            <w xml:id="w98" norm="beim" lemma="bei" pos="APPRART">beim</w>
            <w xml:id="w99" norm="Duschen" lemma="Duschen" pos="NN">Duschen</w>
            <w xml:id="w100" norm="frühstücken" lemma="frühstücken" pos="VVINF">frühstücken</w>
            <pc xml:id="pc101">.</pc>
          </seg>
        </u>
        <spanGrp type="action">
          <span from="w90" to="w94">assessment</span>
        </spanGrp>
      </annotationBlock>
      <annotationBlock xml:id="ab12" who="BE" start="T31" end="T33">
        <u xml:id="u12">
          <seg xml:id="s17" type="utterance" subtype="declarative">
            <vocal xml:id="v102"><desc>lacht</desc></vocal>
            <w xml:id="w103" norm="genau" lemma="genau" pos="PTKIFG">genau</w>
            <w xml:id="w104" norm="das" lemma="das" pos="PDS">das</w>
            <w xml:id="w105" norm="hat" lemma="haben" pos="VAFIN">hat</w>
            <w xml:id="w106" norm="der" lemma="d" pos="ART">der</w>
            <w xml:id="w107" norm="Makler" lemma="Makler" pos="NN">Makler</w>
            <w xml:id="w108" norm="auch" lemma="auch" pos="ADV">auch</w>
            <w xml:id="w109" norm="gesagt" lemma="sagen" pos="VVPP">gesagt</w>
            <pc xml:id="pc110">.</pc>
          </seg>
          <seg xml:id="s18" type="utterance" subtype="declarative">
            <anchor synch="T32"/>
            <w xml:id="w111" norm="der" lemma="der" pos="PDS">der</w>
            <w xml:id="w112" norm="meinte" lemma="meinen" pos="VVFIN">meinte</w>
            <pc xml:id="pc113">,</pc>
            <w xml:id="w114" norm="das" lemma="das" pos="PDS">das</w>
            <w xml:id="w115" norm="wäre" lemma="sein" pos="VAFIN">wär</w>
            <w xml:id="w116" norm="urban" lemma="urban" pos="FM" xml:lang="en">urban</w>
            <w xml:id="w117" norm="living" lemma="living" pos="FM" xml:lang="en">living</w>
            <pc xml:id="pc118">.</pc>
          </seg>
        </u>
      </annotationBlock>
      <annotationBlock xml:id="ab13" who="GU" start="T34" end="T36">
        <u xml:id="u13">
          <seg xml:id="s19" type="utterance" subtype="declarative">
            <w xml:id="w119" norm="urban" lemma="urban" pos="FM" xml:lang="en">urban</w>
            <w xml:id="w120" norm="living" lemma="living" pos="FM" xml:lang="en">living</w>
            <pc xml:id="pc121">,</pc>
            <w xml:id="w122" norm="oh" lemma="oh" pos="FM" xml:lang="en">oh</w>
            <w xml:id="w123" norm="my" lemma="my" pos="FM" xml:lang="en">my</w>
            <w xml:id="w124" norm="god" lemma="god" pos="FM" xml:lang="en">god</w>
            <pc xml:id="pc125">.</pc>
          </seg>
          <seg xml:id="s20" type="utterance" subtype="interrogative">
            <anchor synch="T35"/>
            <w xml:id="w126" norm="und" lemma="und" pos="KON">und</w>
            <w xml:id="w127" norm="was" lemma="was" pos="PWS">was</w>
            <w xml:id="w128" norm="soll" lemma="sollen" pos="VMFIN">soll</w>
            <w xml:id="w129" norm="das" lemma="das" pos="PDS">das</w>
            <w xml:id="w130" norm="kosten" lemma="kosten" pos="VVINF">kosten</w>
            <pc xml:id="pc131">?</pc>
          </seg>
        </u>
        <spanGrp type="action">
          <span from="w126" to="w130">question</span>
        </spanGrp>
      </annotationBlock>
      <annotationBlock xml:id="ab14" who="BE" start="T37" end="T40">
        <u xml:id="u14">
          <seg xml:id="s21" type="utterance" subtype="declarative">
            <w xml:id="w132" norm="neunhundert" lemma="neunhundert" pos="CARD">neunhundert</w>
            <pc xml:id="pc133">.</pc>
          </seg>
          <seg xml:id="s22" type="utterance" subtype="declarative">
            <anchor synch="T38"/>
            <w xml:id="w134" norm="äh" lemma="äh" pos="NGHES">äh</w>
            <w xml:id="w135" norm="nein" lemma="nein" pos="NGIRR">nee</w>
            <pc xml:id="pc136">,</pc>
            <w xml:id="w137" norm="neunhundertfünfzig" lemma="neunhundertfünfzig" pos="CARD">neunhundertfünfzig</w>
            <pc xml:id="pc138">.</pc>
          </seg>
          <seg xml:id="s23" type="utterance" subtype="declarative">
            <anchor synch="T39"/>
            <w xml:id="w139" norm="kalt" lemma="kalt" pos="ADJD">kalt</w>
            <pc xml:id="pc140">.</pc>
          </seg>
        </u>
      </annotationBlock>
      <annotationBlock xml:id="ab15" who="GU" start="T41" end="T42">
        <u xml:id="u15">
          <seg xml:id="s24" type="utterance" subtype="declarative">
            <w xml:id="w141" norm="boah" lemma="boah" pos="NGIRR">boah</w>
            <pc xml:id="pc142">,</pc>
            <w xml:id="w143" norm="das" lemma="das" pos="PDS">das</w>
            <w xml:id="w144" norm="ist" lemma="sein" pos="VAFIN">is</w>
            <w xml:id="w145" norm="aber" lemma="aber" pos="PTKMA">aber</w>
            <w xml:id="w146" norm="sehr" lemma="sehr" pos="PTKIFG">sehr</w>
            <w xml:id="w147" norm="teuer" lemma="teuer" pos="ADJD">teuer</w>
            <w xml:id="w148" norm="für" lemma="für" pos="APPR">für</w>
            <w xml:id="w149" norm="zwei" lemma="zwei" pos="CARD">zwei</w>
            <w xml:id="w150" norm="Zimmer" lemma="Zimmer" pos="NN">Zimmer</w>
            <pc xml:id="pc151">.</pc>
          </seg>
        </u>
        <spanGrp type="action">
          <span from="w141" to="w150">assessment</span>
        </spanGrp>
      </annotationBlock>
      <annotationBlock xml:id="ab16" who="BE" start="T43" end="T45">
        <u xml:id="u16">
          <seg xml:id="s25" type="utterance" subtype="declarative">
            <w xml:id="w152" norm="anderthalb" lemma="anderthalb" pos="CARD">anderthalb</w>
            <pc xml:id="pc153">.</pc>
          </seg>
          <seg xml:id="s26" type="utterance" subtype="declarative">
            <anchor synch="T44"/>
            <w xml:id="w154" norm="das" lemma="d" pos="ART">das</w>
            <w xml:id="w155" norm="halbe" lemma="halb" pos="ADJA">halbe</w>
            <w xml:id="w156" norm="ist" lemma="sein" pos="VAFIN">is</w>
            <w xml:id="w157" norm="eigentlich" lemma="eigentlich" pos="ADV">eigentlich</w>
            <w xml:id="w158" norm="ein" lemma="ein" pos="ART">n</w>
            <w xml:id="w159" norm="Schrank" lemma="Schrank" pos="NN">Schrank</w>
            <pc xml:id="pc160">.</pc>
          </seg>
        </u>
      </annotationBlock>
      <incident xml:id="i161" start="T45" end="T46"><desc>Tassen klirren</desc></incident>
      <annotationBlock xml:id="ab18" who="GU" start="T46" end="T48">
        <u xml:id="u18">
          <seg xml:id="s27" type="utterance" subtype="declarative">
            <w xml:id="w162" norm="wir" lemma="wir" pos="PPER">wir</w>
            <w xml:id="w163" norm="haben" lemma="haben" pos="VAFIN">ham</w>
            <w xml:id="w164" norm="damals" lemma="damals" pos="ADV">damals</w>
            <w xml:id="w165" norm="auch" lemma="auch" pos="ADV">auch</w>
            <w xml:id="w166" norm="fast" lemma="fast" pos="PTKIFG">fast</w>
            <w xml:id="w167" norm="ein" lemma="ein" pos="ART">n</w>
            <w xml:id="w168" norm="Jahr" lemma="Jahr" pos="NN">Jahr</w>
            <w xml:id="w169" norm="gesucht" lemma="suchen" pos="VVPP">gesucht</w>
            <pc xml:id="pc170">.</pc>
          </seg>
          <seg xml:id="s28" type="utterance" subtype="declarative">
            <anchor synch="T47"/>
            <w xml:id="w171" norm="das" lemma="das" pos="PDS">das</w>
            <w xml:id="w172" norm="hat" lemma="haben" pos="VAFIN">hat</w>
            <w xml:id="w173" norm="mich" lemma="ich" pos="PPER">mich</w>
            <w xml:id="w174" norm="sehr" lemma="sehr" pos="PTKIFG">sehr</w>
            <w xml:id="w175" norm="belastet" lemma="belasten" pos="VVPP">belastet</w>
            <pc xml:id="pc176">,</pc>
            <w xml:id="w177" norm="ich" lemma="ich" pos="PPER">ich</w>
            <w xml:id="w178" norm="habe" lemma="haben" pos="VAFIN">hab</w>
            <w xml:id="w179" norm="kaum" lemma="kaum" pos="ADV">kaum</w>
            <w xml:id="w180" norm="noch" lemma="noch" pos="ADV">noch</w>
            <w xml:id="w181" norm="geschlafen" lemma="schlafen" pos="VVPP">geschlafen</w>
            <pc xml:id="pc182">.</pc>
          </seg>
        </u>
      </annotationBlock>
      <annotationBlock xml:id="ab19" who="BE" start="T49" end="T50">
        <u xml:id="u19">
          <seg xml:id="s29" type="utterance" subtype="interrogative">
            <w xml:id="w183" norm="und" lemma="und" pos="KON">und</w>
            <w xml:id="w184" norm="wie" lemma="wie" pos="PWAV">wie</w>
            <w xml:id="w185" norm="habt" lemma="haben" pos="VAFIN">habt</w>
            <w xml:id="w186" norm="ihr" lemma="ihr" pos="PPER">ihr</w>
            <w xml:id="w187" norm="eure" lemma="euer" pos="PPOSS">eure</w>
            <w xml:id="w188" norm="dann" lemma="dann" pos="ADV">dann</w>
            <w xml:id="w189" norm="gefunden" lemma="finden" pos="VVPP">gefunden</w>
            <pc xml:id="pc190">?</pc>
          </seg>
        </u>
      </annotationBlock>
      <annotationBlock xml:id="ab20" who="GU" start="T51" end="T54">
        <u xml:id="u20">
          <seg xml:id="s30" type="utterance" subtype="declarative">
            <w xml:id="w191" norm="über" lemma="über" pos="APPR">über</w>
            <w xml:id="w192" norm="einen" lemma="ein" pos="ART">nen</w>
            <w xml:id="w193" norm="Zettel" lemma="Zettel" pos="NN">Zettel</w>
            <w xml:id="w194" norm="im" lemma="in" pos="APPRART">im</w>
            <w xml:id="w195" norm="Supermarkt" lemma="Supermarkt" pos="NN">Supermarkt</w>
            <pc xml:id="pc196">.</pc>
          </seg>
          <seg xml:id="s31" type="utterance" subtype="declarative">
            <anchor synch="T52"/>
            <w xml:id="w197" norm="ganz" lemma="ganz" pos="PTKIFG">ganz</w>
            <w xml:id="w198" norm="altmodisch" lemma="altmodisch" pos="ADJD">altmodisch</w>
            <pc xml:id="pc199">.</pc>
          </seg>
          <seg xml:id="s32" type="utterance" subtype="declarative">
            <anchor synch="T53"/>
            <w xml:id="w200" norm="da" lemma="da" pos="ADV">da</w>
            <w xml:id="w201" norm="hat" lemma="haben" pos="VAFIN">hat</w>
            <w xml:id="w202" norm="so" lemma="so" pos="ADV">so</w>
            <w xml:id="w203" norm="eine" lemma="ein" pos="ART">ne</w>
            <w xml:id="w204" norm="sehr" lemma="sehr" pos="PTKIFG">sehr</w>
            <w xml:id="w205" norm="nette" lemma="nett" pos="ADJA">nette</w>
            <w xml:id="w206" norm="alte" lemma="alt" pos="ADJA">alte</w>
            <w xml:id="w207" norm="Dame" lemma="Dame" pos="NN">Dame</w>
            <w xml:id="w208" norm="ange" lemma="ange" pos="AB" type="cut-off">ange</w>
            <w xml:id="w209" norm="äh" lemma="äh" pos="NGHES">äh</w>
            <w xml:id="w210" norm="zurückgerufen" lemma="zurückrufen" pos="VVPP">zurückgerufen</w>
            <pc xml:id="pc211">,</pc>
            <w xml:id="w212" norm="und" lemma="und" pos="KON">und</w>
            <w xml:id="w213" norm="die" lemma="die" pos="PDS">die</w>
            <w xml:id="w214" norm="wollte" lemma="wollen" pos="VMFIN">wollte</w>
            <w xml:id="w215" norm="nur" lemma="nur" pos="ADV">nur</w>
            <w xml:id="w216" norm="wissen" lemma="wissen" pos="VVINF">wissen</w>
            <pc xml:id="pc217">,</pc>
            <w xml:id="w218" norm="ob" lemma="ob" pos="KOUS">ob</w>
            <w xml:id="w219" norm="wir" lemma="wir" pos="PPER">wir</w>
            <w xml:id="w220" norm="Skat" lemma="Skat" pos="NN">Skat</w>
            <w xml:id="w221" norm="spielen" lemma="spielen" pos="VVFIN">spielen</w>
            <pc xml:id="pc222">.</pc>
          </seg>
        </u>
      </annotationBlock>
      <annotationBlock xml:id="ab21" who="BE" start="T55" end="T57">
        <u xml:id="u21">
          <seg xml:id="s33" type="utterance" subtype="interrogative">
            <w xml:id="w223" norm="und" lemma="und" pos="KON">und</w>
            <pc xml:id="pc224">,</pc>
            <w xml:id="w225" norm="spielt" lemma="spielen" pos="VVFIN">spielt</w>
            <w xml:id="w226" norm="ihr" lemma="ihr" pos="PPER">ihr</w>
            <anchor synch="T56"/>
            <w xml:id="w227" norm="Skat" lemma="Skat" pos="NN" type="ol-in">Skat</w>
            <pc xml:id="pc228">?</pc>
          </seg>
        </u>
      </annotationBlock>
      <annotationBlock xml:id="ab22" who="GU" start="T56" end="T59">
        <u xml:id="u22">
          <seg xml:id="s34" type="utterance" subtype="declarative">
            <w xml:id="w229" norm="seitdem" lemma="seitdem" pos="ADV" type="ol-in">seitdem</w>
            <anchor synch="T57"/>
            <w xml:id="w230" norm="schon" lemma="schon" pos="PTKMA">schon</w>
            <pc xml:id="pc231">.</pc>
          </seg>
          <seg xml:id="s35" type="utterance" subtype="declarative">
            <anchor synch="T58"/>
            <w xml:id="w232" norm="jeden" lemma="jed" pos="PIAT">jeden</w>
            <w xml:id="w233" norm="Donnerstag" lemma="Donnerstag" pos="NN">Donnerstag</w>
            <pc xml:id="pc234">.</pc>
          </seg>
        </u>
      </annotationBlock>
      <annotationBlock xml:id="ab23" who="BE" start="T60" end="T61">
        <u xml:id="u23">
          <seg xml:id="s36" type="utterance" subtype="nonverbal">
            <vocal xml:id="v235"><desc>lacht</desc></vocal>
          </seg>
        </u>
      </annotationBlock>
      <pause xml:id="p236" dur="PT1.4S" start="T61" end="T62"/>
      <annotationBlock xml:id="ab25" who="GU" start="T62" end="T64">
        <u xml:id="u25">
          <seg xml:id="s37" type="utterance" subtype="interrogative">
            <w xml:id="w237" norm="soll" lemma="sollen" pos="VMFIN">soll</w>
            <w xml:id="w238" norm="ich" lemma="ich" pos="PPER">ich</w>
            <w xml:id="w239" norm="sie" lemma="sie" pos="PPER">sie</w>
            <w xml:id="w240" norm="mal" lemma="mal" pos="PTKMA">ma</w>
            <w xml:id="w241" norm="fragen" lemma="fragen" pos="VVINF">fragen</w>
            <pc xml:id="pc242">?</pc>
          </seg>
          <seg xml:id="s38" type="utterance" subtype="declarative">
            <anchor synch="T63"/>
            <w xml:id="w243" norm="bei" lemma="bei" pos="APPR">bei</w>
            <w xml:id="w244" norm="uns" lemma="wir" pos="PPER">uns</w>
            <w xml:id="w245" norm="zieht" lemma="ziehen" pos="VVFIN">zieht</w>
            <w xml:id="w246" norm="im" lemma="in" pos="APPRART">im</w>
            <w xml:id="w247" norm="Sommer" lemma="Sommer" pos="NN">Sommer</w>
            <w xml:id="w248" norm="oben" lemma="oben" pos="ADV">oben</w>
            <w xml:id="w249" norm="jemand" lemma="jemand" pos="PIS">jemand</w>
            <w xml:id="w250" norm="aus" lemma="aus" pos="PTKVZ">aus</w>
            <pc xml:id="pc251">.</pc>
          </seg>
        </u>
        <spanGrp type="action">
          <span from="w237" to="w241">offer</span>
        </spanGrp>
        <spanGrp type="lemma">
          <span corresp="w245 w250">ausziehen</span>
        </spanGrp>
      </annotationBlock>
      <annotationBlock xml:id="ab26" who="BE" start="T65" end="T68">
        <u xml:id="u26">
          <seg xml:id="s39" type="utterance" subtype="interrogative">
            <w xml:id="w252" norm="echt" lemma="echt" pos="NGIRR">echt</w>
            <pc xml:id="pc253">?</pc>
          </seg>
          <seg xml:id="s40" type="utterance" subtype="declarative">
            <anchor synch="T66"/>
            <w xml:id="w254" norm="das" lemma="das" pos="PDS">das</w>
            <w xml:id="w255" norm="wäre" lemma="sein" pos="VAFIN">wär</w>
            <w xml:id="w256" norm="ja" lemma="ja" pos="PTKMA">ja</w>
            <w xml:id="w257" norm="großartig" lemma="großartig" pos="ADJD">großartig</w>
            <pc xml:id="pc258">.</pc>
          </seg>
          <seg xml:id="s41" type="utterance" subtype="interrogative">
            <anchor synch="T67"/>
            <w xml:id="w259" norm="wie" lemma="wie" pos="PWAV">wie</w>
            <w xml:id="w260" norm="groß" lemma="groß" pos="ADJD">groß</w>
            <w xml:id="w261" norm="ist" lemma="sein" pos="VAFIN">is</w>
            <w xml:id="w262" norm="die" lemma="die" pos="PDS">die</w>
            <w xml:id="w263" norm="denn" lemma="denn" pos="PTKMA">denn</w>
            <pc xml:id="pc264">?</pc>
          </seg>
        </u>
        <spanGrp type="action">
          <span from="w254" to="w257">thanks</span>
        </spanGrp>
      </annotationBlock>
      <annotationBlock xml:id="ab27" who="GU" start="T69" end="T72">
        <u xml:id="u27">
          <seg xml:id="s42" type="utterance" subtype="declarative">
            <w xml:id="w265" norm="ich" lemma="ich" pos="PPER">ich</w>
            <w xml:id="w266" norm="weiß" lemma="wissen" pos="VVFIN">weiß</w>
            <w xml:id="w267" norm="nicht" lemma="nicht" pos="PTKNEG">nich</w>
            <pc xml:id="pc268">,</pc>
            <w xml:id="w269" norm="so" lemma="so" pos="PTKIFG">so</w>
            <w xml:id="w270" norm="fünfzig" lemma="fünfzig" pos="CARD">fünfzig</w>
            <w xml:id="w271" norm="Quadratmeter" lemma="Quadratmeter" pos="NN">Quadratmeter</w>
            <w xml:id="w272" norm="vielleicht" lemma="vielleicht" pos="ADV">vielleicht</w>
            <pc xml:id="pc273">.</pc>
          </seg>
          <seg xml:id="s43" type="utterance" subtype="declarative">
            <anchor synch="T70"/>
            <w xml:id="w274" norm="mit" lemma="mit" pos="APPR">mit</w>
            <w xml:id="w275" norm="einem" lemma="ein" pos="ART">nem</w>
            <w xml:id="w276" norm="kleinen" lemma="klein" pos="ADJA">kleinen</w>
            <w xml:id="w277" norm="Balkon" lemma="Balkon" pos="NN">Balkon</w>
            <w xml:id="w278" norm="nach" lemma="nach" pos="APPR">nach</w>
            <w xml:id="w279" norm="hinten" lemma="hinten" pos="ADV">hinten</w>
            <pc xml:id="pc280">.</pc>
          </seg>
          <seg xml:id="s44" type="utterance" subtype="declarative">
            <anchor synch="T71"/>
            <w xml:id="w281" norm="sehr" lemma="sehr" pos="PTKIFG">sehr</w>
            <w xml:id="w282" norm="ruhig" lemma="ruhig" pos="ADJD">ruhig</w>
            <w xml:id="w283" norm="und" lemma="und" pos="KON">und</w>
            <w xml:id="w284" norm="hell" lemma="hell" pos="ADJD">hell</w>
            <pc xml:id="pc285">.</pc>
          </seg>
        </u>
      </annotationBlock>
      <annotationBlock xml:id="ab28" who="BE" start="T73" end="T74">
        <u xml:id="u28">
          <seg xml:id="s45" type="utterance" subtype="interrogative">
            <w xml:id="w286" norm="und" lemma="und" pos="KON">und</w>
            <w xml:id="w287" norm="die" lemma="d" pos="ART">die</w>
            <w xml:id="w288" norm="Dusche" lemma="Dusche" pos="NN">Dusche</w>
            <pc xml:id="pc289">?</pc>
          </seg>
        </u>
      </annotationBlock>
      <annotationBlock xml:id="ab29" who="GU" start="T75" end="T76">
        <u xml:id="u29">
          <seg xml:id="s46" type="utterance" subtype="declarative">
            <w xml:id="w290" norm="im" lemma="in" pos="APPRART">im</w>
            <w xml:id="w291" norm="Bad" lemma="Bad" pos="NN">Bad</w>
            <pc xml:id="pc292">.</pc>
          </seg>
        </u>
      </annotationBlock>
      <annotationBlock xml:id="ab30" who="BE" start="T77" end="T79">
        <u xml:id="u30">
          <seg xml:id="s47" type="utterance" subtype="declarative">
            <w xml:id="w293" norm="im" lemma="in" pos="APPRART">im</w>
            <w xml:id="w294" norm="Bad" lemma="Bad" pos="NN">Bad</w>
            <pc xml:id="pc295">,</pc>
            <w xml:id="w296" norm="Wahnsinn" lemma="Wahnsinn" pos="NN">Wahnsinn</w>
            <pc xml:id="pc297">.</pc>
          </seg>
          <seg xml:id="s48" type="utterance" subtype="declarative">
            <anchor synch="T78"/>
            <vocal xml:id="v298"><desc>lacht</desc></vocal>
            <w xml:id="w299" norm="ich" lemma="ich" pos="PPER">ich</w>
            <w xml:id="w300" norm="nehme" lemma="nehmen" pos="VVFIN">nehm</w>
            <w xml:id="w301" norm="sie" lemma="sie" pos="PPER">sie</w>
            <pc xml:id="pc302">.</pc>
          </seg>
        </u>
      </annotationBlock>
      <annotationBlock xml:id="ab31" who="GU" start="T80" end="T82">
        <u xml:id="u31">
          <seg xml:id="s49" type="utterance" subtype="declarative">
            <w xml:id="w303" norm="freu" lemma="freuen" pos="VVIMP">freu</w>
            <w xml:id="w304" norm="dich" lemma="du" pos="PRF">dich</w>
            <w xml:id="w305" norm="nicht" lemma="nicht" pos="PTKNEG">nich</w>
            <w xml:id="w306" norm="zu" lemma="zu" pos="PTKA">zu</w>
            <w xml:id="w307" norm="früh" lemma="früh" pos="ADJD">früh</w>
            <pc xml:id="pc308">.</pc>
          </seg>
          <seg xml:id="s50" type="utterance" subtype="interrogative">
            <anchor synch="T81"/>
            <w xml:id="w309" norm="ich" lemma="ich" pos="PPER">ich</w>
            <w xml:id="w310" norm="rufe" lemma="rufen" pos="VVFIN">ruf</w>
            <w xml:id="w311" norm="sie" lemma="sie" pos="PPER">sie</w>
            <w xml:id="w312" norm="heute" lemma="heute" pos="ADV">heut</w>
            <w xml:id="w313" norm="Abend" lemma="Abend" pos="NN">Abend</w>
            <w xml:id="w314" norm="an" lemma="an" pos="PTKVZ">an</w>
            <pc xml:id="pc315">,</pc>
            <w xml:id="w316" norm="und" lemma="und" pos="KON">und</w>
            <w xml:id="w317" norm="dann" lemma="dann" pos="ADV">dann</w>
            <w xml:id="w318" norm="sage" lemma="sagen" pos="VVFIN">sag</w>
            <w xml:id="w319" norm="ich" lemma="ich" pos="PPER">ich</w>
            <w xml:id="w320" norm="dir" lemma="du" pos="PPER">dir</w>
            <w xml:id="w321" norm="Bescheid" lemma="Bescheid" pos="NN">Bescheid</w>
            <pc xml:id="pc322">,</pc>
            <w xml:id="w323" norm="okay" lemma="okay" pos="SEQU">okay</w>
            <pc xml:id="pc324">?</pc>
          </seg>
        </u>
        <spanGrp type="action">
          <span from="w303" to="w307">warning</span>
        </spanGrp>
        <spanGrp type="lemma">
          <span corresp="w310 w314">anrufen</span>
        </spanGrp>
      </annotationBlock>
      <annotationBlock xml:id="ab32" who="BE" start="T83" end="T85">
        <u xml:id="u32">
          <seg xml:id="s51" type="utterance" subtype="declarative">
            <w xml:id="w325" norm="okay" lemma="okay" pos="NGIRR">okay</w>
            <pc xml:id="pc326">.</pc>
          </seg>
          <seg xml:id="s52" type="utterance" subtype="declarative">
            <anchor synch="T84"/>
            <pause xml:id="p327" type="micro"/>
            <w xml:id="w328" norm="ich" lemma="ich" pos="PPER">ich</w>
            <w xml:id="w329" norm="lerne" lemma="lernen" pos="VVFIN">lern</w>
            <w xml:id="w330" norm="schon" lemma="schon" pos="PTKMWL">schon</w>
            <w xml:id="w331" norm="mal" lemma="mal" pos="ADV">ma</w>
            <w xml:id="w332" norm="die" lemma="d" pos="ART">die</w>
            <w xml:id="w333" norm="Regeln" lemma="Regel" pos="NN">Regeln</w>
            <pc xml:id="pc334">.</pc>
          </seg>
        </u>
      </annotationBlock>
    </body>
  </text>
</TEI>
