<?xml version="1.0" encoding="UTF-8"?>
<TEI xmlns="http://www.tei-c.org/ns/1.0">
  <teiHeader>
    <fileDesc>
      <titleStmt><title>Kochen in der Wohngemeinschaft</title></titleStmt>
      <publicationStmt><p>Sample corpus of corpus-search. MIT OR Apache-2.0.</p></publicationStmt>
      <sourceDesc><p>Model-written and model-labelled. The speakers, the date and the times are fictional.</p></sourceDesc>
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
        <person xml:id="EL" n="EL" sex="f">
          <idno>sample-EL</idno>
          <age>22</age>
          <note type="metadata" n="region">Sachsen</note>
        </person>
      </particDesc>
      <settingDesc><setting><date when="2024-02-17">2024-02-17</date><locale>home</locale></setting></settingDesc>
    </profileDesc>
  </teiHeader>
  <text xml:lang="de">
    <timeline unit="s">
      <when xml:id="T0" interval="0.0" since="T0"/>
      <when xml:id="T1" interval="0.3" since="T0"/>
      <when xml:id="T2" interval="2.37" since="T0"/>
      <when xml:id="T3" interval="2.46" since="T0"/>
      <when xml:id="T4" interval="4.32" since="T0"/>
      <when xml:id="T5" interval="6.93" since="T0"/>
      <when xml:id="T6" interval="7.11" since="T0"/>
      <when xml:id="T7" interval="8.84" since="T0"/>
      <when xml:id="T8" interval="10.73" since="T0"/>
      <when xml:id="T9" interval="11.78" since="T0"/>
      <when xml:id="T10" interval="12.22" since="T0"/>
      <when xml:id="T11" interval="13.02" since="T0"/>
      <when xml:id="T12" interval="14.73" since="T0"/>
      <when xml:id="T13" interval="14.8" since="T0"/>
      <when xml:id="T14" interval="17.74" since="T0"/>
      <when xml:id="T15" interval="17.82" since="T0"/>
      <when xml:id="T16" interval="18.07" since="T0"/>
      <when xml:id="T17" interval="18.17" since="T0"/>
      <when xml:id="T18" interval="20.06" since="T0"/>
      <when xml:id="T19" interval="20.2" since="T0"/>
      <when xml:id="T20" interval="20.51" since="T0"/>
      <when xml:id="T21" interval="21.73" since="T0"/>
      <when xml:id="T22" interval="22.44" since="T0"/>
      <when xml:id="T23" interval="23.64" since="T0"/>
      <when xml:id="T24" interval="25.1" since="T0"/>
      <when xml:id="T25" interval="25.2" since="T0"/>
      <when xml:id="T26" interval="25.9" since="T0"/>
      <when xml:id="T27" interval="28.56" since="T0"/>
      <when xml:id="T28" interval="28.72" since="T0"/>
      <when xml:id="T29" interval="30.65" since="T0"/>
      <when xml:id="T30" interval="34.03" since="T0"/>
      <when xml:id="T31" interval="34.17" since="T0"/>
      <when xml:id="T32" interval="34.85" since="T0"/>
      <when xml:id="T33" interval="36.98" since="T0"/>
      <when xml:id="T34" interval="37.1" since="T0"/>
      <when xml:id="T35" interval="38.82" since="T0"/>
      <when xml:id="T36" interval="40.24" since="T0"/>
      <when xml:id="T37" interval="40.3" since="T0"/>
      <when xml:id="T38" interval="41.86" since="T0"/>
      <when xml:id="T39" interval="42.26" since="T0"/>
      <when xml:id="T40" interval="43.88" since="T0"/>
      <when xml:id="T41" interval="45.05" since="T0"/>
      <when xml:id="T42" interval="45.24" since="T0"/>
      <when xml:id="T43" interval="46.92" since="T0"/>
      <when xml:id="T44" interval="47.06" since="T0"/>
      <when xml:id="T45" interval="47.69" since="T0"/>
      <when xml:id="T46" interval="50.49" since="T0"/>
      <when xml:id="T47" interval="50.57" since="T0"/>
      <when xml:id="T48" interval="51.95" since="T0"/>
      <when xml:id="T49" interval="53.75" since="T0"/>
      <when xml:id="T50" interval="55.49" since="T0"/>
      <when xml:id="T51" interval="55.67" since="T0"/>
      <when xml:id="T52" interval="55.96" since="T0"/>
      <when xml:id="T53" interval="57.71" since="T0"/>
      <when xml:id="T54" interval="58.31" since="T0"/>
      <when xml:id="T55" interval="59.68" since="T0"/>
      <when xml:id="T56" interval="59.75" since="T0"/>
      <when xml:id="T57" interval="62.27" since="T0"/>
      <when xml:id="T58" interval="62.4" since="T0"/>
      <when xml:id="T59" interval="65.54" since="T0"/>
      <when xml:id="T60" interval="67.22" since="T0"/>
      <when xml:id="T61" interval="67.32" since="T0"/>
      <when xml:id="T62" interval="68.01" since="T0"/>
      <when xml:id="T63" interval="70.37" since="T0"/>
      <when xml:id="T64" interval="70.57" since="T0"/>
      <when xml:id="T65" interval="71.24" since="T0"/>
      <when xml:id="T66" interval="71.33" since="T0"/>
      <when xml:id="T67" interval="73.38" since="T0"/>
      <when xml:id="T68" interval="73.55" since="T0"/>
      <when xml:id="T69" interval="75.5" since="T0"/>
      <when xml:id="T70" interval="77.19" since="T0"/>
    </timeline>
    <body>
      <annotationBlock xml:id="ab0" who="AN" start="T1" end="T2">
        <u xml:id="u0">
          <seg xml:id="s0" type="utterance" subtype="interrogative">
            <w xml:id="w0" norm="hast du" lemma="haben du" pos="VAFIN PPER">haste</w>
            <w xml:id="w1" norm="die" lemma="d" pos="ART">die</w>
            <w xml:id="w2" norm="Zwiebeln" lemma="Zwiebel" pos="NN">Zwiebeln</w>
            <w xml:id="w3" norm="schon" lemma="schon" pos="ADV">schon</w>
            <w xml:id="w4" norm="geschnitten" lemma="schneiden" pos="VVPP">geschnitten</w>
            <pc xml:id="pc5">?</pc>
          </seg>
        </u>
        <spanGrp type="action">
          <span from="w0" to="w4">question</span>
        </spanGrp>
        <spanGrp type="en" xml:lang="en">
          <span from="s0" to="s0">Have you cut the onions yet?</span>
        </spanGrp>
      </annotationBlock>
      <annotationBlock xml:id="ab1" who="BE" start="T3" end="T5">
        <u xml:id="u1">
          <seg xml:id="s1" type="utterance" subtype="declarative">
            <w xml:id="w6" norm="nein" lemma="nein" pos="NGIRR">nee</w>
            <pc xml:id="pc7">,</pc>
            <w xml:id="w8" norm="ich" lemma="ich" pos="PPER">ich</w>
            <w xml:id="w9" norm="finde" lemma="finden" pos="VVFIN">find</w>
            <w xml:id="w10" norm="das" lemma="d" pos="ART">das</w>
            <w xml:id="w11" norm="Messer" lemma="Messer" pos="NN">Messer</w>
            <w xml:id="w12" norm="nicht" lemma="nicht" pos="PTKNEG">nich</w>
            <pc xml:id="pc13">.</pc>
          </seg>
          <seg xml:id="s2" type="utterance" subtype="declarative">
            <anchor synch="T4"/>
            <w xml:id="w14" norm="das" lemma="d" pos="ART">das</w>
            <w xml:id="w15" norm="große" lemma="groß" pos="ADJA">große</w>
            <w xml:id="w16" norm="mit" lemma="mit" pos="APPR">mit</w>
            <w xml:id="w17" norm="dem" lemma="d" pos="ART">dem</w>
            <w xml:id="w18" norm="äh" lemma="äh" pos="NGHES">äh</w>
            <w xml:id="w19" norm="mit" lemma="mit" pos="APPR">mit</w>
            <w xml:id="w20" norm="dem" lemma="d" pos="ART">dem</w>
            <w xml:id="w21" norm="roten" lemma="rot" pos="ADJA">roten</w>
            <w xml:id="w22" norm="Griff" lemma="Griff" pos="NN">Griff</w>
            <pc xml:id="pc23">.</pc>
          </seg>
        </u>
        <spanGrp type="en" xml:lang="en">
          <span from="s1" to="s1">No, I can't find the knife.</span>
          <span from="s2" to="s2">The big one with the, er, with the red handle.</span>
        </spanGrp>
      </annotationBlock>
      <annotationBlock xml:id="ab2" who="EL" start="T6" end="T8">
        <u xml:id="u2">
          <seg xml:id="s3" type="utterance" subtype="declarative">
            <w xml:id="w24" norm="das" lemma="das" pos="PDS">das</w>
            <w xml:id="w25" norm="liegt" lemma="liegen" pos="VVFIN">liegt</w>
            <w xml:id="w26" norm="noch" lemma="noch" pos="ADV">noch</w>
            <w xml:id="w27" norm="in" lemma="in" pos="APPR">in</w>
            <w xml:id="w28" norm="der" lemma="d" pos="ART">der</w>
            <w xml:id="w29" norm="Spüle" lemma="Spüle" pos="NN">Spüle</w>
            <pc xml:id="pc30">.</pc>
          </seg>
          <seg xml:id="s4" type="utterance" subtype="declarative">
            <anchor synch="T7"/>
            <w xml:id="w31" norm="pass" lemma="passen" pos="VVIMP">pass</w>
            <w xml:id="w32" norm="aber" lemma="aber" pos="KON">aber</w>
            <w xml:id="w33" norm="auf" lemma="auf" pos="PTKVZ">auf</w>
            <pc xml:id="pc34">,</pc>
            <w xml:id="w35" norm="das" lemma="das" pos="PDS">das</w>
            <w xml:id="w36" norm="ist" lemma="sein" pos="VAFIN">is</w>
            <w xml:id="w37" norm="sehr" lemma="sehr" pos="PTKIFG">sehr</w>
            <w xml:id="w38" norm="scharf" lemma="scharf" pos="ADJD">scharf</w>
            <pc xml:id="pc39">.</pc>
          </seg>
        </u>
        <spanGrp type="en" xml:lang="en">
          <span from="s3" to="s3">That is still in the sink.</span>
          <span from="s4" to="s4">But be careful, it is very sharp.</span>
        </spanGrp>
        <spanGrp type="lemma">
          <span corresp="w31 w33">aufpassen</span>
        </spanGrp>
        <spanGrp type="action">
          <span from="w31" to="w38">warning</span>
        </spanGrp>
      </annotationBlock>
      <incident xml:id="i40" start="T8" end="T9"><desc>Wasser läuft</desc></incident>
      <annotationBlock xml:id="ab4" who="BE" start="T9" end="T12">
        <u xml:id="u4">
          <seg xml:id="s5" type="utterance" subtype="declarative">
            <w xml:id="w41" norm="ah" lemma="ah" pos="NGIRR">ah</w>
            <pc xml:id="pc42">,</pc>
            <w xml:id="w43" norm="da" lemma="da" pos="ADV">da</w>
            <pc xml:id="pc44">.</pc>
          </seg>
          <seg xml:id="s6" type="utterance" subtype="interrogative">
            <anchor synch="T10"/>
            <pause xml:id="p45" dur="PT0.8S"/>
            <anchor synch="T11"/>
            <w xml:id="w46" norm="wie" lemma="wie" pos="PWAV">wie</w>
            <w xml:id="w47" norm="viele" lemma="viel" pos="PIS">viele</w>
            <w xml:id="w48" norm="brauchen" lemma="brauchen" pos="VVFIN">brauchen</w>
            <w xml:id="w49" norm="wir" lemma="wir" pos="PPER">wir</w>
            <w xml:id="w50" norm="denn" lemma="denn" pos="PTKMA">denn</w>
            <pc xml:id="pc51">?</pc>
          </seg>
        </u>
        <spanGrp type="en" xml:lang="en">
          <span from="s5" to="s5">Ah, there.</span>
          <span from="s6" to="s6">How many do we need?</span>
        </spanGrp>
      </annotationBlock>
      <annotationBlock xml:id="ab5" who="AN" start="T13" end="T14">
        <u xml:id="u5">
          <seg xml:id="s7" type="utterance" subtype="continued">
            <w xml:id="w52" norm="im" lemma="in" pos="APPRART">im</w>
            <w xml:id="w53" norm="Rezept" lemma="Rezept" pos="NN">Rezept</w>
            <w xml:id="w54" norm="steht" lemma="stehen" pos="VVFIN">steht</w>
            <w xml:id="w55" norm="zwei" lemma="zwei" pos="CARD">zwei</w>
            <pc xml:id="pc56">,</pc>
            <w xml:id="w57" norm="aber" lemma="aber" pos="KON">aber</w>
            <w xml:id="w58" norm="das" lemma="das" pos="PDS">das</w>
            <w xml:id="w59" norm="sind" lemma="sein" pos="VAFIN">sind</w>
            <w xml:id="w60" norm="so" lemma="so" pos="ADV">so</w>
            <w xml:id="w61" norm="sehr" lemma="sehr" pos="PTKIFG">sehr</w>
            <w xml:id="w62" norm="kleine" lemma="klein" pos="ADJA">kleine</w>
          </seg>
        </u>
        <spanGrp type="en" xml:lang="en">
          <span from="s7" to="s7">The recipe says two, but these are such very small</span>
        </spanGrp>
      </annotationBlock>
      <annotationBlock xml:id="ab6" who="EL" start="T15" end="T16">
        <u xml:id="u6">
          <seg xml:id="s8" type="utterance" subtype="declarative">
            <w xml:id="w63" norm="mhm" lemma="mhm" pos="NGIRR">mhm</w>
            <pc xml:id="pc64">.</pc>
          </seg>
        </u>
        <spanGrp type="en" xml:lang="en">
          <span from="s8" to="s8">Mhm.</span>
        </spanGrp>
      </annotationBlock>
      <annotationBlock xml:id="ab7" who="AN" start="T17" end="T18">
        <u xml:id="u7">
          <seg xml:id="s9" type="utterance" subtype="declarative">
            <w xml:id="w65" norm="rote" lemma="rot" pos="ADJA">rote</w>
            <w xml:id="w66" norm="Zwiebeln" lemma="Zwiebel" pos="NN">Zwiebeln</w>
            <pc xml:id="pc67">,</pc>
            <w xml:id="w68" norm="nimm" lemma="nehmen" pos="VVIMP">nimm</w>
            <w xml:id="w69" norm="lieber" lemma="lieber" pos="ADV">lieber</w>
            <w xml:id="w70" norm="vier" lemma="vier" pos="CARD">vier</w>
            <pc xml:id="pc71">.</pc>
          </seg>
        </u>
        <spanGrp type="en" xml:lang="en">
          <span from="s9" to="s9">red onions, better take four.</span>
        </spanGrp>
      </annotationBlock>
      <annotationBlock xml:id="ab8" who="BE" start="T19" end="T22">
        <u xml:id="u8">
          <seg xml:id="s10" type="utterance" subtype="interrogative">
            <w xml:id="w72" norm="vier" lemma="vier" pos="CARD">vier</w>
            <pc xml:id="pc73">?</pc>
          </seg>
          <seg xml:id="s11" type="utterance" subtype="declarative">
            <anchor synch="T20"/>
            <w xml:id="w74" norm="da" lemma="da" pos="ADV">da</w>
            <w xml:id="w75" norm="heule" lemma="heulen" pos="VVFIN">heul</w>
            <w xml:id="w76" norm="ich" lemma="ich" pos="PPER">ich</w>
            <w xml:id="w77" norm="ja" lemma="ja" pos="PTKMA">ja</w>
            <w xml:id="w78" norm="bis" lemma="bis" pos="APPR">bis</w>
            <anchor synch="T21"/>
            <w xml:id="w79" norm="morgen" lemma="morgen" pos="ADV">morgen</w>
            <w xml:id="w80" norm="früh" lemma="früh" pos="ADJD">früh</w>
            <pc xml:id="pc81">.</pc>
          </seg>
        </u>
        <spanGrp type="en" xml:lang="en">
          <span from="s10" to="s10">Four?</span>
          <span from="s11" to="s11">I'll be crying until tomorrow morning.</span>
        </spanGrp>
      </annotationBlock>
      <annotationBlock xml:id="ab9" who="EL" start="T21" end="T22">
        <u xml:id="u9">
          <seg xml:id="s12" type="utterance" subtype="declarative">
            <vocal xml:id="v82"><desc>lacht</desc></vocal>
            <w xml:id="w83" norm="du" lemma="du" pos="PPER">du</w>
            <w xml:id="w84" norm="Armer" lemma="Arme" pos="NN">Armer</w>
            <pc xml:id="pc85">.</pc>
          </seg>
        </u>
        <spanGrp type="en" xml:lang="en">
          <span from="s12" to="s12">Poor you.</span>
        </spanGrp>
      </annotationBlock>
      <pause xml:id="p86" dur="PT1.2S" start="T22" end="T23"/>
      <annotationBlock xml:id="ab11" who="EL" start="T23" end="T24">
        <u xml:id="u11">
          <seg xml:id="s13" type="utterance" subtype="interrogative">
            <w xml:id="w87" norm="was" lemma="was" pos="PWS">was</w>
            <w xml:id="w88" norm="wird" lemma="werden" pos="VAFIN">wird</w>
            <w xml:id="w89" norm="das" lemma="das" pos="PDS">das</w>
            <w xml:id="w90" norm="eigentlich" lemma="eigentlich" pos="PTKMA">eigentlich</w>
            <pc xml:id="pc91">?</pc>
          </seg>
        </u>
        <spanGrp type="en" xml:lang="en">
          <span from="s13" to="s13">What is it going to be, anyway?</span>
        </spanGrp>
      </annotationBlock>
      <annotationBlock xml:id="ab12" who="AN" start="T25" end="T27">
        <u xml:id="u12">
          <seg xml:id="s14" type="utterance" subtype="declarative">
            <w xml:id="w92" norm="Linsensuppe" lemma="Linsensuppe" pos="NN">Linsensuppe</w>
            <pc xml:id="pc93">.</pc>
          </seg>
          <seg xml:id="s15" type="utterance" subtype="declarative">
            <anchor synch="T26"/>
            <w xml:id="w94" norm="nach" lemma="nach" pos="APPR">nach</w>
            <w xml:id="w95" norm="dem" lemma="d" pos="ART">dem</w>
            <w xml:id="w96" norm="Rezept" lemma="Rezept" pos="NN">Rezept</w>
            <w xml:id="w97" norm="von" lemma="von" pos="APPR">von</w>
            <w xml:id="w98" norm="meiner" lemma="mein" pos="PPOSAT">meiner</w>
            <w xml:id="w99" norm="Mut" lemma="Mut" pos="AB" type="cut-off">Mut</w>
            <w xml:id="w100" norm="von" lemma="von" pos="APPR">von</w>
            <w xml:id="w101" norm="meiner" lemma="mein" pos="PPOSAT">meiner</w>
            <w xml:id="w102" norm="Oma" lemma="Oma" pos="NN">Oma</w>
            <pc xml:id="pc103">.</pc>
          </seg>
        </u>
        <spanGrp type="en" xml:lang="en">
          <span from="s14" to="s14">Lentil soup.</span>
          <span from="s15" to="s15">From my moth-, my grandma's recipe.</span>
        </spanGrp>
      </annotationBlock>
      <annotationBlock xml:id="ab13" who="EL" start="T28" end="T30">
        <u xml:id="u13">
          <seg xml:id="s16" type="utterance" subtype="declarative">
            <w xml:id="w104" norm="Linsensuppe" lemma="Linsensuppe" pos="NN">Linsensuppe</w>
            <pc xml:id="pc105">,</pc>
            <w xml:id="w106" norm="oh" lemma="oh" pos="NGIRR">oh</w>
            <pc xml:id="pc107">,</pc>
            <w xml:id="w108" norm="die" lemma="die" pos="PDS">die</w>
            <w xml:id="w109" norm="mag" lemma="mögen" pos="VMFIN">mag</w>
            <w xml:id="w110" norm="ich" lemma="ich" pos="PPER">ich</w>
            <w xml:id="w111" norm="sehr" lemma="sehr" pos="PTKIFG">sehr</w>
            <pc xml:id="pc112">.</pc>
          </seg>
          <seg xml:id="s17" type="utterance" subtype="declarative">
            <anchor synch="T29"/>
            <w xml:id="w113" norm="bei" lemma="bei" pos="APPR">bei</w>
            <w xml:id="w114" norm="uns" lemma="wir" pos="PPER">uns</w>
            <w xml:id="w115" norm="gab es" lemma="geben es" pos="VVFIN PPER">gab's</w>
            <w xml:id="w116" norm="die" lemma="die" pos="PDS">die</w>
            <w xml:id="w117" norm="immer" lemma="immer" pos="ADV">immer</w>
            <w xml:id="w118" norm="samstags" lemma="samstags" pos="ADV">samstags</w>
            <pc xml:id="pc119">,</pc>
            <w xml:id="w120" norm="mit" lemma="mit" pos="APPR">mit</w>
            <w xml:id="w121" norm="Essig" lemma="Essig" pos="NN">Essig</w>
            <w xml:id="w122" norm="und" lemma="und" pos="KON">und</w>
            <w xml:id="w123" norm="Zucker" lemma="Zucker" pos="NN">Zucker</w>
            <pc xml:id="pc124">.</pc>
          </seg>
        </u>
        <spanGrp type="action">
          <span from="w108" to="w111">assessment</span>
        </spanGrp>
        <spanGrp type="en" xml:lang="en">
          <span from="s16" to="s16">Lentil soup, oh, I like that a lot.</span>
          <span from="s17" to="s17">We always had it on Saturdays, with vinegar and sugar.</span>
        </spanGrp>
      </annotationBlock>
      <annotationBlock xml:id="ab14" who="BE" start="T31" end="T33">
        <u xml:id="u14">
          <seg xml:id="s18" type="utterance" subtype="interrogative">
            <w xml:id="w125" norm="mit" lemma="mit" pos="APPR">mit</w>
            <w xml:id="w126" norm="Zucker" lemma="Zucker" pos="NN">Zucker</w>
            <pc xml:id="pc127">?</pc>
          </seg>
          <seg xml:id="s19" type="utterance" subtype="declarative">
            <anchor synch="T32"/>
            <pause xml:id="p128" type="micro"/>
            <w xml:id="w129" norm="das" lemma="das" pos="PDS">das</w>
            <w xml:id="w130" norm="klingt" lemma="klingen" pos="VVFIN">klingt</w>
            <w xml:id="w131" norm="aber" lemma="aber" pos="PTKMA">aber</w>
            <w xml:id="w132" norm="sehr" lemma="sehr" pos="PTKIFG">sehr</w>
            <pc xml:id="pc133">,</pc>
            <w xml:id="w134" norm="sehr" lemma="sehr" pos="PTKIFG">sehr</w>
            <w xml:id="w135" norm="komisch" lemma="komisch" pos="ADJD">komisch</w>
            <pc xml:id="pc136">.</pc>
          </seg>
        </u>
        <spanGrp type="en" xml:lang="en">
          <span from="s18" to="s18">With sugar?</span>
          <span from="s19" to="s19">That sounds very, very odd.</span>
        </spanGrp>
        <spanGrp type="action">
          <span from="w129" to="w135">assessment</span>
        </spanGrp>
      </annotationBlock>
      <annotationBlock xml:id="ab15" who="EL" start="T34" end="T36">
        <u xml:id="u15">
          <seg xml:id="s20" type="utterance" subtype="exclamative">
            <w xml:id="w137" norm="nein" lemma="nein" pos="NGIRR">nee</w>
            <pc xml:id="pc138">,</pc>
            <w xml:id="w139" norm="das" lemma="das" pos="PDS">das</w>
            <w xml:id="w140" norm="schmeckt" lemma="schmecken" pos="VVFIN">schmeckt</w>
            <w xml:id="w141" norm="richtig" lemma="richtig" pos="PTKIFG">richtig</w>
            <w xml:id="w142" norm="gut" lemma="gut" pos="ADJD">gut</w>
            <pc xml:id="pc143">!</pc>
          </seg>
          <seg xml:id="s21" type="utterance" subtype="declarative">
            <anchor synch="T35"/>
            <w xml:id="w144" norm="das" lemma="das" pos="PDS">das</w>
            <w xml:id="w145" norm="musst du" lemma="müssen du" pos="VMFIN PPER">musste</w>
            <w xml:id="w146" norm="mal" lemma="mal" pos="PTKMA">ma</w>
            <w xml:id="w147" norm="probieren" lemma="probieren" pos="VVINF">probieren</w>
            <pc xml:id="pc148">.</pc>
          </seg>
        </u>
        <spanGrp type="action">
          <span from="w137" to="w142">disagreement</span>
        </spanGrp>
        <spanGrp type="en" xml:lang="en">
          <span from="s20" to="s20">No, it tastes really good!</span>
          <span from="s21" to="s21">You have to try it.</span>
        </spanGrp>
      </annotationBlock>
      <annotationBlock xml:id="ab16" who="AN" start="T37" end="T40">
        <u xml:id="u16">
          <seg xml:id="s22" type="utterance" subtype="interrogative">
            <w xml:id="w149" norm="machst" lemma="machen" pos="VVFIN">machst</w>
            <w xml:id="w150" norm="du" lemma="du" pos="PPER">du</w>
            <w xml:id="w151" norm="mal" lemma="mal" pos="PTKMA">ma</w>
            <w xml:id="w152" norm="den" lemma="d" pos="ART">den</w>
            <w xml:id="w153" norm="Herd" lemma="Herd" pos="NN">Herd</w>
            <w xml:id="w154" norm="an" lemma="an" pos="PTKVZ">an</w>
            <pc xml:id="pc155">?</pc>
          </seg>
          <seg xml:id="s23" type="utterance" subtype="declarative">
            <anchor synch="T38"/>
            <pause xml:id="p156" dur="PT0.4S"/>
            <anchor synch="T39"/>
            <w xml:id="w157" norm="nicht" lemma="nicht" pos="PTKNEG">nich</w>
            <w xml:id="w158" norm="die" lemma="die" pos="PDS">die</w>
            <pc xml:id="pc159">,</pc>
            <w xml:id="w160" norm="die" lemma="d" pos="ART">die</w>
            <w xml:id="w161" norm="hintere" lemma="hinter" pos="ADJA">hintere</w>
            <w xml:id="w162" norm="Platte" lemma="Platte" pos="NN">Platte</w>
            <pc xml:id="pc163">.</pc>
          </seg>
        </u>
        <spanGrp type="lemma">
          <span corresp="w149 w154">anmachen</span>
        </spanGrp>
        <spanGrp type="action">
          <span from="w149" to="w154">request</span>
        </spanGrp>
        <spanGrp type="en" xml:lang="en">
          <span from="s22" to="s22">Will you turn on the stove?</span>
          <span from="s23" to="s23">Not that one, the back ring.</span>
        </spanGrp>
      </annotationBlock>
      <incident xml:id="i164" start="T40" end="T41"><desc>Topf klappert</desc></incident>
      <annotationBlock xml:id="ab18" who="BE" start="T41" end="T43">
        <u xml:id="u18">
          <seg xml:id="s24" type="utterance" subtype="declarative">
            <w xml:id="w165" norm="so" lemma="so" pos="NGIRR">so</w>
            <pc xml:id="pc166">.</pc>
          </seg>
          <seg xml:id="s25" type="utterance" subtype="interrogative">
            <anchor synch="T42"/>
            <w xml:id="w167" norm="und" lemma="und" pos="KON">und</w>
            <w xml:id="w168" norm="wann" lemma="wann" pos="PWAV">wann</w>
            <w xml:id="w169" norm="kommen" lemma="kommen" pos="VVFIN">kommen</w>
            <w xml:id="w170" norm="die" lemma="d" pos="ART">die</w>
            <w xml:id="w171" norm="anderen" lemma="andere" pos="PIS">anderen</w>
            <pc xml:id="pc172">?</pc>
          </seg>
        </u>
        <spanGrp type="en" xml:lang="en">
          <span from="s24" to="s24">Right.</span>
          <span from="s25" to="s25">And when are the others coming?</span>
        </spanGrp>
      </annotationBlock>
      <annotationBlock xml:id="ab19" who="AN" start="T44" end="T46">
        <u xml:id="u19">
          <seg xml:id="s26" type="utterance" subtype="declarative">
            <w xml:id="w173" norm="um" lemma="um" pos="APPR">um</w>
            <w xml:id="w174" norm="sieben" lemma="sieben" pos="CARD">sieben</w>
            <pc xml:id="pc175">.</pc>
          </seg>
          <seg xml:id="s27" type="utterance" subtype="declarative">
            <anchor synch="T45"/>
            <w xml:id="w176" norm="also" lemma="also" pos="SEDM">also</w>
            <w xml:id="w177" norm="ähm" lemma="ähm" pos="NGHES">ähm</w>
            <pause xml:id="p178" type="micro"/>
            <w xml:id="w179" norm="halb" lemma="halb" pos="ADJD">halb</w>
            <w xml:id="w180" norm="acht" lemma="acht" pos="CARD">acht</w>
            <pc xml:id="pc181">,</pc>
            <w xml:id="w182" norm="die" lemma="die" pos="PDS">die</w>
            <w xml:id="w183" norm="sind" lemma="sein" pos="VAFIN">sind</w>
            <w xml:id="w184" norm="ja" lemma="ja" pos="PTKMA">ja</w>
            <w xml:id="w185" norm="nie" lemma="nie" pos="ADV">nie</w>
            <w xml:id="w186" norm="pünktlich" lemma="pünktlich" pos="ADJD">pünktlich</w>
            <pc xml:id="pc187">.</pc>
          </seg>
        </u>
        <spanGrp type="en" xml:lang="en">
          <span from="s26" to="s26">At seven.</span>
          <span from="s27" to="s27">Well, erm, half past seven, they are never on time.</span>
        </spanGrp>
      </annotationBlock>
      <annotationBlock xml:id="ab20" who="EL" start="T47" end="T48">
        <u xml:id="u20">
          <seg xml:id="s28" type="utterance" subtype="interrogative">
            <w xml:id="w188" norm="hat" lemma="haben" pos="VAFIN">hat</w>
            <w xml:id="w189" norm="jemand" lemma="jemand" pos="PIS">jemand</w>
            <w xml:id="w190" norm="Brot" lemma="Brot" pos="NN">Brot</w>
            <w xml:id="w191" norm="gekauft" lemma="kaufen" pos="VVPP">gekauft</w>
            <pc xml:id="pc192">?</pc>
          </seg>
        </u>
        <spanGrp type="en" xml:lang="en">
          <span from="s28" to="s28">Did anyone buy bread?</span>
        </spanGrp>
      </annotationBlock>
      <pause xml:id="p193" dur="PT1.8S" start="T48" end="T49"/>
      <annotationBlock xml:id="ab22" who="BE" start="T49" end="T50">
        <u xml:id="u22">
          <seg xml:id="s29" type="utterance" subtype="declarative">
            <w xml:id="w194" norm="ich" lemma="ich" pos="PPER">ich</w>
            <w xml:id="w195" norm="ich" lemma="ich" pos="PPER">ich</w>
            <w xml:id="w196" norm="dachte" lemma="denken" pos="VVFIN">dachte</w>
            <pc xml:id="pc197">,</pc>
            <w xml:id="w198" norm="du" lemma="du" pos="PPER">du</w>
            <w xml:id="w199" norm="machst" lemma="machen" pos="VVFIN">machst</w>
            <w xml:id="w200" norm="das" lemma="das" pos="PDS">das</w>
            <pc xml:id="pc201">.</pc>
          </seg>
        </u>
        <spanGrp type="en" xml:lang="en">
          <span from="s29" to="s29">I, I thought you were doing that.</span>
        </spanGrp>
      </annotationBlock>
      <annotationBlock xml:id="ab23" who="EL" start="T51" end="T54">
        <u xml:id="u23">
          <seg xml:id="s30" type="utterance" subtype="interrogative">
            <w xml:id="w202" norm="ich" lemma="ich" pos="PPER">ich</w>
            <pc xml:id="pc203">?</pc>
          </seg>
          <seg xml:id="s31" type="utterance" subtype="declarative">
            <anchor synch="T52"/>
            <w xml:id="w204" norm="ich" lemma="ich" pos="PPER">ich</w>
            <w xml:id="w205" norm="war" lemma="sein" pos="VAFIN">war</w>
            <w xml:id="w206" norm="den" lemma="d" pos="ART">den</w>
            <w xml:id="w207" norm="ganzen" lemma="ganz" pos="ADJA">ganzen</w>
            <w xml:id="w208" norm="Tag" lemma="Tag" pos="NN">Tag</w>
            <w xml:id="w209" norm="in" lemma="in" pos="APPR">in</w>
            <w xml:id="w210" norm="der" lemma="d" pos="ART">der</w>
            <anchor synch="T53"/>
            <w xml:id="w211" norm="Bibliothek" lemma="Bibliothek" pos="NN" type="ol-in">Bibliothek</w>
            <pc xml:id="pc212">.</pc>
          </seg>
        </u>
        <spanGrp type="en" xml:lang="en">
          <span from="s30" to="s30">Me?</span>
          <span from="s31" to="s31">I was in the library all day.</span>
        </spanGrp>
      </annotationBlock>
      <annotationBlock xml:id="ab24" who="AN" start="T53" end="T55">
        <u xml:id="u24">
          <seg xml:id="s32" type="utterance" subtype="declarative">
            <w xml:id="w213" norm="ist" lemma="sein" pos="VAFIN" type="ol-in">is</w>
            <w xml:id="w214" norm="doch" lemma="doch" pos="PTKMA" type="ol-in">doch</w>
            <w xml:id="w215" norm="egal" lemma="egal" pos="ADJD" type="ol-in">egal</w>
            <anchor synch="T54"/>
            <pc xml:id="pc216">,</pc>
            <w xml:id="w217" norm="wir" lemma="wir" pos="PPER">wir</w>
            <w xml:id="w218" norm="haben" lemma="haben" pos="VAFIN">ham</w>
            <w xml:id="w219" norm="noch" lemma="noch" pos="ADV">noch</w>
            <w xml:id="w220" norm="Knäckebrot" lemma="Knäckebrot" pos="NN">Knäckebrot</w>
            <pc xml:id="pc221">.</pc>
          </seg>
        </u>
        <spanGrp type="en" xml:lang="en">
          <span from="s32" to="s32">Never mind, we still have crispbread.</span>
        </spanGrp>
      </annotationBlock>
      <annotationBlock xml:id="ab25" who="BE" start="T56" end="T57">
        <u xml:id="u25">
          <seg xml:id="s33" type="utterance" subtype="declarative">
            <vocal xml:id="v222"><desc>stöhnt</desc></vocal>
            <w xml:id="w223" norm="Suppe" lemma="Suppe" pos="NN">Suppe</w>
            <w xml:id="w224" norm="mit" lemma="mit" pos="APPR">mit</w>
            <w xml:id="w225" norm="Knäckebrot" lemma="Knäckebrot" pos="NN">Knäckebrot</w>
            <pc xml:id="pc226">,</pc>
            <w xml:id="w227" norm="sehr" lemma="sehr" pos="PTKIFG">sehr</w>
            <w xml:id="w228" norm="festlich" lemma="festlich" pos="ADJD">festlich</w>
            <pc xml:id="pc229">.</pc>
          </seg>
        </u>
        <spanGrp type="action">
          <span from="w223" to="w228">complaint</span>
        </spanGrp>
        <spanGrp type="en" xml:lang="en">
          <span from="s33" to="s33">Soup with crispbread, very festive.</span>
        </spanGrp>
      </annotationBlock>
      <annotationBlock xml:id="ab26" who="EL" start="T58" end="T60">
        <u xml:id="u26">
          <seg xml:id="s34" type="utterance" subtype="declarative">
            <vocal xml:id="v230"><desc>lacht</desc></vocal>
            <w xml:id="w231" norm="na" lemma="na" pos="NGIRR">na</w>
            <w xml:id="w232" norm="gut" lemma="gut" pos="NGIRR">gut</w>
            <pc xml:id="pc233">,</pc>
            <w xml:id="w234" norm="ich" lemma="ich" pos="PPER">ich</w>
            <w xml:id="w235" norm="laufe" lemma="laufen" pos="VVFIN">lauf</w>
            <w xml:id="w236" norm="schnell" lemma="schnell" pos="ADJD">schnell</w>
            <w xml:id="w237" norm="zum" lemma="zu" pos="APPRART">zum</w>
            <w xml:id="w238" norm="Bäcker" lemma="Bäcker" pos="NN">Bäcker</w>
            <w xml:id="w239" norm="runter" lemma="runter" pos="PTKVZ">runter</w>
            <pc xml:id="pc240">.</pc>
          </seg>
          <seg xml:id="s35" type="utterance" subtype="declarative">
            <anchor synch="T59"/>
            <w xml:id="w241" norm="der" lemma="der" pos="PDS">der</w>
            <w xml:id="w242" norm="macht" lemma="machen" pos="VVFIN">macht</w>
            <w xml:id="w243" norm="erst" lemma="erst" pos="PTKIFG">erst</w>
            <w xml:id="w244" norm="um" lemma="um" pos="APPR">um</w>
            <w xml:id="w245" norm="sechs" lemma="sechs" pos="CARD">sechs</w>
            <w xml:id="w246" norm="zu" lemma="zu" pos="PTKVZ">zu</w>
            <pc xml:id="pc247">.</pc>
          </seg>
        </u>
        <spanGrp type="lemma">
          <span corresp="w235 w239">runterlaufen</span>
          <span corresp="w242 w246">zumachen</span>
        </spanGrp>
        <spanGrp type="action">
          <span from="w231" to="w239">offer</span>
        </spanGrp>
        <spanGrp type="en" xml:lang="en">
          <span from="s34" to="s34">All right, I'll nip down to the baker's.</span>
          <span from="s35" to="s35">He doesn't close until six.</span>
        </spanGrp>
      </annotationBlock>
      <annotationBlock xml:id="ab27" who="AN" start="T61" end="T63">
        <u xml:id="u27">
          <seg xml:id="s36" type="utterance" subtype="declarative">
            <w xml:id="w248" norm="danke" lemma="danke" pos="NGIRR">danke</w>
            <w xml:id="w249" norm="sehr" lemma="sehr" pos="PTKIFG">sehr</w>
            <pc xml:id="pc250">.</pc>
          </seg>
          <seg xml:id="s37" type="utterance" subtype="interrogative">
            <anchor synch="T62"/>
            <w xml:id="w251" norm="und" lemma="und" pos="KON">und</w>
            <w xml:id="w252" norm="bring" lemma="bringen" pos="VVIMP">bring</w>
            <w xml:id="w253" norm="bitte" lemma="bitte" pos="ADV">bitte</w>
            <w xml:id="w254" norm="noch" lemma="noch" pos="ADV">noch</w>
            <w xml:id="w255" norm="Petersilie" lemma="Petersilie" pos="NN">Petersilie</w>
            <w xml:id="w256" norm="mit" lemma="mit" pos="PTKVZ">mit</w>
            <pc xml:id="pc257">,</pc>
            <w xml:id="w258" norm="ja" lemma="ja" pos="SEQU">ja</w>
            <pc xml:id="pc259">?</pc>
          </seg>
        </u>
        <spanGrp type="action">
          <span from="w248" to="w249">thanks</span>
          <span from="w251" to="w256">request</span>
        </spanGrp>
        <spanGrp type="en" xml:lang="en">
          <span from="s36" to="s36">Thanks a lot.</span>
          <span from="s37" to="s37">And bring some parsley too, will you?</span>
        </spanGrp>
        <spanGrp type="lemma">
          <span corresp="w252 w256">mitbringen</span>
        </spanGrp>
      </annotationBlock>
      <annotationBlock xml:id="ab28" who="EL" start="T64" end="T65">
        <u xml:id="u28">
          <seg xml:id="s38" type="utterance" subtype="interrogative">
            <w xml:id="w260" norm="beim" lemma="bei" pos="APPRART">beim</w>
            <w xml:id="w261" norm="Bäcker" lemma="Bäcker" pos="NN">Bäcker</w>
            <pc xml:id="pc262">?</pc>
          </seg>
        </u>
        <spanGrp type="en" xml:lang="en">
          <span from="s38" to="s38">At the baker's?</span>
        </spanGrp>
      </annotationBlock>
      <annotationBlock xml:id="ab29" who="AN" start="T66" end="T67">
        <u xml:id="u29">
          <seg xml:id="s39" type="utterance" subtype="declarative">
            <vocal xml:id="v263"><desc>lacht</desc></vocal>
            <w xml:id="w264" norm="nein" lemma="nein" pos="NGIRR">nee</w>
            <pc xml:id="pc265">,</pc>
            <w xml:id="w266" norm="nebenan" lemma="nebenan" pos="ADV">nebenan</w>
            <w xml:id="w267" norm="natürlich" lemma="natürlich" pos="ADV">natürlich</w>
            <pc xml:id="pc268">.</pc>
          </seg>
        </u>
        <spanGrp type="en" xml:lang="en">
          <span from="s39" to="s39">No, next door of course.</span>
        </spanGrp>
      </annotationBlock>
      <annotationBlock xml:id="ab30" who="BE" start="T68" end="T70">
        <u xml:id="u30">
          <seg xml:id="s40" type="utterance" subtype="declarative">
            <vocal xml:id="v269"><desc>schnieft</desc></vocal>
            <w xml:id="w270" norm="so" lemma="so" pos="NGIRR">so</w>
            <pc xml:id="pc271">,</pc>
            <w xml:id="w272" norm="die" lemma="d" pos="ART">die</w>
            <w xml:id="w273" norm="erste" lemma="erst" pos="ADJA">erste</w>
            <w xml:id="w274" norm="ist" lemma="sein" pos="VAFIN">is</w>
            <w xml:id="w275" norm="fertig" lemma="fertig" pos="ADJD">fertig</w>
            <pc xml:id="pc276">.</pc>
          </seg>
          <seg xml:id="s41" type="utterance" subtype="declarative">
            <anchor synch="T69"/>
            <w xml:id="w277" norm="ich" lemma="ich" pos="PPER">ich</w>
            <w xml:id="w278" norm="sehe" lemma="sehen" pos="VVFIN">seh</w>
            <w xml:id="w279" norm="jetzt" lemma="jetzt" pos="ADV">jetz</w>
            <w xml:id="w280" norm="schon" lemma="schon" pos="ADV">schon</w>
            <w xml:id="w281" norm="nichts" lemma="nichts" pos="PIS">nix</w>
            <w xml:id="w282" norm="mehr" lemma="mehr" pos="ADV">mehr</w>
            <pc xml:id="pc283">.</pc>
          </seg>
        </u>
        <spanGrp type="en" xml:lang="en">
          <span from="s40" to="s40">Right, the first one is done.</span>
          <span from="s41" to="s41">I can't see a thing already.</span>
        </spanGrp>
      </annotationBlock>
    </body>
  </text>
</TEI>
