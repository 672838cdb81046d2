<?xml version="1.0" encoding="UTF-8"?>
<TEI xmlns="http://www.tei-c.org/ns/1.0">
  <teiHeader>
    <fileDesc>
      <titleStmt><title>In der Fahrradwerkstatt</title></titleStmt>
      <publicationStmt><p>Sample corpus of corpus-search. MIT OR Apache-2.0.</p></publicationStmt>
      <sourceDesc><p>Model-written and model-labelled. The speakers, the date and the times are fictional.</p></sourceDesc>
    </fileDesc>
    <encodingDesc><transcriptionDesc ident="HIAT"/></encodingDesc>
    <profileDesc>
      <particDesc>
        <person xml:id="DI" n="DI" sex="m">
          <idno>sample-DI</idno>
          <age>45</age>
          <note type="metadata" n="region">Berlin</note>
        </person>
        <person xml:id="EL" n="EL" sex="f">
          <idno>sample-EL</idno>
          <age>22</age>
          <note type="metadata" n="region">Sachsen</note>
        </person>
      </particDesc>
      <settingDesc><setting><date when="2024-05-14">2024-05-14</date><locale>shop</locale></setting></settingDesc>
    </profileDesc>
  </teiHeader>
  <text xml:lang="de">
    <timeline unit="s">
      <when xml:id="T0" interval="0.0" since="T0"/>
      <when xml:id="T1" interval="0.3" since="T0"/>
      <when xml:id="T2" interval="1.98" since="T0"/>
      <when xml:id="T3" interval="2.3" since="T0"/>
      <when xml:id="T4" interval="3.92" since="T0"/>
      <when xml:id="T5" interval="3.98" since="T0"/>
      <when xml:id="T6" interval="4.33" since="T0"/>
      <when xml:id="T7" interval="7.66" since="T0"/>
      <when xml:id="T8" interval="7.83" since="T0"/>
      <when xml:id="T9" interval="8.88" since="T0"/>
      <when xml:id="T10" interval="9.03" since="T0"/>
      <when xml:id="T11" interval="10.19" since="T0"/>
      <when xml:id="T12" interval="12.14" since="T0"/>
      <when xml:id="T13" interval="12.32" since="T0"/>
      <when xml:id="T14" interval="13.97" since="T0"/>
      <when xml:id="T15" interval="14.77" since="T0"/>
      <when xml:id="T16" interval="15.97" since="T0"/>
      <when xml:id="T17" interval="16.15" since="T0"/>
      <when xml:id="T18" interval="18.63" since="T0"/>
      <when xml:id="T19" interval="20.75" since="T0"/>
      <when xml:id="T20" interval="23.15" since="T0"/>
      <when xml:id="T21" interval="23.37" since="T0"/>
      <when xml:id="T22" interval="26.28" since="T0"/>
      <when xml:id="T23" interval="26.44" since="T0"/>
      <when xml:id="T24" interval="26.62" since="T0"/>
      <when xml:id="T25" interval="27.52" since="T0"/>
      <when xml:id="T26" interval="28.34" since="T0"/>
      <when xml:id="T27" interval="28.44" since="T0"/>
      <when xml:id="T28" interval="30.16" since="T0"/>
      <when xml:id="T29" interval="32.53" since="T0"/>
      <when xml:id="T30" interval="35.15" since="T0"/>
      <when xml:id="T31" interval="37.87" since="T0"/>
      <when xml:id="T32" interval="37.96" since="T0"/>
      <when xml:id="T33" interval="38.26" since="T0"/>
      <when xml:id="T34" interval="38.44" since="T0"/>
      <when xml:id="T35" interval="39.25" since="T0"/>
      <when xml:id="T36" interval="41.02" since="T0"/>
      <when xml:id="T37" interval="41.62" since="T0"/>
      <when xml:id="T38" interval="43.1" since="T0"/>
      <when xml:id="T39" interval="45.69" since="T0"/>
      <when xml:id="T40" interval="45.87" since="T0"/>
      <when xml:id="T41" interval="46.84" since="T0"/>
      <when xml:id="T42" interval="47.03" since="T0"/>
      <when xml:id="T43" interval="47.22" since="T0"/>
      <when xml:id="T44" interval="48.52" since="T0"/>
      <when xml:id="T45" interval="49.38" since="T0"/>
      <when xml:id="T46" interval="51.03" since="T0"/>
      <when xml:id="T47" interval="52.92" since="T0"/>
      <when xml:id="T48" interval="52.97" since="T0"/>
      <when xml:id="T49" interval="53.67" since="T0"/>
      <when xml:id="T50" interval="54.89" since="T0"/>
      <when xml:id="T51" interval="58.39" since="T0"/>
      <when xml:id="T52" interval="58.52" since="T0"/>
      <when xml:id="T53" interval="62.33" since="T0"/>
      <when xml:id="T54" interval="62.44" since="T0"/>
      <when xml:id="T55" interval="62.72" since="T0"/>
      <when xml:id="T56" interval="63.46" since="T0"/>
      <when xml:id="T57" interval="63.66" since="T0"/>
      <when xml:id="T58" interval="67.23" since="T0"/>
      <when xml:id="T59" interval="67.4" since="T0"/>
      <when xml:id="T60" interval="69.27" since="T0"/>
      <when xml:id="T61" interval="72.79" since="T0"/>
      <when xml:id="T62" interval="72.84" since="T0"/>
      <when xml:id="T63" interval="73.68" since="T0"/>
      <when xml:id="T64" interval="77.31" since="T0"/>
      <when xml:id="T65" interval="78.72" since="T0"/>
      <when xml:id="T66" interval="79.32" since="T0"/>
      <when xml:id="T67" interval="79.87" since="T0"/>
      <when xml:id="T68" interval="80.06" since="T0"/>
      <when xml:id="T69" interval="81.8" since="T0"/>
      <when xml:id="T70" interval="82.54" since="T0"/>
      <when xml:id="T71" interval="82.67" since="T0"/>
      <when xml:id="T72" interval="84.35" since="T0"/>
      <when xml:id="T73" interval="84.46" since="T0"/>
      <when xml:id="T74" interval="84.91" since="T0"/>
      <when xml:id="T75" interval="86.66" since="T0"/>
      <when xml:id="T76" interval="87.67" since="T0"/>
      <when xml:id="T77" interval="90.11" since="T0"/>
      <when xml:id="T78" interval="92.04" since="T0"/>
      <when xml:id="T79" interval="92.66" since="T0"/>
      <when xml:id="T80" interval="94.52" since="T0"/>
      <when xml:id="T81" interval="94.71" since="T0"/>
      <when xml:id="T82" interval="95.11" since="T0"/>
      <when xml:id="T83" interval="96.23" since="T0"/>
    </timeline>
    <body>
      <incident xml:id="i0" start="T1" end="T2"><desc>Türglocke</desc></incident>
      <annotationBlock xml:id="ab1" who="DI" start="T2" end="T4">
        <u xml:id="u1">
          <seg xml:id="s0" type="utterance" subtype="declarative">
            <w xml:id="w1" norm="Tag" lemma="Tag" pos="NGIRR">Tach</w>
            <pc xml:id="pc2">.</pc>
          </seg>
          <seg xml:id="s1" type="utterance" subtype="interrogative">
            <anchor synch="T3"/>
            <w xml:id="w3" norm="was" lemma="was" pos="PWS">was</w>
            <w xml:id="w4" norm="kann" lemma="können" pos="VMFIN">kann</w>
            <w xml:id="w5" norm="ich" lemma="ich" pos="PPER">ich</w>
            <w xml:id="w6" norm="für" lemma="für" pos="APPR">für</w>
            <w xml:id="w7" norm="Sie" lemma="Sie" pos="PPER">Sie</w>
            <w xml:id="w8" norm="tun" lemma="tun" pos="VVINF">tun</w>
            <pc xml:id="pc9">?</pc>
          </seg>
        </u>
        <spanGrp type="action">
          <span from="w1" to="w1">greeting</span>
          <span from="w3" to="w8">question</span>
        </spanGrp>
      </annotationBlock>
      <annotationBlock xml:id="ab2" who="EL" start="T5" end="T7">
        <u xml:id="u2">
          <seg xml:id="s2" type="utterance" subtype="declarative">
            <w xml:id="w10" norm="hallo" lemma="hallo" pos="NGIRR">hallo</w>
            <pc xml:id="pc11">.</pc>
          </seg>
          <seg xml:id="s3" type="utterance" subtype="declarative">
            <anchor synch="T6"/>
            <w xml:id="w12" norm="ähm" lemma="ähm" pos="NGHES">ähm</w>
            <pc xml:id="pc13">,</pc>
            <w xml:id="w14" norm="mein" lemma="mein" pos="PPOSAT">mein</w>
            <w xml:id="w15" norm="Rad" lemma="Rad" pos="NN">Rad</w>
            <w xml:id="w16" norm="macht" lemma="machen" pos="VVFIN">macht</w>
            <w xml:id="w17" norm="so" lemma="so" pos="ADV">so</w>
            <w xml:id="w18" norm="ein" lemma="ein" pos="ART">n</w>
            <pause xml:id="p19" type="micro"/>
            <w xml:id="w20" norm="so" lemma="so" pos="ADV">so</w>
            <w xml:id="w21" norm="ein" lemma="ein" pos="ART">n</w>
            <w xml:id="w22" norm="sehr" lemma="sehr" pos="PTKIFG">sehr</w>
            <w xml:id="w23" norm="seltsames" lemma="seltsam" pos="ADJA">seltsames</w>
            <w xml:id="w24" norm="Geräusch" lemma="Geräusch" pos="NN">Geräusch</w>
            <pc xml:id="pc25">.</pc>
          </seg>
        </u>
        <spanGrp type="action">
          <span from="w10" to="w10">greeting</span>
        </spanGrp>
      </annotationBlock>
      <annotationBlock xml:id="ab3" who="DI" start="T8" end="T9">
        <u xml:id="u3">
          <seg xml:id="s4" type="utterance" subtype="interrogative">
            <w xml:id="w26" norm="was" lemma="was" pos="PWS">was</w>
            <w xml:id="w27" norm="denn" lemma="denn" pos="PTKMA">denn</w>
            <w xml:id="w28" norm="für" lemma="für" pos="APPR">für</w>
            <w xml:id="w29" norm="eins" lemma="ein" pos="PIS">eins</w>
            <pc xml:id="pc30">?</pc>
          </seg>
        </u>
      </annotationBlock>
      <annotationBlock xml:id="ab4" who="EL" start="T10" end="T12">
        <u xml:id="u4">
          <seg xml:id="s5" type="utterance" subtype="declarative">
            <w xml:id="w31" norm="so" lemma="so" pos="ADV">so</w>
            <w xml:id="w32" norm="klack" lemma="klack" pos="NGONO">klack</w>
            <w xml:id="w33" norm="klack" lemma="klack" pos="NGONO">klack</w>
            <w xml:id="w34" norm="klack" lemma="klack" pos="NGONO">klack</w>
            <pc xml:id="pc35">.</pc>
          </seg>
          <seg xml:id="s6" type="utterance" subtype="declarative">
            <anchor synch="T11"/>
            <w xml:id="w36" norm="aber" lemma="aber" pos="KON">aber</w>
            <w xml:id="w37" norm="nur" lemma="nur" pos="PTKIFG">nur</w>
            <pc xml:id="pc38">,</pc>
            <w xml:id="w39" norm="wenn" lemma="wenn" pos="KOUS">wenn</w>
            <w xml:id="w40" norm="ich" lemma="ich" pos="PPER">ich</w>
            <w xml:id="w41" norm="bergauf" lemma="bergauf" pos="ADV">bergauf</w>
            <w xml:id="w42" norm="fahre" lemma="fahren" pos="VVFIN">fahr</w>
            <pc xml:id="pc43">.</pc>
          </seg>
        </u>
      </annotationBlock>
      <annotationBlock xml:id="ab5" who="DI" start="T13" end="T14">
        <u xml:id="u5">
          <seg xml:id="s7" type="utterance" subtype="interrogative">
            <w xml:id="w44" norm="klack" lemma="klack" pos="NGONO">klack</w>
            <w xml:id="w45" norm="klack" lemma="klack" pos="NGONO">klack</w>
            <w xml:id="w46" norm="oder" lemma="oder" pos="KON">oder</w>
            <w xml:id="w47" norm="eher" lemma="eher" pos="ADV">eher</w>
            <w xml:id="w48" norm="so" lemma="so" pos="ADV">so</w>
            <w xml:id="w49" norm="krr" lemma="krr" pos="NGONO">krr</w>
            <pc xml:id="pc50">?</pc>
          </seg>
        </u>
      </annotationBlock>
      <pause xml:id="p51" dur="PT0.8S" start="T14" end="T15"/>
      <annotationBlock xml:id="ab7" who="EL" start="T15" end="T16">
        <u xml:id="u7">
          <seg xml:id="s8" type="utterance" subtype="declarative">
            <vocal xml:id="v52"><desc>lacht</desc></vocal>
            <w xml:id="w53" norm="eher" lemma="eher" pos="ADV">eher</w>
            <w xml:id="w54" norm="klack" lemma="klack" pos="NGONO">klack</w>
            <pc xml:id="pc55">.</pc>
          </seg>
        </u>
      </annotationBlock>
      <annotationBlock xml:id="ab8" who="DI" start="T17" end="T18">
        <u xml:id="u8">
          <seg xml:id="s9" type="utterance" subtype="declarative">
            <w xml:id="w56" norm="na" lemma="na" pos="NGIRR">na</w>
            <pc xml:id="pc57">,</pc>
            <w xml:id="w58" norm="dann" lemma="dann" pos="ADV">dann</w>
            <w xml:id="w59" norm="stellen" lemma="stellen" pos="VVIMP">stellen</w>
            <w xml:id="w60" norm="Sie" lemma="Sie" pos="PPER">Se</w>
            <w xml:id="w61" norm="mal" lemma="mal" pos="PTKMA">ma</w>
            <w xml:id="w62" norm="her" lemma="her" pos="PTKVZ">her</w>
            <pc xml:id="pc63">,</pc>
            <w xml:id="w64" norm="das" lemma="d" pos="ART">dit</w>
            <w xml:id="w65" norm="gute" lemma="gut" pos="ADJA">gute</w>
            <w xml:id="w66" norm="Stück" lemma="Stück" pos="NN">Stück</w>
            <pc xml:id="pc67">.</pc>
          </seg>
        </u>
        <spanGrp type="lemma">
          <span corresp="w59 w62">herstellen</span>
        </spanGrp>
      </annotationBlock>
      <incident xml:id="i68" start="T18" end="T19"><desc>Kette rasselt</desc></incident>
      <pause xml:id="p69" dur="PT2.4S" start="T19" end="T20"/>
      <annotationBlock xml:id="ab11" who="DI" start="T20" end="T22">
        <u xml:id="u11">
          <seg xml:id="s10" type="utterance" subtype="declarative">
            <w xml:id="w70" norm="oha" lemma="oha" pos="NGIRR">oha</w>
            <pc xml:id="pc71">.</pc>
          </seg>
          <seg xml:id="s11" type="utterance" subtype="interrogative">
            <anchor synch="T21"/>
            <w xml:id="w72" norm="wann" lemma="wann" pos="PWAV">wann</w>
            <w xml:id="w73" norm="haben" lemma="haben" pos="VAFIN">ham</w>
            <w xml:id="w74" norm="Sie" lemma="Sie" pos="PPER">Se</w>
            <w xml:id="w75" norm="denn" lemma="denn" pos="PTKMA">denn</w>
            <w xml:id="w76" norm="die" lemma="d" pos="ART">die</w>
            <w xml:id="w77" norm="Kette" lemma="Kette" pos="NN">Kette</w>
            <w xml:id="w78" norm="zum" lemma="zu" pos="APPRART">zum</w>
            <w xml:id="w79" norm="letzten" lemma="letzt" pos="ADJA">letzten</w>
            <w xml:id="w80" norm="Mal" lemma="Mal" pos="NN">Mal</w>
            <w xml:id="w81" norm="geölt" lemma="ölen" pos="VVPP">geölt</w>
            <pc xml:id="pc82">?</pc>
          </seg>
        </u>
        <spanGrp type="action">
          <span from="w72" to="w81">question</span>
        </spanGrp>
      </annotationBlock>
      <annotationBlock xml:id="ab12" who="EL" start="T23" end="T26">
        <u xml:id="u12">
          <seg xml:id="s12" type="utterance" subtype="interrogative">
            <w xml:id="w83" norm="äh" lemma="äh" pos="NGHES">äh</w>
            <anchor synch="T24"/>
            <pause xml:id="p84" dur="PT0.9S"/>
            <anchor synch="T25"/>
            <w xml:id="w85" norm="muss" lemma="müssen" pos="VMFIN">muss</w>
            <w xml:id="w86" norm="man" lemma="man" pos="PIS">man</w>
            <w xml:id="w87" norm="das" lemma="das" pos="PDS">das</w>
            <pc xml:id="pc88">?</pc>
          </seg>
        </u>
      </annotationBlock>
      <annotationBlock xml:id="ab13" who="DI" start="T27" end="T31">
        <u xml:id="u13">
          <seg xml:id="s13" type="utterance" subtype="declarative">
            <vocal xml:id="v89"><desc>lacht</desc></vocal>
            <w xml:id="w90" norm="muss" lemma="müssen" pos="VMFIN">muss</w>
            <w xml:id="w91" norm="man" lemma="man" pos="PIS">man</w>
            <w xml:id="w92" norm="nicht" lemma="nicht" pos="PTKNEG">nich</w>
            <pc xml:id="pc93">.</pc>
          </seg>
          <seg xml:id="s14" type="utterance" subtype="declarative">
            <anchor synch="T28"/>
            <w xml:id="w94" norm="man" lemma="man" pos="PIS">man</w>
            <w xml:id="w95" norm="kann" lemma="können" pos="VMFIN">kann</w>
            <w xml:id="w96" norm="auch" lemma="auch" pos="ADV">auch</w>
            <w xml:id="w97" norm="jedes" lemma="jed" pos="PIAT">jedes</w>
            <w xml:id="w98" norm="Jahr" lemma="Jahr" pos="NN">Jahr</w>
            <w xml:id="w99" norm="eine" lemma="ein" pos="ART">ne</w>
            <w xml:id="w100" norm="neue" lemma="neu" pos="ADJA">neue</w>
            <w xml:id="w101" norm="kaufen" lemma="kaufen" pos="VVINF">kaufen</w>
            <pc xml:id="pc102">.</pc>
          </seg>
          <seg xml:id="s15" type="utterance" subtype="declarative">
            <anchor synch="T29"/>
            <w xml:id="w103" norm="die" lemma="die" pos="PDS">die</w>
            <w xml:id="w104" norm="hier" lemma="hier" pos="ADV">hier</w>
            <w xml:id="w105" norm="ist" lemma="sein" pos="VAFIN">is</w>
            <w xml:id="w106" norm="jedenfalls" lemma="jedenfalls" pos="ADV">jedenfalls</w>
            <w xml:id="w107" norm="sehr" lemma="sehr" pos="PTKIFG">sehr</w>
            <w xml:id="w108" norm="stark" lemma="stark" pos="ADJD">stark</w>
            <w xml:id="w109" norm="abgenutzt" lemma="abnutzen" pos="VVPP">abgenutzt</w>
            <pc xml:id="pc110">.</pc>
          </seg>
          <seg xml:id="s16" type="utterance" subtype="continued">
            <anchor synch="T30"/>
            <w xml:id="w111" norm="und" lemma="und" pos="KON">und</w>
            <w xml:id="w112" norm="die" lemma="d" pos="ART">die</w>
            <w xml:id="w113" norm="Bremsen" lemma="Bremse" pos="NN">Bremsen</w>
            <pc xml:id="pc114">,</pc>
            <w xml:id="w115" norm="sehen" lemma="sehen" pos="VVIMP">sehen</w>
            <w xml:id="w116" norm="Sie" lemma="Sie" pos="PPER">Se</w>
            <w xml:id="w117" norm="mal" lemma="mal" pos="PTKMA">ma</w>
            <pc xml:id="pc118">,</pc>
            <w xml:id="w119" norm="da" lemma="da" pos="ADV">da</w>
            <w xml:id="w120" norm="ist" lemma="sein" pos="VAFIN">is</w>
            <w xml:id="w121" norm="vorne" lemma="vorne" pos="ADV">vorne</w>
            <w xml:id="w122" norm="fast" lemma="fast" pos="PTKIFG">fast</w>
          </seg>
        </u>
        <spanGrp type="action">
          <span from="w103" to="w109">assessment</span>
        </spanGrp>
      </annotationBlock>
      <annotationBlock xml:id="ab14" who="EL" start="T32" end="T33">
        <u xml:id="u14">
          <seg xml:id="s17" type="utterance" subtype="declarative">
            <w xml:id="w123" norm="mhm" lemma="mhm" pos="NGIRR">mhm</w>
            <pc xml:id="pc124">.</pc>
          </seg>
        </u>
      </annotationBlock>
      <annotationBlock xml:id="ab15" who="DI" start="T34" end="T37">
        <u xml:id="u15">
          <seg xml:id="s18" type="utterance" subtype="declarative">
            <w xml:id="w125" norm="nichts" lemma="nichts" pos="PIS">nix</w>
            <w xml:id="w126" norm="mehr" lemma="mehr" pos="ADV">mehr</w>
            <w xml:id="w127" norm="darauf" lemma="darauf" pos="ADV">drauf</w>
            <pc xml:id="pc128">.</pc>
          </seg>
          <seg xml:id="s19" type="utterance" subtype="declarative">
            <anchor synch="T35"/>
            <w xml:id="w129" norm="das" lemma="das" pos="PDS">dit</w>
            <w xml:id="w130" norm="ist" lemma="sein" pos="VAFIN">is</w>
            <w xml:id="w131" norm="sehr" lemma="sehr" pos="PTKIFG">sehr</w>
            <w xml:id="w132" norm="gefährlich" lemma="gefährlich" pos="ADJD">gefährlich</w>
            <pc xml:id="pc133">,</pc>
            <w xml:id="w134" norm="gerade" lemma="gerade" pos="PTKIFG">grade</w>
            <w xml:id="w135" norm="bei" lemma="bei" pos="APPR">bei</w>
            <anchor synch="T36"/>
            <w xml:id="w136" norm="Regen" lemma="Regen" pos="NN">Regen</w>
            <pc xml:id="pc137">.</pc>
          </seg>
        </u>
        <spanGrp type="action">
          <span from="w129" to="w136">warning</span>
        </spanGrp>
      </annotationBlock>
      <annotationBlock xml:id="ab16" who="EL" start="T36" end="T39">
        <u xml:id="u16">
          <seg xml:id="s20" type="utterance" subtype="declarative">
            <w xml:id="w138" norm="ja" lemma="ja" pos="NGIRR">ja</w>
            <pc xml:id="pc139">,</pc>
            <w xml:id="w140" norm="ich" lemma="ich" pos="PPER">ich</w>
            <anchor synch="T37"/>
            <w xml:id="w141" norm="habe" lemma="haben" pos="VAFIN">hab</w>
            <w xml:id="w142" norm="mich" lemma="ich" pos="PRF">mich</w>
            <w xml:id="w143" norm="schon" lemma="schon" pos="ADV">schon</w>
            <w xml:id="w144" norm="gewundert" lemma="wundern" pos="VVPP">gewundert</w>
            <pc xml:id="pc145">.</pc>
          </seg>
          <seg xml:id="s21" type="utterance" subtype="declarative">
            <anchor synch="T38"/>
            <w xml:id="w146" norm="ich" lemma="ich" pos="PPER">ich</w>
            <w xml:id="w147" norm="bremse" lemma="bremsen" pos="VVFIN">brems</w>
            <w xml:id="w148" norm="immer" lemma="immer" pos="ADV">immer</w>
            <w xml:id="w149" norm="so" lemma="so" pos="ADV">so</w>
            <w xml:id="w150" norm="ein" lemma="ein" pos="ART">n</w>
            <w xml:id="w151" norm="bisschen" lemma="bisschen" pos="PIDS">bisschen</w>
            <w xml:id="w152" norm="mit" lemma="mit" pos="APPR">mit</w>
            <w xml:id="w153" norm="den" lemma="d" pos="ART">den</w>
            <w xml:id="w154" norm="Füßen" lemma="Fuß" pos="NN">Füßen</w>
            <pc xml:id="pc155">.</pc>
          </seg>
        </u>
      </annotationBlock>
      <annotationBlock xml:id="ab17" who="DI" start="T40" end="T41">
        <u xml:id="u17">
          <seg xml:id="s22" type="utterance" subtype="declarative">
            <w xml:id="w156" norm="mit" lemma="mit" pos="APPR">mit</w>
            <w xml:id="w157" norm="den" lemma="d" pos="ART">den</w>
            <w xml:id="w158" norm="Füßen" lemma="Fuß" pos="NN">Füßen</w>
            <pc xml:id="pc159">.</pc>
          </seg>
        </u>
      </annotationBlock>
      <annotationBlock xml:id="ab18" who="EL" start="T42" end="T43">
        <u xml:id="u18">
          <seg xml:id="s23" type="utterance" subtype="declarative">
            <w xml:id="w160" norm="ja" lemma="ja" pos="NGIRR">ja</w>
            <pc xml:id="pc161">.</pc>
          </seg>
        </u>
      </annotationBlock>
      <pause xml:id="p162" dur="PT1.3S" start="T43" end="T44"/>
      <annotationBlock xml:id="ab20" who="DI" start="T44" end="T47">
        <u xml:id="u20">
          <seg xml:id="s24" type="utterance" subtype="declarative">
            <vocal xml:id="v163"><desc>räuspert sich</desc></vocal>
            <w xml:id="w164" norm="gut" lemma="gut" pos="NGIRR">gut</w>
            <pc xml:id="pc165">.</pc>
          </seg>
          <seg xml:id="s25" type="utterance" subtype="declarative">
            <anchor synch="T45"/>
            <w xml:id="w166" norm="also" lemma="also" pos="SEDM">also</w>
            <w xml:id="w167" norm="Kette" lemma="Kette" pos="NN">Kette</w>
            <pc xml:id="pc168">,</pc>
            <w xml:id="w169" norm="Ritzel" lemma="Ritzel" pos="NN">Ritzel</w>
            <pc xml:id="pc170">,</pc>
            <w xml:id="w171" norm="Bremsbeläge" lemma="Bremsbelag" pos="NN">Bremsbeläge</w>
            <pc xml:id="pc172">.</pc>
          </seg>
          <seg xml:id="s26" type="utterance" subtype="interrogative">
            <anchor synch="T46"/>
            <w xml:id="w173" norm="und" lemma="und" pos="KON">und</w>
            <w xml:id="w174" norm="das" lemma="d" pos="ART">dit</w>
            <w xml:id="w175" norm="Licht" lemma="Licht" pos="NN">Licht</w>
            <w xml:id="w176" norm="geht" lemma="gehen" pos="VVFIN">geht</w>
            <w xml:id="w177" norm="auch" lemma="auch" pos="ADV">auch</w>
            <w xml:id="w178" norm="nicht" lemma="nicht" pos="PTKNEG">nich</w>
            <pc xml:id="pc179">,</pc>
            <w xml:id="w180" norm="wa" lemma="wa" pos="SEQU">wa</w>
            <pc xml:id="pc181">?</pc>
          </seg>
        </u>
      </annotationBlock>
      <annotationBlock xml:id="ab21" who="EL" start="T48" end="T51">
        <u xml:id="u21">
          <seg xml:id="s27" type="utterance" subtype="declarative">
            <w xml:id="w182" norm="doch" lemma="doch" pos="NGIRR">doch</w>
            <pc xml:id="pc183">,</pc>
            <w xml:id="w184" norm="manchmal" lemma="manchmal" pos="ADV">manchmal</w>
            <pc xml:id="pc185">.</pc>
          </seg>
          <seg xml:id="s28" type="utterance" subtype="interrogative">
            <anchor synch="T49"/>
            <w xml:id="w186" norm="wird" lemma="werden" pos="VAFIN">wird</w>
            <w xml:id="w187" norm="das" lemma="das" pos="PDS">das</w>
            <w xml:id="w188" norm="sehr" lemma="sehr" pos="PTKIFG">sehr</w>
            <w xml:id="w189" norm="teuer" lemma="teuer" pos="ADJD">teuer</w>
            <pc xml:id="pc190">?</pc>
          </seg>
          <seg xml:id="s29" type="utterance" subtype="interrupted">
            <anchor synch="T50"/>
            <w xml:id="w191" norm="ich" lemma="ich" pos="PPER">ich</w>
            <w xml:id="w192" norm="bin" lemma="sein" pos="VAFIN">bin</w>
            <w xml:id="w193" norm="nämlich" lemma="nämlich" pos="ADV">nämlich</w>
            <w xml:id="w194" norm="Studentin" lemma="Studentin" pos="NN">Studentin</w>
            <pc xml:id="pc195">,</pc>
            <w xml:id="w196" norm="und" lemma="und" pos="KON">und</w>
            <w xml:id="w197" norm="ich" lemma="ich" pos="PPER">ich</w>
            <w xml:id="w198" norm="habe" lemma="haben" pos="VAFIN">hab</w>
            <w xml:id="w199" norm="diesen" lemma="dies" pos="PDAT">diesen</w>
            <w xml:id="w200" norm="Monat" lemma="Monat" pos="NN">Monat</w>
            <w xml:id="w201" norm="schon" lemma="schon" pos="ADV">schon</w>
            <pc xml:id="pc202">…</pc>
          </seg>
        </u>
        <spanGrp type="action">
          <span from="w186" to="w189">question</span>
        </spanGrp>
      </annotationBlock>
      <annotationBlock xml:id="ab22" who="DI" start="T52" end="T53">
        <u xml:id="u22">
          <seg xml:id="s30" type="utterance" subtype="declarative">
            <w xml:id="w203" norm="na" lemma="na" pos="NGIRR">na</w>
            <w xml:id="w204" norm="ja" lemma="ja" pos="NGIRR">ja</w>
            <pc xml:id="pc205">,</pc>
            <w xml:id="w206" norm="mit" lemma="mit" pos="APPR">mit</w>
            <w xml:id="w207" norm="Arbeit" lemma="Arbeit" pos="NN">Arbeit</w>
            <w xml:id="w208" norm="so" lemma="so" pos="PTKIFG">so</w>
            <w xml:id="w209" norm="achtzig" lemma="achtzig" pos="CARD">achtzig</w>
            <pc xml:id="pc210">,</pc>
            <w xml:id="w211" norm="neun" lemma="neun" pos="AB" type="cut-off">neun</w>
            <w xml:id="w212" norm="sagen" lemma="sagen" pos="VVFIN">sagen</w>
            <w xml:id="w213" norm="wir" lemma="wir" pos="PPER">wir</w>
            <w xml:id="w214" norm="fünfundachtzig" lemma="fünfundachtzig" pos="CARD">fünfundachtzig</w>
            <w xml:id="w215" norm="Euro" lemma="Euro" pos="NN">Euro</w>
            <pc xml:id="pc216">.</pc>
          </seg>
        </u>
      </annotationBlock>
      <annotationBlock xml:id="ab23" who="EL" start="T54" end="T56">
        <u xml:id="u23">
          <seg xml:id="s31" type="utterance" subtype="declarative">
            <w xml:id="w217" norm="puh" lemma="puh" pos="NGIRR">puh</w>
            <pc xml:id="pc218">.</pc>
          </seg>
          <seg xml:id="s32" type="utterance" subtype="declarative">
            <anchor synch="T55"/>
            <w xml:id="w219" norm="fünfundachtzig" lemma="fünfundachtzig" pos="CARD">fünfundachtzig</w>
            <pc xml:id="pc220">.</pc>
          </seg>
        </u>
      </annotationBlock>
      <annotationBlock xml:id="ab24" who="DI" start="T57" end="T58">
        <u xml:id="u24">
          <seg xml:id="s33" type="utterance" subtype="declarative">
            <w xml:id="w221" norm="ich" lemma="ich" pos="PPER">ick</w>
            <w xml:id="w222" norm="hätte" lemma="haben" pos="VAFIN">hätte</w>
            <w xml:id="w223" norm="hinten" lemma="hinten" pos="ADV">hinten</w>
            <w xml:id="w224" norm="noch" lemma="noch" pos="ADV">noch</w>
            <w xml:id="w225" norm="ein" lemma="ein" pos="ART">n</w>
            <w xml:id="w226" norm="gebrauchtes" lemma="gebraucht" pos="ADJA">gebrauchtes</w>
            <w xml:id="w227" norm="Ritzel" lemma="Ritzel" pos="NN">Ritzel</w>
            <pc xml:id="pc228">,</pc>
            <w xml:id="w229" norm="dann" lemma="dann" pos="ADV">dann</w>
            <w xml:id="w230" norm="sind es" lemma="sein es" pos="VAFIN PPER">sind's</w>
            <w xml:id="w231" norm="siebzig" lemma="siebzig" pos="CARD">siebzig</w>
            <pc xml:id="pc232">.</pc>
          </seg>
        </u>
        <spanGrp type="action">
          <span from="w221" to="w231">offer</span>
        </spanGrp>
      </annotationBlock>
      <annotationBlock xml:id="ab25" who="EL" start="T59" end="T61">
        <u xml:id="u25">
          <seg xml:id="s34" type="utterance" subtype="declarative">
            <w xml:id="w233" norm="oh" lemma="oh" pos="NGIRR">oh</w>
            <pc xml:id="pc234">,</pc>
            <w xml:id="w235" norm="das" lemma="das" pos="PDS">das</w>
            <w xml:id="w236" norm="würde" lemma="werden" pos="VAFIN">würde</w>
            <w xml:id="w237" norm="mir" lemma="ich" pos="PPER">mir</w>
            <w xml:id="w238" norm="sehr" lemma="sehr" pos="PTKIFG">sehr</w>
            <w xml:id="w239" norm="helfen" lemma="helfen" pos="VVINF">helfen</w>
            <pc xml:id="pc240">.</pc>
          </seg>
          <seg xml:id="s35" type="utterance" subtype="declarative">
            <anchor synch="T60"/>
            <w xml:id="w241" norm="ich" lemma="ich" pos="PPER">ich</w>
            <w xml:id="w242" norm="hänge" lemma="hängen" pos="VVFIN">häng</w>
            <w xml:id="w243" norm="halt" lemma="halt" pos="PTKMA">halt</w>
            <w xml:id="w244" norm="an" lemma="an" pos="APPR">an</w>
            <w xml:id="w245" norm="dem" lemma="d" pos="ART">dem</w>
            <w xml:id="w246" norm="Rad" lemma="Rad" pos="NN">Rad</w>
            <pc xml:id="pc247">,</pc>
            <w xml:id="w248" norm="das" lemma="das" pos="PDS">das</w>
            <w xml:id="w249" norm="hat" lemma="haben" pos="VAFIN">hat</w>
            <w xml:id="w250" norm="schon" lemma="schon" pos="ADV">schon</w>
            <w xml:id="w251" norm="meinem" lemma="mein" pos="PPOSAT">meinem</w>
            <w xml:id="w252" norm="Opa" lemma="Opa" pos="NN">Opa</w>
            <w xml:id="w253" norm="gehört" lemma="gehören" pos="VVPP">gehört</w>
            <pc xml:id="pc254">.</pc>
          </seg>
        </u>
        <spanGrp type="action">
          <span from="w233" to="w239">thanks</span>
        </spanGrp>
      </annotationBlock>
      <annotationBlock xml:id="ab26" who="DI" start="T62" end="T66">
        <u xml:id="u26">
          <seg xml:id="s36" type="utterance" subtype="declarative">
            <w xml:id="w255" norm="das" lemma="das" pos="PDS">dit</w>
            <w xml:id="w256" norm="sieht" lemma="sehen" pos="VVFIN">sieht</w>
            <w xml:id="w257" norm="man" lemma="man" pos="PIS">man</w>
            <pc xml:id="pc258">.</pc>
          </seg>
          <seg xml:id="s37" type="utterance" subtype="declarative">
            <anchor synch="T63"/>
            <w xml:id="w259" norm="aber" lemma="aber" pos="KON">aber</w>
            <w xml:id="w260" norm="der" lemma="d" pos="ART">der</w>
            <w xml:id="w261" norm="Rahmen" lemma="Rahmen" pos="NN">Rahmen</w>
            <w xml:id="w262" norm="ist" lemma="sein" pos="VAFIN">is</w>
            <w xml:id="w263" norm="sehr" lemma="sehr" pos="PTKIFG">sehr</w>
            <w xml:id="w264" norm="solide" lemma="solide" pos="ADJD">solide</w>
            <pc xml:id="pc265">,</pc>
            <w xml:id="w266" norm="so" lemma="so" pos="ADV">so</w>
            <w xml:id="w267" norm="was" lemma="was" pos="PIS">was</w>
            <w xml:id="w268" norm="baut" lemma="bauen" pos="VVFIN">baut</w>
            <w xml:id="w269" norm="heute" lemma="heute" pos="ADV">heute</w>
            <w xml:id="w270" norm="keiner" lemma="kein" pos="PIS">keiner</w>
            <w xml:id="w271" norm="mehr" lemma="mehr" pos="ADV">mehr</w>
            <pc xml:id="pc272">.</pc>
          </seg>
          <seg xml:id="s38" type="utterance" subtype="declarative">
            <anchor synch="T64"/>
            <w xml:id="w273" norm="der" lemma="der" pos="PDS">der</w>
            <w xml:id="w274" norm="hält" lemma="halten" pos="VVFIN">hält</w>
            <w xml:id="w275" norm="noch" lemma="noch" pos="PTKMWL">noch</w>
            <w xml:id="w276" norm="mal" lemma="mal" pos="ADV">ma</w>
            <w xml:id="w277" norm="vierzig" lemma="vierzig" pos="CARD">vierzig</w>
            <anchor synch="T65"/>
            <w xml:id="w278" norm="Jahre" lemma="Jahr" pos="NN" type="ol-in">Jahre</w>
            <pc xml:id="pc279">.</pc>
          </seg>
        </u>
      </annotationBlock>
      <annotationBlock xml:id="ab27" who="EL" start="T65" end="T67">
        <u xml:id="u27">
          <seg xml:id="s39" type="utterance" subtype="declarative">
            <w xml:id="w280" norm="wenn" lemma="wenn" pos="KOUS" type="ol-in">wenn</w>
            <w xml:id="w281" norm="ich" lemma="ich" pos="PPER" type="ol-in">ich</w>
            <anchor synch="T66"/>
            <w xml:id="w282" norm="ihn" lemma="er" pos="PPER">ihn</w>
            <w xml:id="w283" norm="öle" lemma="ölen" pos="VVFIN">öle</w>
            <pc xml:id="pc284">.</pc>
          </seg>
        </u>
      </annotationBlock>
      <annotationBlock xml:id="ab28" who="DI" start="T68" end="T70">
        <u xml:id="u28">
          <seg xml:id="s40" type="utterance" subtype="declarative">
            <w xml:id="w285" norm="wenn" lemma="wenn" pos="KOUS">wenn</w>
            <w xml:id="w286" norm="Sie" lemma="Sie" pos="PPER">Se</w>
            <w xml:id="w287" norm="die" lemma="d" pos="ART">die</w>
            <w xml:id="w288" norm="Kette" lemma="Kette" pos="NN">Kette</w>
            <w xml:id="w289" norm="ölen" lemma="ölen" pos="VVFIN">ölen</w>
            <pc xml:id="pc290">,</pc>
            <w xml:id="w291" norm="genau" lemma="genau" pos="NGIRR">jenau</w>
            <pc xml:id="pc292">.</pc>
          </seg>
          <seg xml:id="s41" type="utterance" subtype="nonverbal">
            <anchor synch="T69"/>
            <vocal xml:id="v293"><desc>lacht</desc></vocal>
          </seg>
        </u>
      </annotationBlock>
      <annotationBlock xml:id="ab29" who="EL" start="T71" end="T72">
        <u xml:id="u29">
          <seg xml:id="s42" type="utterance" subtype="interrogative">
            <w xml:id="w294" norm="wann" lemma="wann" pos="PWAV">wann</w>
            <w xml:id="w295" norm="kann" lemma="können" pos="VMFIN">kann</w>
            <w xml:id="w296" norm="ich es" lemma="ich es" pos="PPER PPER">ich's</w>
            <w xml:id="w297" norm="denn" lemma="denn" pos="PTKMA">denn</w>
            <w xml:id="w298" norm="abholen" lemma="abholen" pos="VVINF">abholen</w>
            <pc xml:id="pc299">?</pc>
          </seg>
        </u>
        <spanGrp type="action">
          <span from="w294" to="w298">question</span>
        </spanGrp>
      </annotationBlock>
      <annotationBlock xml:id="ab30" who="DI" start="T73" end="T77">
        <u xml:id="u30">
          <seg xml:id="s43" type="utterance" subtype="declarative">
            <w xml:id="w300" norm="Mittwoch" lemma="Mittwoch" pos="NN">Mittwoch</w>
            <pc xml:id="pc301">.</pc>
          </seg>
          <seg xml:id="s44" type="utterance" subtype="declarative">
            <anchor synch="T74"/>
            <w xml:id="w302" norm="nein" lemma="nein" pos="NGIRR">nee</w>
            <pc xml:id="pc303">,</pc>
            <w xml:id="w304" norm="warten" lemma="warten" pos="VVIMP">warten</w>
            <w xml:id="w305" norm="Sie" lemma="Sie" pos="PPER">Se</w>
            <pc xml:id="pc306">,</pc>
            <w xml:id="w307" norm="Mittwoch" lemma="Mittwoch" pos="NN">Mittwoch</w>
            <w xml:id="w308" norm="ist" lemma="sein" pos="VAFIN">is</w>
            <w xml:id="w309" norm="zu" lemma="zu" pos="ADJD">zu</w>
            <pc xml:id="pc310">.</pc>
          </seg>
          <seg xml:id="s45" type="utterance" subtype="declarative">
            <anchor synch="T75"/>
            <w xml:id="w311" norm="Donnerstag" lemma="Donnerstag" pos="NN">Donnerstag</w>
            <w xml:id="w312" norm="ab" lemma="ab" pos="APPR">ab</w>
            <w xml:id="w313" norm="zehn" lemma="zehn" pos="CARD">zehn</w>
            <pc xml:id="pc314">.</pc>
          </seg>
          <seg xml:id="s46" type="utterance" subtype="declarative">
            <anchor synch="T76"/>
            <w xml:id="w315" norm="schreiben" lemma="schreiben" pos="VVIMP">schreiben</w>
            <w xml:id="w316" norm="Sie" lemma="Sie" pos="PPER">Se</w>
            <w xml:id="w317" norm="mir" lemma="ich" pos="PPER">mir</w>
            <w xml:id="w318" norm="hier" lemma="hier" pos="ADV">hier</w>
            <w xml:id="w319" norm="mal" lemma="mal" pos="PTKMA">ma</w>
            <w xml:id="w320" norm="Ihre" lemma="Ihr" pos="PPOSAT">Ihre</w>
            <w xml:id="w321" norm="Nummer" lemma="Nummer" pos="NN">Nummer</w>
            <w xml:id="w322" norm="auf" lemma="auf" pos="PTKVZ">auf</w>
            <pc xml:id="pc323">.</pc>
          </seg>
        </u>
        <spanGrp type="lemma">
          <span corresp="w315 w322">aufschreiben</span>
        </spanGrp>
        <spanGrp type="action">
          <span from="w315" to="w322">request</span>
        </spanGrp>
      </annotationBlock>
      <incident xml:id="i324" start="T77" end="T78"><desc>Papier raschelt</desc></incident>
      <annotationBlock xml:id="ab32" who="EL" start="T78" end="T80">
        <u xml:id="u32">
          <seg xml:id="s47" type="utterance" subtype="declarative">
            <w xml:id="w325" norm="so" lemma="so" pos="NGIRR">so</w>
            <pc xml:id="pc326">,</pc>
            <w xml:id="w327" norm="bitte" lemma="bitte" pos="NGIRR">bitte</w>
            <pc xml:id="pc328">.</pc>
          </seg>
          <seg xml:id="s48" type="utterance" subtype="declarative">
            <anchor synch="T79"/>
            <w xml:id="w329" norm="vielen" lemma="viel" pos="PIAT">vielen</w>
            <w xml:id="w330" norm="Dank" lemma="Dank" pos="NN">Dank</w>
            <pc xml:id="pc331">,</pc>
            <w xml:id="w332" norm="bis" lemma="bis" pos="APPR">bis</w>
            <w xml:id="w333" norm="Donnerstag" lemma="Donnerstag" pos="NN">Donnerstag</w>
            <w xml:id="w334" norm="dann" lemma="dann" pos="ADV">dann</w>
            <pc xml:id="pc335">.</pc>
          </seg>
        </u>
        <spanGrp type="action">
          <span from="w329" to="w330">thanks</span>
        </spanGrp>
      </annotationBlock>
      <annotationBlock xml:id="ab33" who="DI" start="T81" end="T83">
        <u xml:id="u33">
          <seg xml:id="s49" type="utterance" subtype="declarative">
            <w xml:id="w336" norm="tschüss" lemma="tschüss" pos="NGIRR">tschüss</w>
            <pc xml:id="pc337">.</pc>
          </seg>
          <seg xml:id="s50" type="utterance" subtype="interrogative">
            <anchor synch="T82"/>
            <w xml:id="w338" norm="und" lemma="und" pos="KON">und</w>
            <w xml:id="w339" norm="schön" lemma="schön" pos="ADJD">schön</w>
            <w xml:id="w340" norm="laufen" lemma="laufen" pos="VVINF">laufen</w>
            <pc xml:id="pc341">,</pc>
            <w xml:id="w342" norm="wa" lemma="wa" pos="SEQU">wa</w>
            <pc xml:id="pc343">?</pc>
          </seg>
        </u>
        <spanGrp type="action">
          <span from="w336" to="w336">greeting</span>
        </spanGrp>
      </annotationBlock>
    </body>
  </text>
</TEI>
