<?xml version="1.0" encoding="UTF-8"?>
<TEI xmlns="http://www.tei-c.org/ns/1.0">
  <teiHeader>
    <fileDesc>
      <titleStmt><title>Besprechung vor der Messe</title></titleStmt>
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
        <person xml:id="DI" n="DI" sex="m">
          <idno>sample-DI</idno>
          <age>45</age>
          <note type="metadata" n="region">Berlin</note>
        </person>
        <person xml:id="AN" n="AN" sex="f">
          <idno>sample-AN</idno>
          <age>29</age>
          <note type="metadata" n="region">Hamburg</note>
        </person>
      </particDesc>
      <settingDesc><setting><date when="2024-09-30">2024-09-30</date><locale>office</locale></setting></settingDesc>
    </profileDesc>
  </teiHeader>
  <text xml:lang="de">
    <timeline unit="s">
      <when xml:id="T0" interval="0.0" since="T0"/>
      <when xml:id="T1" interval="0.3" since="T0"/>
      <when xml:id="T2" interval="1.37" since="T0"/>
      <when xml:id="T3" interval="4.79" since="T0"/>
      <when xml:id="T4" interval="4.91" since="T0"/>
      <when xml:id="T5" interval="5.79" since="T0"/>
      <when xml:id="T6" interval="7.4" since="T0"/>
      <when xml:id="T7" interval="7.6" since="T0"/>
      <when xml:id="T8" interval="9.98" since="T0"/>
      <when xml:id="T9" interval="11.72" since="T0"/>
      <when xml:id="T10" interval="13.1" since="T0"/>
      <when xml:id="T11" interval="13.65" since="T0"/>
      <when xml:id="T12" interval="13.74" since="T0"/>
      <when xml:id="T13" interval="14.2" since="T0"/>
      <when xml:id="T14" interval="16.06" since="T0"/>
      <when xml:id="T15" interval="17.25" since="T0"/>
      <when xml:id="T16" interval="17.45" since="T0"/>
      <when xml:id="T17" interval="19.52" since="T0"/>
      <when xml:id="T18" interval="23.7" since="T0"/>
      <when xml:id="T19" interval="23.76" since="T0"/>
      <when xml:id="T20" interval="24.2" since="T0"/>
      <when xml:id="T21" interval="24.32" since="T0"/>
      <when xml:id="T22" interval="25.77" since="T0"/>
      <when xml:id="T23" interval="27.27" since="T0"/>
      <when xml:id="T24" interval="28.55" since="T0"/>
      <when xml:id="T25" interval="29.15" since="T0"/>
      <when xml:id="T26" interval="29.52" since="T0"/>
      <when xml:id="T27" interval="32.07" since="T0"/>
      <when xml:id="T28" interval="35.11" since="T0"/>
      <when xml:id="T29" interval="35.27" since="T0"/>
      <when xml:id="T30" interval="35.61" since="T0"/>
      <when xml:id="T31" interval="36.42" since="T0"/>
      <when xml:id="T32" interval="38.91" since="T0"/>
      <when xml:id="T33" interval="39.08" since="T0"/>
      <when xml:id="T34" interval="40.43" since="T0"/>
      <when xml:id="T35" interval="43.87" since="T0"/>
      <when xml:id="T36" interval="44.06" since="T0"/>
      <when xml:id="T37" interval="44.28" since="T0"/>
      <when xml:id="T38" interval="44.35" since="T0"/>
      <when xml:id="T39" interval="45.49" since="T0"/>
      <when xml:id="T40" interval="45.62" since="T0"/>
      <when xml:id="T41" interval="47.7" since="T0"/>
      <when xml:id="T42" interval="50.27" since="T0"/>
      <when xml:id="T43" interval="50.42" since="T0"/>
      <when xml:id="T44" interval="53.53" since="T0"/>
      <when xml:id="T45" interval="53.63" since="T0"/>
      <when xml:id="T46" interval="54.53" since="T0"/>
      <when xml:id="T47" interval="56.88" since="T0"/>
      <when xml:id="T48" interval="56.94" since="T0"/>
      <when xml:id="T49" interval="58.38" since="T0"/>
      <when xml:id="T50" interval="59.53" since="T0"/>
      <when xml:id="T51" interval="60.13" since="T0"/>
      <when xml:id="T52" interval="61.57" since="T0"/>
      <when xml:id="T53" interval="62.59" since="T0"/>
      <when xml:id="T54" interval="63.29" since="T0"/>
      <when xml:id="T55" interval="64.51" since="T0"/>
      <when xml:id="T56" interval="66.58" since="T0"/>
      <when xml:id="T57" interval="66.66" since="T0"/>
      <when xml:id="T58" interval="66.94" since="T0"/>
      <when xml:id="T59" interval="68.36" since="T0"/>
      <when xml:id="T60" interval="71.85" since="T0"/>
      <when xml:id="T61" interval="71.95" since="T0"/>
      <when xml:id="T62" interval="72.77" since="T0"/>
      <when xml:id="T63" interval="77.64" since="T0"/>
      <when xml:id="T64" interval="77.77" since="T0"/>
      <when xml:id="T65" interval="78.94" since="T0"/>
      <when xml:id="T66" interval="79.07" since="T0"/>
      <when xml:id="T67" interval="79.63" since="T0"/>
      <when xml:id="T68" interval="80.13" since="T0"/>
      <when xml:id="T69" interval="83.24" since="T0"/>
      <when xml:id="T70" interval="84.79" since="T0"/>
      <when xml:id="T71" interval="87.42" since="T0"/>
      <when xml:id="T72" interval="87.5" since="T0"/>
      <when xml:id="T73" interval="88.01" since="T0"/>
    </timeline>
    <body>
      <annotationBlock xml:id="ab0" who="GU" start="T1" end="T3">
        <u xml:id="u0">
          <seg xml:id="s0" type="utterance" subtype="interrogative">
            <w xml:id="w0" norm="so" lemma="so" pos="NGIRR">so</w>
            <pc xml:id="pc1">,</pc>
            <w xml:id="w2" norm="fangen" lemma="fangen" pos="VVFIN">fangen</w>
            <w xml:id="w3" norm="wir" lemma="wir" pos="PPER">wir</w>
            <w xml:id="w4" norm="an" lemma="an" pos="PTKVZ">an</w>
            <pc xml:id="pc5">?</pc>
          </seg>
          <seg xml:id="s1" type="utterance" subtype="declarative">
            <anchor synch="T2"/>
            <w xml:id="w6" norm="wir" lemma="wir" pos="PPER">wir</w>
            <w xml:id="w7" norm="haben" lemma="haben" pos="VAFIN">ham</w>
            <w xml:id="w8" norm="nur" lemma="nur" pos="PTKIFG">nur</w>
            <w xml:id="w9" norm="eine" lemma="ein" pos="ART">ne</w>
            <w xml:id="w10" norm="halbe" lemma="halb" pos="ADJA">halbe</w>
            <w xml:id="w11" norm="Stunde" lemma="Stunde" pos="NN">Stunde</w>
            <pc xml:id="pc12">,</pc>
            <w xml:id="w13" norm="und" lemma="und" pos="KON">und</w>
            <w xml:id="w14" norm="die" lemma="d" pos="ART">die</w>
            <w xml:id="w15" norm="Liste" lemma="Liste" pos="NN">Liste</w>
            <w xml:id="w16" norm="ist" lemma="sein" pos="VAFIN">is</w>
            <w xml:id="w17" norm="sehr" lemma="sehr" pos="PTKIFG">sehr</w>
            <w xml:id="w18" norm="lang" lemma="lang" pos="ADJD">lang</w>
            <pc xml:id="pc19">.</pc>
          </seg>
        </u>
        <spanGrp type="lemma">
          <span corresp="w2 w4">anfangen</span>
        </spanGrp>
      </annotationBlock>
      <annotationBlock xml:id="ab1" who="DI" start="T4" end="T6">
        <u xml:id="u1">
          <seg xml:id="s2" type="utterance" subtype="interrogative">
            <w xml:id="w20" norm="hört" lemma="hören" pos="VVFIN">hört</w>
            <w xml:id="w21" norm="ihr" lemma="ihr" pos="PPER">ihr</w>
            <w xml:id="w22" norm="mich" lemma="ich" pos="PPER">mich</w>
            <pc xml:id="pc23">?</pc>
          </seg>
          <seg xml:id="s3" type="utterance" subtype="interrupted">
            <anchor synch="T5"/>
            <w xml:id="w24" norm="ich" lemma="ich" pos="PPER">ich</w>
            <w xml:id="w25" norm="sehe" lemma="sehen" pos="VVFIN">seh</w>
            <w xml:id="w26" norm="euch" lemma="ihr" pos="PPER">euch</w>
            <pc xml:id="pc27">,</pc>
            <w xml:id="w28" norm="aber" lemma="aber" pos="KON">aber</w>
            <w xml:id="w29" norm="ich" lemma="ich" pos="PPER">ich</w>
            <w xml:id="w30" norm="höre" lemma="hören" pos="VVFIN">hör</w>
            <pc xml:id="pc31">…</pc>
          </seg>
        </u>
        <spanGrp type="action">
          <span from="w20" to="w22">question</span>
        </spanGrp>
      </annotationBlock>
      <annotationBlock xml:id="ab2" who="AN" start="T7" end="T9">
        <u xml:id="u2">
          <seg xml:id="s4" type="utterance" subtype="declarative">
            <w xml:id="w32" norm="wir" lemma="wir" pos="PPER">wir</w>
            <w xml:id="w33" norm="hören" lemma="hören" pos="VVFIN">hören</w>
            <w xml:id="w34" norm="dich" lemma="du" pos="PPER">dich</w>
            <pc xml:id="pc35">,</pc>
            <w xml:id="w36" norm="aber" lemma="aber" pos="KON">aber</w>
            <w xml:id="w37" norm="nicht" lemma="nicht" pos="PTKNEG">nich</w>
            <w xml:id="w38" norm="sehr" lemma="sehr" pos="PTKIFG">sehr</w>
            <w xml:id="w39" norm="deutlich" lemma="deutlich" pos="ADJD">deutlich</w>
            <pc xml:id="pc40">.</pc>
          </seg>
          <seg xml:id="s5" type="utterance" subtype="declarative">
            <anchor synch="T8"/>
            <w xml:id="w41" norm="du" lemma="du" pos="PPER">du</w>
            <w xml:id="w42" norm="klingst" lemma="klingen" pos="VVFIN">klingst</w>
            <w xml:id="w43" norm="wie" lemma="wie" pos="KOKOM">wie</w>
            <w xml:id="w44" norm="aus" lemma="aus" pos="APPR">aus</w>
            <w xml:id="w45" norm="einem" lemma="ein" pos="ART">nem</w>
            <w xml:id="w46" norm="Eimer" lemma="Eimer" pos="NN">Eimer</w>
            <pc xml:id="pc47">.</pc>
          </seg>
        </u>
      </annotationBlock>
      <incident xml:id="i48" start="T9" end="T10"><desc>Mikrofon knackt</desc></incident>
      <annotationBlock xml:id="ab4" who="DI" start="T10" end="T11">
        <u xml:id="u4">
          <seg xml:id="s6" type="utterance" subtype="interrogative">
            <w xml:id="w49" norm="und" lemma="und" pos="KON">und</w>
            <w xml:id="w50" norm="jetzt" lemma="jetzt" pos="ADV">jetz</w>
            <pc xml:id="pc51">?</pc>
          </seg>
        </u>
      </annotationBlock>
      <annotationBlock xml:id="ab5" who="GU" start="T12" end="T15">
        <u xml:id="u5">
          <seg xml:id="s7" type="utterance" subtype="declarative">
            <w xml:id="w52" norm="besser" lemma="gut" pos="ADJD">besser</w>
            <pc xml:id="pc53">.</pc>
          </seg>
          <seg xml:id="s8" type="utterance" subtype="declarative">
            <anchor synch="T13"/>
            <w xml:id="w54" norm="also" lemma="also" pos="SEDM">also</w>
            <pc xml:id="pc55">,</pc>
            <w xml:id="w56" norm="erster" lemma="erst" pos="ADJA">erster</w>
            <w xml:id="w57" norm="Punkt" lemma="Punkt" pos="NN">Punkt</w>
            <pc xml:id="pc58">,</pc>
            <w xml:id="w59" norm="der" lemma="d" pos="ART">der</w>
            <w xml:id="w60" norm="Messestand" lemma="Messestand" pos="NN">Messestand</w>
            <pc xml:id="pc61">.</pc>
          </seg>
          <seg xml:id="s9" type="utterance" subtype="interrogative">
            <anchor synch="T14"/>
            <w xml:id="w62" norm="wie" lemma="wie" pos="PWAV">wie</w>
            <w xml:id="w63" norm="weit" lemma="weit" pos="ADJD">weit</w>
            <w xml:id="w64" norm="sind" lemma="sein" pos="VAFIN">sind</w>
            <w xml:id="w65" norm="wir" lemma="wir" pos="PPER">wir</w>
            <w xml:id="w66" norm="da" lemma="da" pos="ADV">da</w>
            <pc xml:id="pc67">?</pc>
          </seg>
        </u>
        <spanGrp type="action">
          <span from="w62" to="w66">question</span>
        </spanGrp>
      </annotationBlock>
      <annotationBlock xml:id="ab6" who="AN" start="T16" end="T18">
        <u xml:id="u6">
          <seg xml:id="s10" type="utterance" subtype="declarative">
            <w xml:id="w68" norm="die" lemma="d" pos="ART">die</w>
            <w xml:id="w69" norm="Plakate" lemma="Plakat" pos="NN">Plakate</w>
            <w xml:id="w70" norm="sind" lemma="sein" pos="VAFIN">sind</w>
            <w xml:id="w71" norm="gestern" lemma="gestern" pos="ADV">gestern</w>
            <w xml:id="w72" norm="gekommen" lemma="kommen" pos="VVPP">gekommen</w>
            <pc xml:id="pc73">.</pc>
          </seg>
          <seg xml:id="s11" type="utterance" subtype="declarative">
            <anchor synch="T17"/>
            <w xml:id="w74" norm="die" lemma="d" pos="ART">die</w>
            <w xml:id="w75" norm="Farben" lemma="Farbe" pos="NN">Farben</w>
            <w xml:id="w76" norm="sind" lemma="sein" pos="VAFIN">sind</w>
            <w xml:id="w77" norm="sehr" lemma="sehr" pos="PTKIFG">sehr</w>
            <w xml:id="w78" norm="schön" lemma="schön" pos="ADJD">schön</w>
            <pc xml:id="pc79">,</pc>
            <w xml:id="w80" norm="es" lemma="es" pos="PPER">es</w>
            <w xml:id="w81" norm="gibt" lemma="geben" pos="VVFIN">gibt</w>
            <w xml:id="w82" norm="nur" lemma="nur" pos="PTKIFG">nur</w>
            <w xml:id="w83" norm="ein" lemma="ein" pos="ART">ein</w>
            <w xml:id="w84" norm="ein" lemma="ein" pos="ART">ein</w>
            <w xml:id="w85" norm="ganz" lemma="ganz" pos="PTKIFG">ganz</w>
            <w xml:id="w86" norm="kleines" lemma="klein" pos="ADJA">kleines</w>
            <w xml:id="w87" norm="Problem" lemma="Problem" pos="NN">Problem</w>
            <pc xml:id="pc88">.</pc>
          </seg>
        </u>
        <spanGrp type="action">
          <span from="w74" to="w78">assessment</span>
        </spanGrp>
      </annotationBlock>
      <annotationBlock xml:id="ab7" who="GU" start="T19" end="T20">
        <u xml:id="u7">
          <seg xml:id="s12" type="utterance" subtype="interrogative">
            <w xml:id="w89" norm="nämlich" lemma="nämlich" pos="ADV">nämlich</w>
            <pc xml:id="pc90">?</pc>
          </seg>
        </u>
      </annotationBlock>
      <annotationBlock xml:id="ab8" who="AN" start="T21" end="T22">
        <u xml:id="u8">
          <seg xml:id="s13" type="utterance" subtype="declarative">
            <w xml:id="w91" norm="da" lemma="da" pos="ADV">da</w>
            <w xml:id="w92" norm="steht" lemma="stehen" pos="VVFIN">steht</w>
            <w xml:id="w93" norm="Hannover" lemma="Hannover" pos="NE">Hannover</w>
            <w xml:id="w94" norm="drauf" lemma="drauf" pos="PTKVZ">drauf</w>
            <pc xml:id="pc95">.</pc>
          </seg>
        </u>
        <spanGrp type="lemma">
          <span corresp="w92 w94">draufstehen</span>
        </spanGrp>
      </annotationBlock>
      <pause xml:id="p96" dur="PT1.5S" start="T22" end="T23"/>
      <annotationBlock xml:id="ab10" who="DI" start="T23" end="T25">
        <u xml:id="u10">
          <seg xml:id="s14" type="utterance" subtype="declarative">
            <w xml:id="w97" norm="und" lemma="und" pos="KON">und</w>
            <w xml:id="w98" norm="die" lemma="d" pos="ART">die</w>
            <w xml:id="w99" norm="Messe" lemma="Messe" pos="NN">Messe</w>
            <w xml:id="w100" norm="ist" lemma="sein" pos="VAFIN">is</w>
            <w xml:id="w101" norm="in" lemma="in" pos="APPR">in</w>
            <anchor synch="T24"/>
            <w xml:id="w102" norm="Leipzig" lemma="Leipzig" pos="NE">Leipzig</w>
            <pc xml:id="pc103">.</pc>
          </seg>
        </u>
      </annotationBlock>
      <annotationBlock xml:id="ab11" who="AN" start="T24" end="T28">
        <u xml:id="u11">
          <seg xml:id="s15" type="utterance" subtype="declarative">
            <w xml:id="w104" norm="in" lemma="in" pos="APPR">in</w>
            <w xml:id="w105" norm="Leipzig" lemma="Leipzig" pos="NE">Leipzig</w>
            <anchor synch="T25"/>
            <pc xml:id="pc106">,</pc>
            <w xml:id="w107" norm="genau" lemma="genau" pos="NGIRR">genau</w>
            <pc xml:id="pc108">.</pc>
          </seg>
          <seg xml:id="s16" type="utterance" subtype="declarative">
            <anchor synch="T26"/>
            <w xml:id="w109" norm="ich" lemma="ich" pos="PPER">ich</w>
            <w xml:id="w110" norm="habe" lemma="haben" pos="VAFIN">hab</w>
            <w xml:id="w111" norm="die" lemma="d" pos="ART">die</w>
            <w xml:id="w112" norm="Datei" lemma="Datei" pos="NN">Datei</w>
            <w xml:id="w113" norm="vom" lemma="von" pos="APPRART">vom</w>
            <w xml:id="w114" norm="letzten" lemma="letzt" pos="ADJA">letzten</w>
            <w xml:id="w115" norm="Jahr" lemma="Jahr" pos="NN">Jahr</w>
            <w xml:id="w116" norm="geschickt" lemma="schicken" pos="VVPP">geschickt</w>
            <pc xml:id="pc117">.</pc>
          </seg>
          <seg xml:id="s17" type="utterance" subtype="declarative">
            <anchor synch="T27"/>
            <w xml:id="w118" norm="tut" lemma="tun" pos="VVFIN">tut</w>
            <w xml:id="w119" norm="mir" lemma="ich" pos="PPER">mir</w>
            <w xml:id="w120" norm="leid" lemma="leid" pos="PTKVZ">leid</w>
            <pc xml:id="pc121">,</pc>
            <w xml:id="w122" norm="das" lemma="das" pos="PDS">das</w>
            <w xml:id="w123" norm="ist" lemma="sein" pos="VAFIN">is</w>
            <w xml:id="w124" norm="mir" lemma="ich" pos="PPER">mir</w>
            <w xml:id="w125" norm="sehr" lemma="sehr" pos="PTKIFG">sehr</w>
            <pause xml:id="p126" type="micro"/>
            <vocal xml:id="v127"><desc>räuspert sich</desc></vocal>
            <w xml:id="w128" norm="peinlich" lemma="peinlich" pos="ADJD">peinlich</w>
            <pc xml:id="pc129">.</pc>
          </seg>
        </u>
        <spanGrp type="lemma">
          <span corresp="w118 w120">leidtun</span>
        </spanGrp>
        <spanGrp type="action">
          <span from="w118" to="w128">apology</span>
        </spanGrp>
      </annotationBlock>
      <annotationBlock xml:id="ab12" who="GU" start="T29" end="T32">
        <u xml:id="u12">
          <seg xml:id="s18" type="utterance" subtype="declarative">
            <w xml:id="w130" norm="okay" lemma="okay" pos="NGIRR">okay</w>
            <pc xml:id="pc131">.</pc>
          </seg>
          <seg xml:id="s19" type="utterance" subtype="declarative">
            <anchor synch="T30"/>
            <w xml:id="w132" norm="shit" lemma="shit" pos="FM" xml:lang="en">shit</w>
            <w xml:id="w133" norm="happens" lemma="happens" pos="FM" xml:lang="en">happens</w>
            <pc xml:id="pc134">.</pc>
          </seg>
          <seg xml:id="s20" type="utterance" subtype="interrogative">
            <anchor synch="T31"/>
            <w xml:id="w135" norm="können" lemma="können" pos="VMFIN">können</w>
            <w xml:id="w136" norm="wir" lemma="wir" pos="PPER">wir</w>
            <w xml:id="w137" norm="die" lemma="die" pos="PDS">die</w>
            <w xml:id="w138" norm="noch" lemma="noch" pos="ADV">noch</w>
            <w xml:id="w139" norm="neu" lemma="neu" pos="ADJD">neu</w>
            <w xml:id="w140" norm="drucken" lemma="drucken" pos="VVINF">drucken</w>
            <w xml:id="w141" norm="lassen" lemma="lassen" pos="VVINF">lassen</w>
            <pc xml:id="pc142">?</pc>
          </seg>
        </u>
        <spanGrp type="action">
          <span from="w135" to="w141">question</span>
        </spanGrp>
      </annotationBlock>
      <annotationBlock xml:id="ab13" who="AN" start="T33" end="T35">
        <u xml:id="u13">
          <seg xml:id="s21" type="utterance" subtype="declarative">
            <w xml:id="w143" norm="ich" lemma="ich" pos="PPER">ich</w>
            <w xml:id="w144" norm="habe" lemma="haben" pos="VAFIN">hab</w>
            <w xml:id="w145" norm="schon" lemma="schon" pos="ADV">schon</w>
            <w xml:id="w146" norm="angerufen" lemma="anrufen" pos="VVPP">angerufen</w>
            <pc xml:id="pc147">.</pc>
          </seg>
          <seg xml:id="s22" type="utterance" subtype="continued">
            <anchor synch="T34"/>
            <w xml:id="w148" norm="die" lemma="die" pos="PDS">die</w>
            <w xml:id="w149" norm="sagen" lemma="sagen" pos="VVFIN">sagen</w>
            <pc xml:id="pc150">,</pc>
            <w xml:id="w151" norm="bis" lemma="bis" pos="APPR">bis</w>
            <w xml:id="w152" norm="Frei" lemma="Frei" pos="AB" type="cut-off">Frei</w>
            <w xml:id="w153" norm="bis" lemma="bis" pos="APPR">bis</w>
            <w xml:id="w154" norm="Montag" lemma="Montag" pos="NN">Montag</w>
            <w xml:id="w155" norm="schaffen" lemma="schaffen" pos="VVFIN">schaffen</w>
            <w xml:id="w156" norm="sie es" lemma="sie es" pos="PPER PPER">sie's</w>
            <pc xml:id="pc157">,</pc>
            <w xml:id="w158" norm="aber" lemma="aber" pos="KON">aber</w>
            <w xml:id="w159" norm="das" lemma="das" pos="PDS">das</w>
            <w xml:id="w160" norm="wird" lemma="werden" pos="VAFIN">wird</w>
            <w xml:id="w161" norm="dann" lemma="dann" pos="ADV">dann</w>
          </seg>
        </u>
      </annotationBlock>
      <annotationBlock xml:id="ab14" who="GU" start="T36" end="T37">
        <u xml:id="u14">
          <seg xml:id="s23" type="utterance" subtype="declarative">
            <w xml:id="w162" norm="mhm" lemma="mhm" pos="NGIRR">mhm</w>
            <pc xml:id="pc163">.</pc>
          </seg>
        </u>
      </annotationBlock>
      <annotationBlock xml:id="ab15" who="AN" start="T38" end="T39">
        <u xml:id="u15">
          <seg xml:id="s24" type="utterance" subtype="declarative">
            <w xml:id="w164" norm="natürlich" lemma="natürlich" pos="ADV">natürlich</w>
            <w xml:id="w165" norm="sehr" lemma="sehr" pos="PTKIFG">sehr</w>
            <w xml:id="w166" norm="knapp" lemma="knapp" pos="ADJD">knapp</w>
            <pc xml:id="pc167">.</pc>
          </seg>
        </u>
      </annotationBlock>
      <annotationBlock xml:id="ab16" who="DI" start="T40" end="T42">
        <u xml:id="u16">
          <seg xml:id="s25" type="utterance" subtype="declarative">
            <w xml:id="w168" norm="oder" lemma="oder" pos="KON">oder</w>
            <w xml:id="w169" norm="wir" lemma="wir" pos="PPER">wir</w>
            <w xml:id="w170" norm="kleben" lemma="kleben" pos="VVFIN">kleben</w>
            <w xml:id="w171" norm="einfach" lemma="einfach" pos="PTKMA">einfach</w>
            <w xml:id="w172" norm="was" lemma="was" pos="PIS">was</w>
            <w xml:id="w173" norm="drüber" lemma="drüber" pos="PTKVZ">drüber</w>
            <pc xml:id="pc174">.</pc>
          </seg>
          <seg xml:id="s26" type="utterance" subtype="declarative">
            <anchor synch="T41"/>
            <w xml:id="w175" norm="so" lemma="so" pos="ADV">so</w>
            <w xml:id="w176" norm="ein" lemma="ein" pos="ART">n</w>
            <w xml:id="w177" norm="runden" lemma="rund" pos="ADJA">runden</w>
            <w xml:id="w178" norm="Aufkleber" lemma="Aufkleber" pos="NN">Aufkleber</w>
            <pc xml:id="pc179">,</pc>
            <w xml:id="w180" norm="jetzt" lemma="jetzt" pos="ADV">jetz</w>
            <w xml:id="w181" norm="neu" lemma="neu" pos="ADJD">neu</w>
            <w xml:id="w182" norm="in" lemma="in" pos="APPR">in</w>
            <w xml:id="w183" norm="Leipzig" lemma="Leipzig" pos="NE">Leipzig</w>
            <pc xml:id="pc184">.</pc>
          </seg>
        </u>
        <spanGrp type="lemma">
          <span corresp="w170 w173">drüberkleben</span>
        </spanGrp>
        <spanGrp type="action">
          <span from="w168" to="w173">offer</span>
        </spanGrp>
      </annotationBlock>
      <annotationBlock xml:id="ab17" who="GU" start="T43" end="T44">
        <u xml:id="u17">
          <seg xml:id="s27" type="utterance" subtype="declarative">
            <vocal xml:id="v185"><desc>lacht</desc></vocal>
            <w xml:id="w186" norm="das" lemma="das" pos="PDS">das</w>
            <w xml:id="w187" norm="finde" lemma="finden" pos="VVFIN">find</w>
            <w xml:id="w188" norm="ich" lemma="ich" pos="PPER">ich</w>
            <w xml:id="w189" norm="ehrlich" lemma="ehrlich" pos="ADJD">ehrlich</w>
            <w xml:id="w190" norm="gesagt" lemma="sagen" pos="VVPP">gesagt</w>
            <w xml:id="w191" norm="sehr" lemma="sehr" pos="PTKIFG">sehr</w>
            <w xml:id="w192" norm="charmant" lemma="charmant" pos="ADJD">charmant</w>
            <pc xml:id="pc193">.</pc>
          </seg>
        </u>
        <spanGrp type="action">
          <span from="w186" to="w192">assessment</span>
        </spanGrp>
      </annotationBlock>
      <annotationBlock xml:id="ab18" who="AN" start="T45" end="T47">
        <u xml:id="u18">
          <seg xml:id="s28" type="utterance" subtype="declarative">
            <w xml:id="w194" norm="ich" lemma="ich" pos="PPER">ich</w>
            <w xml:id="w195" norm="weiß" lemma="wissen" pos="VVFIN">weiß</w>
            <w xml:id="w196" norm="nicht" lemma="nicht" pos="PTKNEG">nich</w>
            <pc xml:id="pc197">.</pc>
          </seg>
          <seg xml:id="s29" type="utterance" subtype="interrogative">
            <anchor synch="T46"/>
            <w xml:id="w198" norm="sieht" lemma="sehen" pos="VVFIN">sieht</w>
            <w xml:id="w199" norm="das" lemma="das" pos="PDS">das</w>
            <w xml:id="w200" norm="nicht" lemma="nicht" pos="PTKNEG">nich</w>
            <w xml:id="w201" norm="ein" lemma="ein" pos="ART">n</w>
            <w xml:id="w202" norm="bisschen" lemma="bisschen" pos="PIDS">bisschen</w>
            <w xml:id="w203" norm="billig" lemma="billig" pos="ADJD">billig</w>
            <w xml:id="w204" norm="aus" lemma="aus" pos="PTKVZ">aus</w>
            <pc xml:id="pc205">?</pc>
          </seg>
        </u>
        <spanGrp type="action">
          <span from="w194" to="w196">disagreement</span>
        </spanGrp>
        <spanGrp type="lemma">
          <span corresp="w198 w204">aussehen</span>
        </spanGrp>
      </annotationBlock>
      <annotationBlock xml:id="ab19" who="DI" start="T48" end="T51">
        <u xml:id="u19">
          <seg xml:id="s30" type="utterance" subtype="declarative">
            <w xml:id="w206" norm="es" lemma="es" pos="PPER">es</w>
            <w xml:id="w207" norm="ist" lemma="sein" pos="VAFIN">is</w>
            <w xml:id="w208" norm="ja" lemma="ja" pos="PTKMA">ja</w>
            <w xml:id="w209" norm="auch" lemma="auch" pos="ADV">auch</w>
            <w xml:id="w210" norm="billig" lemma="billig" pos="ADJD">billig</w>
            <pc xml:id="pc211">.</pc>
          </seg>
          <seg xml:id="s31" type="utterance" subtype="declarative">
            <anchor synch="T49"/>
            <w xml:id="w212" norm="zwanzig" lemma="zwanzig" pos="CARD">zwanzig</w>
            <w xml:id="w213" norm="Euro" lemma="Euro" pos="NN">Euro</w>
            <w xml:id="w214" norm="statt" lemma="statt" pos="APPR">statt</w>
            <anchor synch="T50"/>
            <w xml:id="w215" norm="vierhundert" lemma="vierhundert" pos="CARD" type="ol-in">vierhundert</w>
            <pc xml:id="pc216">.</pc>
          </seg>
        </u>
      </annotationBlock>
      <annotationBlock xml:id="ab20" who="GU" start="T50" end="T53">
        <u xml:id="u20">
          <seg xml:id="s32" type="utterance" subtype="declarative">
            <w xml:id="w217" norm="das" lemma="das" pos="PDS" type="ol-in">das</w>
            <w xml:id="w218" norm="wird" lemma="werden" pos="VAFIN" type="ol-in">wird</w>
            <anchor synch="T51"/>
            <w xml:id="w219" norm="die" lemma="d" pos="ART">die</w>
            <w xml:id="w220" norm="Chefin" lemma="Chefin" pos="NN">Chefin</w>
            <w xml:id="w221" norm="sehr" lemma="sehr" pos="PTKIFG">sehr</w>
            <w xml:id="w222" norm="freuen" lemma="freuen" pos="VVINF">freuen</w>
            <pc xml:id="pc223">.</pc>
          </seg>
          <seg xml:id="s33" type="utterance" subtype="declarative">
            <anchor synch="T52"/>
            <w xml:id="w224" norm="also" lemma="also" pos="SEDM">also</w>
            <w xml:id="w225" norm="ich" lemma="ich" pos="PPER">ich</w>
            <w xml:id="w226" norm="bin" lemma="sein" pos="VAFIN">bin</w>
            <w xml:id="w227" norm="dafür" lemma="dafür" pos="ADV">dafür</w>
            <pc xml:id="pc228">.</pc>
          </seg>
        </u>
      </annotationBlock>
      <pause xml:id="p229" dur="PT0.7S" start="T53" end="T54"/>
      <annotationBlock xml:id="ab22" who="AN" start="T54" end="T56">
        <u xml:id="u22">
          <seg xml:id="s34" type="utterance" subtype="declarative">
            <w xml:id="w230" norm="na" lemma="na" pos="NGIRR">na</w>
            <w xml:id="w231" norm="gut" lemma="gut" pos="NGIRR">gut</w>
            <pc xml:id="pc232">,</pc>
            <w xml:id="w233" norm="von" lemma="von" pos="APPR">von</w>
            <w xml:id="w234" norm="mir" lemma="ich" pos="PPER">mir</w>
            <w xml:id="w235" norm="aus" lemma="aus" pos="APZR">aus</w>
            <pc xml:id="pc236">.</pc>
          </seg>
          <seg xml:id="s35" type="utterance" subtype="declarative">
            <anchor synch="T55"/>
            <w xml:id="w237" norm="aber" lemma="aber" pos="KON">aber</w>
            <w xml:id="w238" norm="dann" lemma="dann" pos="ADV">dann</w>
            <w xml:id="w239" norm="suche" lemma="suchen" pos="VVFIN">such</w>
            <w xml:id="w240" norm="ich" lemma="ich" pos="PPER">ich</w>
            <w xml:id="w241" norm="die" lemma="d" pos="ART">die</w>
            <w xml:id="w242" norm="Schrift" lemma="Schrift" pos="NN">Schrift</w>
            <w xml:id="w243" norm="aus" lemma="aus" pos="PTKVZ">aus</w>
            <pc xml:id="pc244">.</pc>
          </seg>
        </u>
        <spanGrp type="lemma">
          <span corresp="w239 w243">aussuchen</span>
        </spanGrp>
      </annotationBlock>
      <annotationBlock xml:id="ab23" who="GU" start="T57" end="T60">
        <u xml:id="u23">
          <seg xml:id="s36" type="utterance" subtype="declarative">
            <w xml:id="w245" norm="gut" lemma="gut" pos="NGIRR">gut</w>
            <pc xml:id="pc246">.</pc>
          </seg>
          <seg xml:id="s37" type="utterance" subtype="declarative">
            <anchor synch="T58"/>
            <w xml:id="w247" norm="zweiter" lemma="zweit" pos="ADJA">zweiter</w>
            <w xml:id="w248" norm="Punkt" lemma="Punkt" pos="NN">Punkt</w>
            <pc xml:id="pc249">,</pc>
            <w xml:id="w250" norm="das" lemma="d" pos="ART">das</w>
            <w xml:id="w251" norm="Hotel" lemma="Hotel" pos="NN">Hotel</w>
            <pc xml:id="pc252">.</pc>
          </seg>
          <seg xml:id="s38" type="utterance" subtype="interrogative">
            <anchor synch="T59"/>
            <w xml:id="w253" norm="die" lemma="d" pos="ART">die</w>
            <w xml:id="w254" norm="Kollegin" lemma="Kollegin" pos="NN">Kollegin</w>
            <w xml:id="w255" norm="aus" lemma="aus" pos="APPR">aus</w>
            <w xml:id="w256" norm="London" lemma="London" pos="NE">London</w>
            <w xml:id="w257" norm="hat" lemma="haben" pos="VAFIN">hat</w>
            <w xml:id="w258" norm="geschrieben" lemma="schreiben" pos="VVPP">geschrieben</w>
            <pc xml:id="pc259">,</pc>
            <w xml:id="w260" norm="is" lemma="is" pos="FM" xml:lang="en">is</w>
            <w xml:id="w261" norm="breakfast" lemma="breakfast" pos="FM" xml:lang="en">breakfast</w>
            <w xml:id="w262" norm="included" lemma="included" pos="FM" xml:lang="en">included</w>
            <pc xml:id="pc263">?</pc>
          </seg>
        </u>
      </annotationBlock>
      <annotationBlock xml:id="ab24" who="DI" start="T61" end="T63">
        <u xml:id="u24">
          <seg xml:id="s39" type="utterance" subtype="declarative">
            <w xml:id="w264" norm="ja" lemma="ja" pos="NGIRR">ja</w>
            <pc xml:id="pc265">,</pc>
            <w xml:id="w266" norm="ist" lemma="sein" pos="VAFIN">is</w>
            <w xml:id="w267" norm="dabei" lemma="dabei" pos="ADV">dabei</w>
            <pc xml:id="pc268">.</pc>
          </seg>
          <seg xml:id="s40" type="utterance" subtype="declarative">
            <anchor synch="T62"/>
            <w xml:id="w269" norm="die" lemma="d" pos="ART">die</w>
            <w xml:id="w270" norm="Zimmer" lemma="Zimmer" pos="NN">Zimmer</w>
            <w xml:id="w271" norm="sind" lemma="sein" pos="VAFIN">sind</w>
            <w xml:id="w272" norm="zwar" lemma="zwar" pos="ADV">zwar</w>
            <w xml:id="w273" norm="sehr" lemma="sehr" pos="PTKIFG">sehr</w>
            <w xml:id="w274" norm="klein" lemma="klein" pos="ADJD">klein</w>
            <pc xml:id="pc275">,</pc>
            <w xml:id="w276" norm="aber" lemma="aber" pos="KON">aber</w>
            <w xml:id="w277" norm="dafür" lemma="dafür" pos="ADV">dafür</w>
            <w xml:id="w278" norm="sind" lemma="sein" pos="VAFIN">sind</w>
            <w xml:id="w279" norm="wir" lemma="wir" pos="PPER">wir</w>
            <w xml:id="w280" norm="in" lemma="in" pos="APPR">in</w>
            <w xml:id="w281" norm="zehn" lemma="zehn" pos="CARD">zehn</w>
            <w xml:id="w282" norm="Minuten" lemma="Minute" pos="NN">Minuten</w>
            <w xml:id="w283" norm="an" lemma="an" pos="APPR">an</w>
            <w xml:id="w284" norm="der" lemma="d" pos="ART">der</w>
            <w xml:id="w285" norm="Halle" lemma="Halle" pos="NN">Halle</w>
            <pc xml:id="pc286">.</pc>
          </seg>
        </u>
      </annotationBlock>
      <annotationBlock xml:id="ab25" who="GU" start="T64" end="T65">
        <u xml:id="u25">
          <seg xml:id="s41" type="utterance" subtype="interrogative">
            <w xml:id="w287" norm="schreibst" lemma="schreiben" pos="VVFIN">schreibst</w>
            <w xml:id="w288" norm="du" lemma="du" pos="PPER">du</w>
            <w xml:id="w289" norm="ihr" lemma="sie" pos="PPER">ihr</w>
            <w xml:id="w290" norm="das" lemma="das" pos="PDS">das</w>
            <pc xml:id="pc291">?</pc>
          </seg>
        </u>
        <spanGrp type="action">
          <span from="w287" to="w290">request</span>
        </spanGrp>
      </annotationBlock>
      <annotationBlock xml:id="ab26" who="DI" start="T66" end="T69">
        <u xml:id="u26">
          <seg xml:id="s42" type="utterance" subtype="declarative">
            <w xml:id="w292" norm="mache" lemma="machen" pos="VVFIN">mach</w>
            <w xml:id="w293" norm="ich" lemma="ich" pos="PPER">ich</w>
            <pc xml:id="pc294">.</pc>
          </seg>
          <seg xml:id="s43" type="utterance" subtype="declarative">
            <anchor synch="T67"/>
            <pause xml:id="p295" dur="PT0.5S"/>
            <anchor synch="T68"/>
            <w xml:id="w296" norm="ähm" lemma="ähm" pos="NGHES">ähm</w>
            <pc xml:id="pc297">,</pc>
            <w xml:id="w298" norm="ich" lemma="ich" pos="PPER">ich</w>
            <w xml:id="w299" norm="muss" lemma="müssen" pos="VMFIN">muss</w>
            <w xml:id="w300" norm="übrigens" lemma="übrigens" pos="ADV">übrigens</w>
            <w xml:id="w301" norm="gleich" lemma="gleich" pos="ADV">gleich</w>
            <w xml:id="w302" norm="raus" lemma="raus" pos="ADV">raus</w>
            <pc xml:id="pc303">,</pc>
            <w xml:id="w304" norm="bei" lemma="bei" pos="APPR">bei</w>
            <w xml:id="w305" norm="mir" lemma="ich" pos="PPER">mir</w>
            <w xml:id="w306" norm="klingelt es" lemma="klingeln es" pos="VVFIN PPER">klingelt's</w>
            <pc xml:id="pc307">.</pc>
          </seg>
        </u>
      </annotationBlock>
      <incident xml:id="i308" start="T69" end="T70"><desc>Türklingel</desc></incident>
      <annotationBlock xml:id="ab28" who="AN" start="T70" end="T71">
        <u xml:id="u28">
          <seg xml:id="s44" type="utterance" subtype="declarative">
            <w xml:id="w309" norm="das" lemma="das" pos="PDS">das</w>
            <w xml:id="w310" norm="sind" lemma="sein" pos="VAFIN">sind</w>
            <w xml:id="w311" norm="bestimmt" lemma="bestimmt" pos="ADV">bestimmt</w>
            <w xml:id="w312" norm="die" lemma="d" pos="ART">die</w>
            <w xml:id="w313" norm="Plakate" lemma="Plakat" pos="NN">Plakate</w>
            <w xml:id="w314" norm="für" lemma="für" pos="APPR">für</w>
            <w xml:id="w315" norm="Hannover" lemma="Hannover" pos="NE">Hannover</w>
            <pc xml:id="pc316">.</pc>
          </seg>
        </u>
      </annotationBlock>
      <annotationBlock xml:id="ab29" who="GU" start="T72" end="T73">
        <u xml:id="u29">
          <seg xml:id="s45" type="utterance" subtype="nonverbal">
            <vocal xml:id="v317"><desc>lacht</desc></vocal>
          </seg>
        </u>
      </annotationBlock>
    </body>
  </text>
</TEI>
